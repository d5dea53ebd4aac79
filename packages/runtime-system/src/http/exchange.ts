import { isUtf8 } from "node:buffer";
import * as http from "node:http";
import * as https from "node:https";
import type { TLSSocket } from "node:tls";
import { errorCode } from "../files/attempt.js";
import { certificateFailure, checkCertificate, secureAgent } from "./certificates.js";
import { type Failure, type Request, type ResponseHead, WINDOW_SIZE } from "./messages.js";

export class ExchangeError extends Error {
  constructor(readonly failure: Failure) {
    super(failure);
  }
}

const plainAgent = new http.Agent({ keepAlive: true });
/** The body's real length decides the framing, whatever an earlier request left in the headers. */
const FRAMING = new Set(["content-length", "transfer-encoding", "expect"]);
const LONGEST_TIMER = 2 ** 31 - 1;
/** Windows takes 64 kB of response headers, and Node.js by itself 16 kB. */
const MOST_HEADER_BYTES = 2 ** 20;

function open(request: Request, length: number | "chunked" | undefined): http.ClientRequest {
  const url = URL.canParse(request.url) ? new URL(request.url) : undefined;
  if (url?.protocol !== "http:" && url?.protocol !== "https:") throw new ExchangeError("url");
  const headers: Record<string, string> = { "User-Agent": "pb2ts" };
  for (const [name, value] of request.headers) {
    // Node.js sends one byte for each character.
    if (!FRAMING.has(name.toLowerCase())) headers[name] = Buffer.from(value).toString("latin1");
  }
  if (length === "chunked") headers["Transfer-Encoding"] = length;
  else if (length !== undefined) headers["Content-Length"] = String(length);

  const { method, tls } = request;
  const options = { method, headers, maxHeaderSize: MOST_HEADER_BYTES };
  if (url.protocol === "http:") return http.request(url, { ...options, agent: plainAgent });
  if (tls.checkRevocation) throw new ExchangeError("revocation");
  const certificate = tls.clientCertificate;
  return https.request(url, {
    ...options,
    agent: secureAgent(tls),
    ...(tls.onlyTls13 && { minVersion: "TLSv1.3" }),
    ...(certificate && { pfx: Buffer.from(certificate.pfx), passphrase: certificate.passphrase }),
  });
}

/** Node.js gives one character for each byte of a head. Servers send UTF-8, or else Latin-1. */
function textOf(raw = ""): string {
  const bytes = Buffer.from(raw, "latin1");
  return isUtf8(bytes) ? bytes.toString() : raw;
}

