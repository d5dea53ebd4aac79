import type { IncomingMessage } from "node:http";
import { isIP } from "node:net";
import { hostname } from "node:os";
import { isLoopback, withoutBrackets } from "../settings/addresses.js";
import type { ServerSettings } from "../settings/schema.js";

/** The addresses under which the application is known, and no others. */
export class Site {
  readonly #public: URL | undefined;
  /** Such as `/orders`, or nothing. */
  readonly #prefix: string;
  readonly #names: readonly string[];

  constructor({ host, publicUrl }: ServerSettings) {
    this.#public = publicUrl === undefined ? undefined : new URL(publicUrl);
    this.#prefix = this.#public?.pathname.replace(/\/$/, "") ?? "";
    const own = isLoopback(host) ? [] : [host.toLowerCase(), hostname().toLowerCase()];
    this.#names = ["localhost", ...own, ...(this.#public ? [this.#public.hostname] : [])];
  }

  /**
   * Another site can make its own name lead to this server, and its pages would then be of the same
   * origin. It cannot do that with a name of ours, or with a bare address.
   */
  knowsHost({ headers }: IncomingMessage): boolean {
    const name = /^(\[[\da-f:.]+\]|[\w.-]+)(?::\d+)?$/.exec(headers.host?.toLowerCase() ?? "")?.[1];
    return name !== undefined && (this.#names.includes(name) || isIP(withoutBrackets(name)) !== 0);
  }

  /** Whether a request comes from the application's own page. */
  knowsOrigin({ headers: { origin, host } }: IncomingMessage): boolean {
    if (origin === undefined) return false;
    if (origin === this.#public?.origin) return true;
    // A page that came without TLS under the public name is not ours.
    const isPublicName = host?.replace(/:\d+$/, "") === this.#public?.hostname;
    return origin === `http://${host}` && !(isPublicName && this.#public?.protocol === "https:");
  }

  /** The path below the prefix, which a proxy may have taken off. It is empty for the prefix alone. */
  pathOf({ url = "" }: IncomingMessage): string {
    const [path = ""] = url.split("?");
    const hasPrefix = path === this.#prefix || path.startsWith(`${this.#prefix}/`);
    return hasPrefix ? path.slice(this.#prefix.length) : path;
  }

  get home(): string {
    return `${this.#prefix}/`;
  }
}
