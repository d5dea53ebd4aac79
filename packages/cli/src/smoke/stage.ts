import type { WebSocketRoute } from "playwright-core";
import type { Screen } from "./trials.js";

/** The page takes a longer silence for a lost line. */
const beatMilliseconds = 4000;

type FromPage =
  | { readonly type: "attach" | "beat" | "hello" }
  | { readonly type: "input"; readonly first: number; readonly inputs: readonly unknown[] };

/** Plays the server and the program to a page. It acknowledges the page's input, and drops it. */
export class Stage {
  #sent = 0;
  #handled = 0;

  constructor(
    private readonly socket: WebSocketRoute,
    private readonly greeted: (stage: Stage) => void,
  ) {
    socket.onMessage((message) => this.#receive(JSON.parse(String(message)) as FromPage));
  }

  show(screen: Screen): void {
    this.#send({ type: "screen", number: ++this.#sent, handled: this.#handled, screen });
  }

  #receive(message: FromPage): void {
    if (message.type === "hello") this.greeted(this);
    if (message.type === "input") {
      this.#handled = Math.max(this.#handled, message.first + message.inputs.length - 1);
      this.#send({ type: "update", number: ++this.#sent, handled: this.#handled });
    }
    if (message.type === "attach") {
      const terms = { session: "smoke", continued: true, messageBytes: 2 ** 30, uploadBytes: 0 };
      this.#send({ type: "attached", ...terms });
    }
    if (message.type === "attach" || message.type === "beat")
      setTimeout(() => this.#send({ type: "state" }), beatMilliseconds).unref();
  }

  #send(message: object): void {
    this.socket.send(JSON.stringify(message));
  }
}
