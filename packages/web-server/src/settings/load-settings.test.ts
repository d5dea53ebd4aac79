import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { loadServerSettings, type SettingSources } from "./load-settings.js";

function load(file: object | Buffer, sources: Omit<SettingSources, "folder"> = {}) {
  const folder = mkdtempSync(path.join(tmpdir(), "pb2ts-settings-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const content = Buffer.isBuffer(file) ? file : JSON.stringify(file);
  writeFileSync(path.join(folder, "pb2ts.server.json"), content);
  return { folder, ...loadServerSettings({ folder, environment: {}, ...sources }) };
}

test("a flag is above the environment, which is above the file", () => {
  const settings = load(
    { port: 1, spares: 1, maxPrograms: 1, dataFolder: "kept" },
    {
      defaults: { maxPrograms: 9, drainSeconds: 9 },
      environment: { PB2TS_PORT: "2", PB2TS_SPARES: "2", PB2TS_PROXY_ADDRESSES: "::1, 10.0.0.0/8" },
      flags: { port: 3, host: undefined },
    },
  );
  expect(settings).toMatchObject({
    host: "127.0.0.1",
    port: 3,
    spares: 2,
    maxPrograms: 1,
    drainSeconds: 9,
    proxyAddresses: ["::1", "10.0.0.0/8"],
    dataFolder: path.join(settings.folder, "kept"),
  });
});

test("the file may be as PowerShell or Notepad saves it", () => {
  for (const encoding of ["utf16le", "utf8"] as const) {
    expect(load(Buffer.from('\uFEFF{"port": 81}', encoding)).port).toBe(81);
  }
});

test("serving beyond loopback with sign-in off has to be asked for", () => {
  expect(() => load({ host: "0.0.0.0" })).toThrow("PB2TS_ALLOW_ANONYMOUS=true");
  expect(() => load({ publicUrl: "https://apps.example.com/" })).toThrow("With sign-in off");
  const environment = { PB2TS_ALLOW_ANONYMOUS: "true" };
  expect(load({ host: "0.0.0.0" }, { environment }).host).toBe("0.0.0.0");
});

const oidc = { signIn: "oidc", oidcClientId: "a", publicUrl: "https://apps.example.com/" };

test.for<[object, NodeJS.ProcessEnv, string | RegExp]>([
  [{ prot: 80 }, {}, /pb2ts\.server\.json: "prot": There is no such setting/],
  [{ formatVersion: 2 }, {}, '"formatVersion"'],
  [{ cookieSecret: "x" }, {}, '"cookieSecret" is a secret. Set PB2TS_COOKIE_SECRET.'],
  [{}, { PB2TS_MAX_PROGRAMS: "many" }, /^PB2TS_MAX_PROGRAMS: .*Expected number/],
  [{}, { PB2TS_ALLOW_RUN: "yes" }, /^PB2TS_ALLOW_RUN: .*Expected boolean/],
  [{}, { PB2TS_SERVER_CONFIG: "absent.json" }, "absent.json cannot be read"],
  [{ signIn: "proxy" }, {}, 'needs "proxyAddresses"'],
  [{ signIn: "proxy", proxyAddresses: ["10.0.0.0/"] }, {}, "must hold IP addresses"],
  [oidc, {}, 'needs "oidcIssuer"'],
  [{ ...oidc, oidcIssuer: "http://login.example.com" }, {}, "must be an https URL"],
  [
    { ...oidc, oidcIssuer: "https://login.example.com" },
    { PB2TS_COOKIE_SECRET: "short" },
    "32 or more",
  ],
])("%j with %j is refused", ([file, environment, message]) => {
  expect(() => load(file, { environment })).toThrow(message);
});
