import { readFileSync } from "node:fs";
import { statsOf } from "../../files/file-system.js";
import { IniFile } from "../../files/ini-file.js";
import { saveFile } from "../../files/whole-writes.js";
import { fail } from "./errors.js";
import type { Win32Call, Win32Functions } from "./win32-call.js";

/** An absent file reads as an empty one. */
const read = (path: string) => new IniFile(statsOf(path) ? readFileSync(path) : new Uint8Array(0));

/** These functions cut a text that does not fit. Each name of a list has its own terminator. */
function put(call: Win32Call, index: number, text: string | readonly string[]): number {
  const capacity = call.number(index + 1);
  const whole = typeof text === "string" ? text : text.map((name) => `${name}\0`).join("");
  return call.putText(index, capacity, whole.slice(0, Math.max(capacity - 1, 0)));
}

export const profileFunctions: Win32Functions = {
  GetPrivateProfileString(call) {
    const file = read(call.path(5, "read"));
    if (!call.has(0)) return put(call, 3, file.sections());
    if (!call.has(1)) return put(call, 3, file.keys(call.text(0)));
    return put(call, 3, file.get(call.text(0), call.text(1)) ?? call.text(2).trimEnd());
  },
  GetPrivateProfileSectionNames: (call) => put(call, 0, read(call.path(2, "read")).sections()),
  GetPrivateProfileInt(call) {
    const value = read(call.path(3, "read")).get(call.text(0), call.text(1));
    return value ? parseInt(value, 10) || 0 : call.number(2);
  },
  /** A null value removes the key, and a null key the section. */
  WritePrivateProfileString(call) {
    const path = call.path(3, "change");
    const file = read(path);
    const key = call.has(1) ? call.text(1) : undefined;
    if (key === undefined || !call.has(2)) file.remove(call.text(0), key);
    else if (!file.set(call.text(0), key, call.text(2))) return fail("invalidParameter");
    return saveFile(path, file.toBytes());
  },
};
