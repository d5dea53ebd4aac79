import type { Closed, FromServer } from "@pb2ts/web-client/wire";
import { WebSocket } from "ws";

/** A page that is this far behind is cut off. It comes back, and gets the screen as it is then. */
const mostUnsentBytes = 8 * 2 ** 20;
/** How long a page that is open somewhere takes, at most, to show that it is. */
const probeMilliseconds = 2000;
/** The code with which a browser closes the sockets of a page that it leaves. */
const goingAway = 1001;

export interface PageListener {
  /** `json` is the text of the message, and `message` is an object. */
  received(message: { readonly type?: unknown }, json: string): void;
  /** `left` says that the tab was closed or reloaded, and the line not merely lost. */
  closed(left: boolean): void;
}

/** The socket of one page. */
export class PageSocket {
  listener: PageListener | undefined;
  #heardAt = performance.now();

  constructor(
    private readonly socket: WebSocket,
    private readonly onRefusal: (reason: string) => void,
  ) {
    socket.on("message", (data: Buffer, isBinary) => this.#receive(data, isBinary));
    socket.on("close", (code) => this.#takeListener()?.closed(code === goingAway));
    // The library has already closed the socket, with a code that says why.
    socket.on("error", (error: NodeJS.ErrnoException) => {
      onRefusal(error.code === "WS_ERR_UNSUPPORTED_MESSAGE_LENGTH" ? "too-large" : "malformed");
    });
  }

  get isOpen(): boolean {
    return this.socket.readyState === WebSocket.OPEN;
  }

  /** The milliseconds since the page last said anything. */
  get silentFor(): number {
    return performance.now() - this.#heardAt;
  }

  send(message: FromServer | string): void {
    if (!this.isOpen) return;
    if (this.socket.bufferedAmount > mostUnsentBytes) {
      this.onRefusal("slow-reader");
      this.cut();
    } else this.socket.send(typeof message === "string" ? message : JSON.stringify(message));
  }

  /** Tells the page why, and hears no more from it. */
  close(reason: Closed["reason"]): void {
    const listener = this.#takeListener();
    this.send({ type: "closed", reason });
    this.socket.close(1000);
    listener?.closed(false);
  }

  refuse(reason: Closed["reason"]): void {
    this.onRefusal(reason);
    this.close(reason);
  }

  /** Drops the line without a word. */
  cut(): void {
    this.socket.terminate();
    this.#takeListener()?.closed(false);
  }

  /** Whether a browser is still at the other end. */
  answers(): Promise<boolean> {
    if (!this.isOpen) return Promise.resolve(false);
    return new Promise((resolve) => {
      const settle = (answered: boolean): void => {
        clearTimeout(timer);
        this.socket.off("pong", yes).off("close", no);
        resolve(answered);
      };
      const [yes, no] = [() => settle(true), () => settle(false)];
      const timer = setTimeout(no, probeMilliseconds);
      this.socket.on("pong", yes).on("close", no).ping();
    });
  }

  #takeListener(): PageListener | undefined {
    const { listener } = this;
    this.listener = undefined;
    return listener;
  }

  #receive(data: Buffer, isBinary: boolean): void {
    if (!this.listener) return;
    this.#heardAt = performance.now();
    const json = isBinary ? "" : data.toString();
    const message = parsed(json);
    if (typeof message === "object" && message !== null) this.listener.received(message, json);
    else this.refuse("malformed");
  }
}

function parsed(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}
