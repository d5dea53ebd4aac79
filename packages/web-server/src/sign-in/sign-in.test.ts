import { IncomingMessage, ServerResponse } from "node:http";
import type { Socket } from "node:net";
import { expect, test } from "vitest";
import { Site } from "../http/site.js";
import { loadServerSettings } from "../settings/load-settings.js";
import type { SettingChanges } from "../settings/schema.js";
import { proxyHeader } from "./proxy-header.js";
import { SealedCookie } from "./sealed-cookie.js";

const settingsOf = (flags: SettingChanges, secret = "") =>
  loadServerSettings({
    folder: import.meta.dirname,
    flags,
    environment: { PB2TS_COOKIE_SECRET: secret },
  });

function requestOf(parts: Partial<IncomingMessage>, remoteAddress = "127.0.0.1"): IncomingMessage {
  return Object.assign(new IncomingMessage({ remoteAddress } as Socket), parts);
}

test("a header names the user only if it comes once, from the proxy", () => {
  const signIn = proxyHeader(settingsOf({ signIn: "proxy", proxyAddresses: ["10.1.0.0/16"] }));
  const nameFrom = (address: string, ...values: string[]) =>
    signIn.userOf(requestOf({ headersDistinct: { "x-forwarded-user": values } }, address))?.name;
  expect(nameFrom("10.1.2.3", Buffer.from("Zoë").toString("latin1"))).toBe("Zoë");
  expect(nameFrom("::ffff:10.1.2.3", "ann")).toBe("ann");
  expect(nameFrom("10.2.2.3", "ann")).toBeUndefined();
  expect(nameFrom("10.1.2.3", "bob", "ann")).toBeUndefined();
  expect(nameFrom("10.1.2.3", "")).toBeUndefined();
});

test("a sealed cookie opens only unchanged, in time, and with the same secret", () => {
  const flags = { publicUrl: "https://apps.example.com/orders/", allowAnonymous: true };
  const cookieOf = (secret: string) => new SealedCookie<string>("c", settingsOf(flags, secret));
  const written = (seconds: number): string => {
    const response = new ServerResponse(requestOf({}));
    cookieOf("one").write(response, "ann", seconds);
    return String(response.getHeader("set-cookie"));
  };
  const read = (secret: string, cookie: string) =>
    cookieOf(secret).read(requestOf({ headers: { cookie } }));
  const cookie = written(60);
  expect(cookie).toMatch(/; Max-Age=60; Path=\/orders; HttpOnly; Secure; SameSite=Lax$/);
  expect(read("one", cookie)).toBe("ann");
  expect(read("two", cookie)).toBeUndefined();
  expect(read("one", cookie.replace("c=", "c=AAAA"))).toBeUndefined();
  expect(read("one", written(0))).toBeUndefined();
});

test("behind a proxy, only the public address is the page's own", () => {
  const site = new Site(
    settingsOf({ publicUrl: "https://apps.example.com/orders", allowAnonymous: true }),
  );
  const from = (origin: string) =>
    site.knowsOrigin(requestOf({ headers: { origin, host: "apps.example.com" } }));
  expect(
    ["https://apps.example.com", "http://apps.example.com", "https://example.com", "null"].map(
      from,
    ),
  ).toEqual([true, false, false, false]);
  const paths = ["/orders/socket", "/socket?a", "/orders", "/orders2/socket"];
  expect(paths.map((url) => site.pathOf(requestOf({ url })))).toEqual([
    "/socket",
    "/socket",
    "",
    "/orders2/socket",
  ]);
});
