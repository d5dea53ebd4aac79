import { appendFileSync, writeFileSync } from "node:fs";
import { post } from "@pb2ts/runtime-core";
import { Bridge } from "../bridge/index.js";
import { mayUseNetwork } from "../files/confinement.js";
import { outcome } from "../files/file-system.js";
import { nativePath } from "../files/paths.js";
import { SMTPClientBase } from "../generated/SMTPClient.base.js";
import type { SocksProxy } from "./messages.js";
import { mailOf } from "./mime-message.js";

export const smtpWorker = new Bridge<typeof import("./smtp.worker.js")>(
  new URL("./smtp.worker.js", import.meta.url),
);
const SOCKS_VERSIONS = [4, 4, 5, 5] as const;
let lastHandle = 0;

/** Sends email through an SMTP server. */
export class SMTPClient extends SMTPClientBase {
  #log: string | undefined;
  #proxy: SocksProxy | undefined;

  override send(): number {
    const [code, text] = this.#deliver();
    const log = this.#log;
    if (log) outcome(() => appendFileSync(log, `${new Date().toISOString()} ${code} ${text}\r\n`));
    return code;
  }

  /** Sends before it returns, and posts the OnSendFinished event. */
  override sendAsync(): number {
    const [code, text] = this.#deliver();
    post<SMTPClient>(this).onOnSendFinished(++lastHandle, code, code === 1 ? "" : text);
    return lastHandle;
  }

  /** No message is ever still waiting, so none can be cancelled. */
  override sendAsyncCancel(handle?: number | null): number | null {
    return handle === null ? null : -1;
  }

  override logFile(filename: string | null, append: boolean | null = true): number | null {
    if (filename === null || append === null) return null;
    const path = (this.#log = nativePath(filename));
    return outcome(() => writeFileSync(path, "", { flag: append ? "a" : "w" }));
  }

  /** Takes a SOCKS type, and a user and a password, each optional. An empty host ends the proxy. */
  override setProxy(
    host: string | null,
    port: number | null,
    ...options: (number | string | null | undefined)[]
  ): number | null {
    if (host === null || port === null || options.includes(null)) return null;
    const type = SOCKS_VERSIONS[options.find((option) => typeof option === "number") ?? 3];
    const [userId, password] = options.filter((option) => typeof option === "string");
    if (!type) return -1;
    this.#proxy = host.trim() ? { type, host: host.trim(), port, userId, password } : undefined;
    return 1;
  }

  #deliver(): [code: number, text: string] {
    const mail = mailOf(this.message);
    const host = this.host?.trim();
    if (!host) return [-6, "No host has been specified."];
    if (!mail.from) return [-17, "No sender has been specified."];
    if (mail.to.length + mail.cc.length + mail.bcc.length === 0)
      return [-18, "No recipients have been specified."];
    const tls = this.enableTLS !== false;
    if (tls && this.checkForServerCertRevocation) return [-10, "Revocation cannot be checked."];
    const server = {
      host,
      port: this.port || undefined,
      tls,
      verify: this.ignoreServerCertificate !== true,
      user: this.userName ?? "",
      password: this.password ?? "",
      accessToken: this.xOAuth2AccessToken ?? "",
      timeoutMs: (this.timeout ?? 0) * 1000 || undefined,
      proxy: this.#proxy,
    };
    if (!mayUseNetwork()) return [-5, "The network may not be used."];
    return smtpWorker.call("deliver", server, mail);
  }
}
