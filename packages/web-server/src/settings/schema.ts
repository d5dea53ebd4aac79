import * as v from "valibot";

const text = v.pipe(v.string(), v.nonEmpty());
const address = v.pipe(v.string(), v.url(), v.regex(/^https?:/, "Expected an http or https URL"));
const port = v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(65_535));
const list = v.optional(v.array(text), []);
const flag = v.optional(v.boolean(), false);

function count(usual: number, least = 1) {
  return v.optional(v.pipe(v.number(), v.integer(), v.minValue(least)), usual);
}

function amount(usual: number) {
  return v.optional(v.pipe(v.number(), v.gtValue(0), v.maxValue(1_000_000)), usual);
}

/** pb2ts.server.json. docs/deploying.md says what each setting does. */
export const settingsSchema = v.strictObject({
  formatVersion: v.optional(v.literal(1)),

  host: v.optional(text, "127.0.0.1"),
  port: v.optional(port, 8080),
  publicUrl: v.optional(address),
  metricsPort: v.optional(port),
  logErrorText: flag,

  signIn: v.optional(v.picklist(["off", "oidc", "proxy"]), "off"),
  allowAnonymous: flag,
  signInHours: amount(12),
  oidcIssuer: v.optional(address),
  oidcClientId: v.optional(text),
  oidcScope: v.optional(text, "openid profile email"),
  oidcNameClaim: v.optional(text, "preferred_username"),
  proxyHeader: v.optional(text, "X-Forwarded-User"),
  proxyAddresses: list,

  dataFolder: v.optional(text, "server-data"),
  pageFolder: v.optional(text, "page"),
  allowedFolders: list,
  allowRun: flag,

  maxPrograms: count(100),
  maxProgramsPerUser: count(10),
  spares: count(1, 0),
  memoryMegabytes: count(1024, 128),
  messageKilobytes: count(4096),
  messagesPerSecond: count(200),
  uploadMegabytes: amount(100),
  keptUploadMegabytes: amount(1000),
  scriptSeconds: amount(1800),
  reconnectSeconds: amount(900),
  idleSeconds: amount(3600),
  idleWarningSeconds: amount(120),
  drainSeconds: amount(300),
  drainOnInterrupt: flag,
});

/** The variables that hold secrets. No file may, and no program sees them. */
export const secretVariables = {
  oidcClientSecret: "PB2TS_OIDC_CLIENT_SECRET",
  cookieSecret: "PB2TS_COOKIE_SECRET",
} as const;

export type SettingChanges = v.InferInput<typeof settingsSchema>;

export type ServerSettings = Readonly<
  v.InferOutput<typeof settingsSchema> & Record<keyof typeof secretVariables, string | undefined>
>;
