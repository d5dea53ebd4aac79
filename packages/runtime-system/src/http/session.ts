import { readFileSync } from "node:fs";
import { createSecureContext } from "node:tls";
import { assign, NotImplementedError, type PbArray } from "@pb2ts/runtime-core";
import { readablePath } from "../files/shipped-files.js";
import { Channel } from "./channel.js";
import { basicAuthorization, headerValue, parseHeaders, withHeader } from "./headers.js";
import type { Failure, HeaderList, Request, TlsOptions } from "./messages.js";

/** The properties that every class which sends requests has. */
export interface ConnectionProperties {
  readonly timeout: number | null;
  readonly ignoreServerCertificate?: number | null;
  readonly checkForServerCertRevocation?: boolean | null;
  readonly secureProtocol?: number | null;
}

const TLS_13 = 6;
const VERIFY = 999;
/** Strongest first. PowerBuilder numbers them from 1, and 0 asks for any. */
const SCHEMES = ["negotiate", "ntlm", "passport", "digest", "basic"];
const BASIC = 5;

/** The codes that all these classes share. Each numbers its further failures differently. */
export function commonCode(failure: Failure): number {
  return failure === "url" ? -2 : failure === "connect" ? -3 : failure === "timeout" ? -4 : -1;
}

/** What a client object keeps from one request to the next. Setters return PowerBuilder's codes. */
export class Session {
  readonly channel = new Channel();
  headers: HeaderList = [];
  #certificate: TlsOptions["clientCertificate"];
  #credentials: { readonly basic: string; readonly whenAsked: boolean } | undefined;

  copyFrom(other: Session): void {
    this.headers = other.headers;
    this.#certificate = other.#certificate;
  }

  setHeader(name: string | null, value: string | null, replace: boolean | null): number | null {
    if (name === null || value === null || replace === null) return null;
    return this.#accept(withHeader(this.headers, name, value, replace));
  }

  setHeaders(text: string | null): number | null {
    return text === null ? null : this.#accept(parseHeaders(text));
  }

  clearHeaders(): number {
    return this.#accept([]);
  }

  header(name: string | null): string | null {
    return name === null ? null : headerValue(this.headers, name);
  }

  responseHeader(name: string | null): string | null {
    return name === null ? null : headerValue(this.channel.head?.headers ?? [], name);
  }

  setCertificate(
    path: string | null,
    passphrase: string | null,
    serial?: string | null,
  ): number | null {
    if (serial !== undefined)
      throw new NotImplementedError("SetClientCert from a Windows certificate store");
    if (path === null || passphrase === null) return null;
    try {
      const pfx = readFileSync(readablePath(path));
      createSecureContext({ pfx, passphrase });
      this.#certificate = { pfx: new Uint8Array(pfx), passphrase };
      return 1;
    } catch {
      return -1;
    }
  }

  clearCertificate(): number {
    this.#certificate = undefined;
    return 1;
  }

  setCredentials(
    proxy: boolean | null,
    scheme: number | null,
    user: string | null,
    password: string | null,
  ): number | null {
    if (proxy === null || scheme === null || user === null || password === null) return null;
    if (scheme < 0 || scheme > BASIC) return -1;
    if (proxy || (scheme !== 0 && scheme !== BASIC)) {
      throw new NotImplementedError(
        `SetCredentials for ${proxy ? "a proxy" : SCHEMES[scheme - 1]}`,
      );
    }
    this.#credentials = { basic: basicAuthorization(user, password), whenAsked: scheme === 0 };
    return 1;
  }

  listSchemes(target: PbArray<number | null>): number {
    const schemes = this.#offeredSchemes();
    assign(target, schemes);
    return schemes.length > 0 ? 1 : -1;
  }

  request(
    owner: ConnectionProperties,
    method: string,
    url: string,
    headers = this.headers,
  ): Request {
    const credentials = this.#credentials;
    return {
      method: method.trim().toUpperCase(),
      url: url.trim(),
      headers: credentials && !credentials.whenAsked ? this.#authorized(headers) : headers,
      timeoutMs: (owner.timeout ?? 0) * 1000,
      tls: {
        ignore: owner.ignoreServerCertificate ?? VERIFY,
        checkRevocation: owner.checkForServerCertRevocation ?? false,
        onlyTls13: owner.secureProtocol === TLS_13,
        clientCertificate: this.#certificate,
      },
    };
  }

  /** Sends a request, again with credentials if the server asks for them. Takes the body over. */
  send(request: Request, body?: Uint8Array): Failure | undefined {
    if (!this.#credentials?.whenAsked) return this.channel.send(request, body);
    const failure = this.channel.send(request, body && new Uint8Array(body));
    if (this.channel.head?.status !== 401 || !this.#offeredSchemes().includes(BASIC))
      return failure;
    return this.channel.send({ ...request, headers: this.#authorized(request.headers) }, body);
  }

  #authorized(headers: HeaderList): HeaderList {
    return withHeader(headers, "Authorization", this.#credentials?.basic ?? "") ?? headers;
  }

  #offeredSchemes(): number[] {
    const name = this.channel.head?.status === 407 ? "Proxy-Authenticate" : "WWW-Authenticate";
    const offer = (this.responseHeader(name) ?? "").replace(/"[^"]*"/g, "");
    return SCHEMES.flatMap((scheme, at) =>
      new RegExp(`(?:^|,)\\s*${scheme}`, "i").test(offer) ? [at + 1] : [],
    );
  }

  #accept(headers: HeaderList | undefined): number {
    this.headers = headers ?? this.headers;
    return headers ? 1 : -1;
  }
}
