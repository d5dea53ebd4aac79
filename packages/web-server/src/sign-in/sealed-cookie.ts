import { createCipheriv, createDecipheriv, hkdfSync, randomBytes } from "node:crypto";
import type { IncomingMessage, ServerResponse } from "node:http";
import type { ServerSettings } from "../settings/schema.js";
import { Cookie } from "./cookies.js";

const cipherName = "aes-256-gcm";
const nonceLength = 12;
const authTagLength = 16;

/** A cookie that only servers with the same secret can read or make, so that they share no store. */
export class SealedCookie<Content> {
  readonly #cookie: Cookie;
  readonly #key: Buffer;

  constructor(name: string, settings: ServerSettings) {
    const { cookieSecret = "", oidcIssuer, oidcClientId } = settings;
    const purpose = `1 ${name} ${oidcIssuer} ${oidcClientId}`;
    this.#cookie = new Cookie(name, settings);
    this.#key = Buffer.from(hkdfSync("sha256", cookieSecret, "", purpose, 32));
  }

  /** Undefined if it is absent, has been changed, or has expired. */
  read(request: IncomingMessage): Content | undefined {
    const bytes = Buffer.from(this.#cookie.read(request) ?? "", "base64url");
    try {
      const nonce = bytes.subarray(0, nonceLength);
      const decipher = createDecipheriv(cipherName, this.#key, nonce, { authTagLength });
      decipher.setAuthTag(bytes.subarray(-authTagLength));
      const plain = [
        decipher.update(bytes.subarray(nonceLength, -authTagLength)),
        decipher.final(),
      ];
      const [expires, content] = JSON.parse(Buffer.concat(plain).toString()) as [number, Content];
      return Date.now() < expires ? content : undefined;
    } catch {
      return undefined;
    }
  }

  write(response: ServerResponse, content: Content, seconds: number): void {
    const nonce = randomBytes(nonceLength);
    const cipher = createCipheriv(cipherName, this.#key, nonce, { authTagLength });
    const plain = JSON.stringify([Date.now() + seconds * 1000, content]);
    const sealed = Buffer.concat([
      nonce,
      cipher.update(plain),
      cipher.final(),
      cipher.getAuthTag(),
    ]);
    this.#cookie.write(response, sealed.toString("base64url"), seconds);
  }

  clear(response: ServerResponse): void {
    this.#cookie.write(response, "", 0);
  }
}
