import { randomBytes } from "node:crypto";
import type { ServerSettings } from "../settings/schema.js";
import { Cookie } from "./cookies.js";
import type { SignIn } from "./sign-in.js";

const year = 365 * 86_400;

/** With sign-in off, a user is a browser, known by a cookie that nobody can guess. */
export function visitors(settings: ServerSettings): SignIn {
  const cookie = new Cookie("pb2ts-visitor", settings);
  return {
    userOf(request) {
      const id = cookie.read(request);
      return id !== undefined && /^[\da-f]{32}$/.test(id) ? { id } : undefined;
    },
    welcome(response) {
      const id = randomBytes(16).toString("hex");
      cookie.write(response, id, year);
      return Promise.resolve({ id });
    },
  };
}
