import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import * as v from "valibot";
import { addressList, isLoopback } from "./addresses.js";
import {
  secretVariables,
  type ServerSettings,
  type SettingChanges,
  settingsSchema,
} from "./schema.js";
import { UsageError } from "./usage-error.js";

export const settingsFileName = "pb2ts.server.json";

export interface SettingSources {
  /** Where the file is, and what relative paths start from. */
  readonly folder: string;
  /** Below the file. */
  readonly defaults?: SettingChanges;
  /** Above the environment, which is above the file. */
  readonly flags?: SettingChanges;
  readonly environment?: NodeJS.ProcessEnv;
}

export function loadServerSettings(sources: SettingSources): ServerSettings {
  const { folder, defaults = {}, flags = {}, environment = process.env } = sources;
  const named = environment.PB2TS_SERVER_CONFIG;
  const file = named || path.join(folder, settingsFileName);
  const layers = [
    defaults,
    named || existsSync(file) ? checked(readFile(file), (key) => `${file}: "${key}"`) : {},
    checked(fromEnvironment(environment), variableOf),
    checked(flags, (key) => `--${key}`),
  ];
  const given = layers.flatMap(Object.entries).filter(([, value]) => value !== undefined);
  const parsed = v.parse(settingsSchema, Object.fromEntries(given));
  const settings = {
    ...parsed,
    dataFolder: path.resolve(folder, parsed.dataFolder),
    pageFolder: path.resolve(folder, parsed.pageFolder),
    allowedFolders: parsed.allowedFolders.map((each) => path.resolve(folder, each)),
    oidcClientSecret: environment[secretVariables.oidcClientSecret] || undefined,
    cookieSecret: environment[secretVariables.cookieSecret] || undefined,
  };
  const conflict = conflictIn(settings);
  if (conflict) throw new UsageError(conflict);
  return settings;
}

/** `maxPrograms` is PB2TS_MAX_PROGRAMS. */
function variableOf(key: string): string {
  return `PB2TS_${key.replace(/[A-Z]/g, "_$&").toUpperCase()}`;
}

function readFile(file: string): object {
  let content: unknown;
  try {
    const bytes = readFileSync(file);
    // PowerShell's > writes UTF-16.
    content = JSON.parse(new TextDecoder(bytes[0] === 0xff ? "utf-16le" : "utf-8").decode(bytes));
  } catch (error) {
    throw new UsageError(`${file} cannot be read: ${(error as Error).message}`);
  }
  if (typeof content !== "object" || content === null || Array.isArray(content)) {
    throw new UsageError(`${file} must hold an object.`);
  }
  for (const [key, variable] of Object.entries(secretVariables)) {
    if (key in content) throw new UsageError(`${file}: "${key}" is a secret. Set ${variable}.`);
  }
  return content;
}

function fromEnvironment(environment: NodeJS.ProcessEnv): object {
  return Object.fromEntries(
    Object.entries(settingsSchema.entries).flatMap(([key, { wrapped }]) => {
      const text = environment[variableOf(key)]?.trim();
      return text ? [[key, valueOf(text, wrapped.type)]] : [];
    }),
  );
}

/** Text that is not of the type stays text, for the schema to complain of. */
function valueOf(text: string, type: string): unknown {
  if (type === "array") return text.split(",").map((each) => each.trim());
  if (type === "number" && Number.isFinite(Number(text))) return Number(text);
  return type === "boolean" && /^(true|false)$/.test(text) ? text === "true" : text;
}

function checked(layer: object, nameOf: (key: string) => string): object {
  const [issue] = v.safeParse(settingsSchema, layer).issues ?? [];
  if (!issue) return layer;
  const key = String(issue.path?.[0]?.key);
  const cause = key in settingsSchema.entries ? issue.message : "There is no such setting";
  throw new UsageError(`${nameOf(key)}: ${cause}.`);
}

function conflictIn(settings: ServerSettings): string | undefined {
  const { host, publicUrl, signIn, oidcIssuer } = settings;
  const isLocal = isLoopback(host) && (!publicUrl || isLoopback(new URL(publicUrl).hostname));
  if (signIn === "off" && !isLocal && !settings.allowAnonymous) {
    return `With sign-in off, anyone who reaches ${publicUrl ?? host} could use the application. Set "signIn", or allow that with PB2TS_ALLOW_ANONYMOUS=true.`;
  }
  if (signIn === "proxy") {
    if (settings.proxyAddresses.length === 0) return 'Sign-in by proxy needs "proxyAddresses".';
    try {
      addressList(settings.proxyAddresses);
    } catch {
      return '"proxyAddresses" must hold IP addresses, or networks such as 10.0.0.0/8.';
    }
  }
  if (signIn === "oidc") {
    if (!oidcIssuer || !settings.oidcClientId || !publicUrl) {
      return 'Sign-in by OpenID Connect needs "oidcIssuer", "oidcClientId" and "publicUrl".';
    }
    if (oidcIssuer.startsWith("http:") && !isLoopback(new URL(oidcIssuer).hostname)) {
      return '"oidcIssuer" must be an https URL.';
    }
    if ((settings.cookieSecret?.length ?? 0) < 32) {
      return `Sign-in by OpenID Connect needs ${secretVariables.cookieSecret}, of 32 or more random characters.`;
    }
  }
  return undefined;
}
