import type { IncomingMessage, ServerResponse } from "node:http";
import { parse, serialize } from "cookie";
import type { ServerSettings } from "../settings/schema.js";

/** One cookie of this application, which no script on a page can read. */
export class Cookie {
  readonly #url: URL | undefined;

  constructor(
    private readonly name: string,
    { publicUrl }: ServerSettings,
  ) {
    this.#url = publicUrl === undefined ? undefined : new URL(publicUrl);
  }

  read(request: IncomingMessage): string | undefined {
    return parse(request.headers.cookie ?? "")[this.name];
  }

  write(response: ServerResponse, value: string, seconds: number): void {
    const cookie = serialize(this.name, value, {
      path: this.#url?.pathname.replace(/(.)\/$/, "$1") ?? "/",
      secure: this.#url?.protocol === "https:",
      httpOnly: true,
      sameSite: "lax",
      maxAge: Math.ceil(seconds),
    });
    response.appendHeader("Set-Cookie", cookie);
  }
}
