/** The server speaks every five seconds, so this much silence means that the line is dead. */
const longestSilence = 16_000;
const longestPause = 5000;

export interface LineListener {
  opened(): void;
  received(message: { readonly type: string }): void;
  /** `failures` counts the tries since the line last worked. */
  lost(failures: number): void;
}

/** A WebSocket that opens itself again until it is told to stop. */
export class Line {
  #socket: WebSocket | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #failures = 0;
  #wanted = false;

  constructor(
    private readonly url: URL,
    private readonly listener: LineListener,
  ) {
    const hurry = (): void => {
      if (this.#wanted && !this.#socket && !document.hidden) this.open();
    };
    addEventListener("online", hurry);
    document.addEventListener("visibilitychange", hurry);
  }

  open(): void {
    this.close();
    this.#wanted = true;
    const socket = (this.#socket = new WebSocket(this.url));
    socket.onopen = () => this.listener.opened();
    socket.onclose = () => this.#lose();
    socket.onmessage = ({ data }: MessageEvent<string>) => {
      this.#after(longestSilence, () => this.#lose());
      this.listener.received(JSON.parse(data) as { type: string });
    };
    this.#after(longestSilence, () => this.#lose());
  }

  /** The server has accepted this socket, so the next loss is tried again at once. */
  confirm(): void {
    this.#failures = 0;
  }

  send(text: string): void {
    if (this.#socket?.readyState === WebSocket.OPEN) this.#socket.send(text);
  }

  /** Closes the line, and opens it again after a pause if one is given. */
  close(pause?: number): void {
    clearTimeout(this.#timer);
    const socket = this.#socket;
    this.#socket = undefined;
    this.#wanted = pause !== undefined;
    if (pause !== undefined) this.#after(pause, () => this.open());
    if (!socket) return;
    socket.onopen = socket.onclose = socket.onmessage = null;
    socket.close();
  }

  #lose(): void {
    // At random, so that the users of a server that restarts do not all come back at once.
    const pause = Math.min(longestPause, 100 * 2 ** this.#failures) * (0.5 + Math.random() / 2);
    this.close(pause);
    this.listener.lost(this.#failures++);
  }

  #after(milliseconds: number, action: () => void): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(action, milliseconds);
  }
}