const percentEncoded = (byte: string) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`;

/** One request and its response, a step at a time. A step that fails throws an ExchangeError. */
export class Exchange {
  readonly #request: http.ClientRequest;
  readonly #timeoutMs: number;
  #response: http.IncomingMessage | undefined;
  #connected = false;
  #ended = false;
  #failure: Failure | undefined;
  #unsent: number | undefined;
  readonly #chunks: Buffer[] = [];
  #queued = 0;
  #wake = (): void => undefined;

  constructor(request: Request, length: number | "chunked" | undefined) {
    this.#timeoutMs = Math.min(request.timeoutMs, LONGEST_TIMER);
    this.#unsent = length === "chunked" ? undefined : length;
    const outgoing = (this.#request = open(request, length));
    outgoing.maxHeadersCount = 0;
    const connected = (problem?: Failure) => {
      if (problem) return this.#fail(problem);
      this.#connected = true;
      this.#wake();
    };
    outgoing.on("socket", (socket) => {
      if (outgoing.reusedSocket) connected();
      else if (outgoing.protocol === "http:") socket.once("connect", () => connected());
      else
        socket.once("secureConnect", () =>
          connected(checkCertificate(socket as TLSSocket, outgoing.host, request.tls)),
        );
    });
    outgoing.on("error", (error) =>
      this.#fail(
        this.#connected ? "general" : (certificateFailure(errorCode(error) ?? "") ?? "connect"),
      ),
    );
    outgoing.on("response", (response) => this.#receive(response));
    outgoing.on("close", () => this.#response ?? this.#fail("general"));
  }

  /** The server may have closed a kept connection just as this request was sent on it. */
  get lostKeptConnection(): boolean {
    return this.#request.reusedSocket && this.#failure === "general" && !this.#response;
  }

  /** Nothing is sent before this, so nothing reaches a server whose certificate is refused. */
  async connect(): Promise<void> {
    await this.#until(() => this.#connected);
  }

  sendHeaders(): void {
    this.#request.flushHeaders();
  }

  /** Returns once the system has taken the bytes, which bounds the memory that an upload needs. */
  async write(bytes: Uint8Array): Promise<void> {
    if (this.#unsent !== undefined && (this.#unsent -= bytes.length) < 0) this.#fail("general");
    for (let at = 0; at < bytes.length; at += WINDOW_SIZE) {
      let written = false;
      if (!this.#failure) {
        this.#request.write(bytes.subarray(at, at + WINDOW_SIZE), (error) => {
          written = !error;
          if (error) this.#fail("general");
          else this.#wake();
        });
      }
      await this.#until(() => written);
    }
  }

  /** Whether the server has answered already, as it may do to refuse an upload. */
  get answered(): boolean {
    return this.#response !== undefined;
  }

  async end(): Promise<ResponseHead> {
    if (this.#unsent && !this.#response) this.#fail("general");
    if (!this.#failure) this.#request.end();
    const { statusCode, statusMessage, httpVersion, rawHeaders, headers } = await this.#until(
      () => this.#response,
    );
    return {
      status: statusCode ?? 0,
      statusText: textOf(statusMessage),
      version: `HTTP/${httpVersion}`,
      headers: rawHeaders.flatMap((name, at) =>
        at % 2 ? [] : [[name, textOf(rawHeaders[at + 1])] as const],
      ),
      // The server gets the bytes back that it sent, whatever their encoding.
      location: headers.location?.replace(/[\x80-\xff]/g, percentEncoded),
    };
  }

  /** Whole chunks of the body, at least one and up to a window's worth. None at its end. */
  async read(): Promise<Buffer[]> {
    await this.#until(() => this.#queued > 0 || this.#ended);
    let size = 0;
    const beyond = this.#chunks.findIndex((chunk) => (size += chunk.length) > WINDOW_SIZE);
    const chunks = this.#chunks.splice(0, beyond < 0 ? Infinity : beyond);
    for (const chunk of chunks) this.#queued -= chunk.length;
    this.#response?.resume();
    return chunks;
  }

  close(): void {
    if (!this.#ended || this.#unsent) this.#request.destroy();
  }

  #receive(response: http.IncomingMessage): void {
    this.#response = response;
    response.on("data", (data: Buffer) => {
      for (let at = 0; at < data.length; at += WINDOW_SIZE)
        this.#chunks.push(data.subarray(at, at + WINDOW_SIZE));
      if ((this.#queued += data.length) >= WINDOW_SIZE) response.pause();
      this.#wake();
    });
    response.on("end", () => {
      this.#ended = true;
      this.#wake();
    });
    response.on("error", () => this.#fail("general"));
    this.#wake();
  }

  #fail(failure: Failure): void {
    this.#failure ??= failure;
    this.#request.destroy();
    this.#wake();
  }

  /** The clock runs only while the script waits, so a script that reads slowly does not time out. */
  async #until<T>(ready: () => T | false | undefined): Promise<T> {
    let timer: NodeJS.Timeout | undefined;
    try {
      for (;;) {
        const result = ready();
        if (result) return result;
        if (this.#failure) throw new ExchangeError(this.#failure);
        if (this.#timeoutMs > 0) timer ??= setTimeout(() => this.#fail("timeout"), this.#timeoutMs);
        await new Promise<void>((resolve) => (this.#wake = resolve));
      }
    } finally {
      clearTimeout(timer);
    }
  }
}
