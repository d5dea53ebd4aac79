import { randomUUID } from "node:crypto";
import { EventEmitter, once } from "node:events";
import type { ProgramMessage, ScreenView, UserInput, View } from "@pb2ts/runtime-ui/protocol";
import type { Attach, Closed, FromServer, State } from "@pb2ts/web-client/wire";
import { WebSocket } from "ws";

type Effect = NonNullable<Extract<ProgramMessage, { type: "update" }>["effects"]>[number];

const longestWait = 60_000;

/** A user with no browser, who speaks to a server as its page does. */
export class ProtocolUser {
  screen: ScreenView = { views: {}, windows: [] };
  state: State = { type: "state" };
  readonly effects: Effect[] = [];
  session: string | undefined;
  /** Why the server closed the last socket. `lost` if it did not say. */
  closed: Closed["reason"] | "lost" | undefined;
  end: Extract<ProgramMessage, { type: "end" }> | undefined;
  socket: WebSocket | undefined;
  readonly #page = randomUUID();
  readonly #changes = new EventEmitter();
  /** The inputs after the last one that the program has handled. */
  #pending: UserInput[] = [];
  #handled = 0;
  #seen = 0;
  #isBusy = true;
  #hasScreen = false;

  constructor(
    readonly url: string,
    readonly headers: Record<string, string> = {},
  ) {}

  /** Opens the page and starts a program, and waits until it wants input or is refused. */
  static async arrive(url: string, headers: Record<string, string> = {}): Promise<ProtocolUser> {
    const user = new ProtocolUser(url, { ...headers });
    const response = await user.fetch("");
    if (!response.ok) throw new Error(`${response.status}: ${await response.text()}`);
    await response.arrayBuffer();
    const cookies = response.headers.getSetCookie().map((each) => each.split(";")[0]);
    if (cookies.length > 0) user.headers.cookie = cookies.join("; ");
    return user.connect();
  }

  /** Another tab of the same browser. It is not connected yet. */
  newTab(session?: string): ProtocolUser {
    return Object.assign(new ProtocolUser(this.url, this.headers), { session });
  }

  fetch(path: string, options: RequestInit = {}): Promise<Response> {
    const headers = { origin: new URL(this.url).origin, ...this.headers };
    return fetch(new URL(path, this.url), { headers, redirect: "manual", ...options });
  }

  /** Opens a socket for the session, or for a new one. What was not handled is sent again. */
  async connect(options: Pick<Attach, "takeOver"> = {}): Promise<this> {
    this.cut();
    [this.closed, this.#hasScreen] = [undefined, false];
    const { origin } = new URL(this.url);
    const socket = new WebSocket(new URL("socket", this.url), { origin, headers: this.headers });
    this.socket = socket;
    socket.on("message", (data: Buffer) => this.#receive(JSON.parse(data.toString())));
    socket.on("close", () => {
      this.closed ??= "lost";
      this.#changes.emit("change");
    });
    socket.on("error", () => undefined);
    await once(socket, "open");
    this.#tell({ type: "attach", session: this.session, page: this.#page, ...options });
    await this.settled();
    return this;
  }

  /** Drops the line, as a network does. */
  cut(): void {
    this.socket?.removeAllListeners("message").removeAllListeners("close").terminate();
    this.socket = undefined;
  }

  /** Sends inputs without waiting. */
  send(...inputs: UserInput[]): void {
    const first = this.#handled + this.#pending.length + 1;
    this.#pending.push(...inputs);
    if (this.#hasScreen) this.#tell({ type: "input", first, inputs });
  }

  /** Sends inputs, and waits for the screen that they lead to. */
  act(...inputs: UserInput[]): Promise<void> {
    this.send(...inputs);
    return this.settled();
  }

  settled(): Promise<void> {
    return this.until(
      () => !!this.closed || (this.#hasScreen && this.#pending.length === 0 && !this.#isBusy),
    );
  }

  async until(condition: () => unknown): Promise<void> {
    if (condition()) return;
    const signal = AbortSignal.timeout(longestWait);
    while (!condition()) await once(this.#changes, "change", { signal });
  }

  /** The window or control of that name. */
  view(name: string): View & { readonly id: number } {
    const [id, view] =
      Object.entries(this.screen.views).find(([, each]) => each.name === name) ?? [];
    if (!view) throw new Error(`${name} is not on the screen: ${this.closed ?? this.end?.error}`);
    return { ...view, id: Number(id) };
  }

  clicking(name: string): UserInput[] {
    const place = {
      kind: "mouse",
      target: this.view(name).id,
      button: "left",
      x: 2,
      y: 2,
    } as const;
    return [
      { ...place, action: "down" },
      { ...place, action: "up" },
    ];
  }

  #tell(message: object): void {
    if (this.socket?.readyState === WebSocket.OPEN) this.socket.send(JSON.stringify(message));
  }

  #receive(message: FromServer | ProgramMessage): void {
    if (message.type === "attached") {
      this.session = message.session;
      this.#tell({ type: "hello", width: 1280, height: 800, seen: this.#seen });
    } else if (message.type === "state") {
      this.state = message;
      this.#tell({ type: "beat" });
    } else if (message.type === "closed") this.closed = message.reason;
    else if (message.type === "end") this.end = message;
    else if (message.type === "screen" || this.#hasScreen) this.#show(message);
    this.#changes.emit("change");
  }

  #show(message: Exclude<ProgramMessage, { type: "end" }>): void {
    this.#pending.splice(0, message.handled - this.#handled);
    [this.#handled, this.#seen, this.#isBusy] = [message.handled, message.number, !!message.busy];
    if (message.effects) {
      this.effects.push(...message.effects);
      this.#tell({ type: "seen", number: message.number });
    }
    if (message.type === "update") {
      this.screen = patched(this.screen, message.patch ?? {}) as ScreenView;
      return;
    }
    [this.screen, this.#hasScreen] = [message.screen, true];
    if (this.#pending.length === 0) return;
    this.#tell({ type: "input", first: this.#handled + 1, inputs: this.#pending });
  }
}

/** The keystrokes for some text. A tab stands for its key, and so does a line feed for Enter. */
export function typing(text: string): UserInput[] {
  const keys: Record<string, number> = { "\t": 9, "\n": 13 };
  return Array.from(text, (character) => {
    const key = keys[character];
    return key ? { kind: "key", key } : { kind: "key", key: 0, text: character };
  });
}

/** RFC 7386. */
function patched(before: unknown, patch: unknown): unknown {
  if (typeof patch !== "object" || patch === null || Array.isArray(patch)) return patch;
  const after: Record<string, unknown> = { ...(Array.isArray(before) ? {} : (before as object)) };
  for (const [key, change] of Object.entries(patch)) {
    if (change === null) delete after[key];
    else after[key] = patched(after[key], change);
  }
  return after;
}
