import { Bridge, transfer } from "../bridge/index.js";
import { mayUseNetwork } from "../files/confinement.js";
import {
  type Failed,
  type Failure,
  type Request,
  type ResponseHead,
  WINDOW_SIZE,
} from "./messages.js";

const bridge = new Bridge<typeof import("./http.worker.js")>(
  new URL("./http.worker.js", import.meta.url),
);
const NOTHING = new Uint8Array(0);
let lastNumber = 0;

const isFailed = (result: unknown): result is Failed =>
  typeof result === "object" && result !== null && "failure" in result;

/** One client's blocking line to the HTTP worker. A step gives its failure, or undefined. */
export class Channel {
  /** The status and headers of the last response. */
  head: ResponseHead | undefined;
  readonly #number = ++lastNumber;
  #state: "idle" | "uploading" | "downloading" | "complete" = "idle";
  /** What the worker has handed over and the script has not read. */
  #unread: Uint8Array = NOTHING;
  #window: Uint8Array | undefined;

  /** Takes the body over. */
  send(request: Request, body?: Uint8Array): Failure | undefined {
    this.close();
    if (!mayUseNetwork()) return "connect";
    return this.#accept(bridge.call("sendWhole", this.#number, request, body && transfer(body)));
  }

  startUpload(request: Request, length: number | undefined): Failure | undefined {
    this.close();
    if (!mayUseNetwork()) return "connect";
    const result = bridge.call("startUpload", this.#number, request, length);
    if (result) return result.failure;
    this.#state = "uploading";
    return undefined;
  }

  /** Takes the bytes over. */
  upload(bytes: Uint8Array): Failure | undefined {
    if (this.#state !== "uploading") return "general";
    const result = bridge.call("upload", this.#number, transfer(bytes));
    return result ? this.#fail(result) : undefined;
  }

  endUpload(): Failure | undefined {
    if (this.#state !== "uploading") return "general";
    return this.#accept(bridge.call("endUpload", this.#number));
  }

  /** From one to `size` bytes, valid until the next call. None at the end of the body. */
  read(size: number): Uint8Array | Failure {
    if (this.#state === "downloading" && this.#unread.length === 0) {
      this.#window ??= new Uint8Array(new SharedArrayBuffer(WINDOW_SIZE));
      const result = bridge.call("readPart", this.#number, this.#window);
      if (isFailed(result)) return this.#fail(result);
      this.#unread = this.#window.subarray(0, result);
      if (result === 0) this.#state = "complete";
    }
    if (this.#state === "idle" || this.#state === "uploading") return "general";
    const bytes = this.#unread.subarray(0, size);
    this.#unread = this.#unread.subarray(bytes.length);
    return bytes;
  }

  /** All of the body that `read` has not given. It can be asked for again. */
  body(): Uint8Array | Failure {
    if (this.#state === "downloading") {
      const rest = bridge.call("readRest", this.#number);
      if (isFailed(rest)) return this.#fail(rest);
      this.#unread = this.#unread.length === 0 ? rest : Buffer.concat([this.#unread, rest]);
      this.#state = "complete";
    }
    return this.#state === "complete" ? this.#unread : "general";
  }

  /** Forgets the last response, and drops a connection that is in mid-transfer. */
  close(): void {
    const busy = this.#state === "uploading" || this.#state === "downloading";
    this.#state = "idle";
    this.#unread = NOTHING;
    this.head = undefined;
    if (busy) bridge.call("abandon", this.#number);
  }

  #accept(result: ResponseHead | Failed): Failure | undefined {
    if (isFailed(result)) return this.#fail(result);
    this.head = result;
    this.#state = "downloading";
    return undefined;
  }

  #fail({ failure }: Failed): Failure {
    this.#state = "idle";
    this.#unread = NOTHING;
    return failure;
  }
}
