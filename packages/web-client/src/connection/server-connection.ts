import type { PageMessage, ProgramMessage } from "@pb2ts/runtime-ui/protocol";
import type { Connection, ConnectionListener, Notice } from "../page-connection.js";
import { Line } from "./line.js";
import { closedTexts, duration, megabytes } from "./notices.js";
import type { Attached, Closed, FromServer, State, ToServer } from "./wire.js";

type Action = NonNullable<Notice["actions"]>[number];

/** A tab keeps its session across a reload. Applications on one host differ by their paths. */
const sessionKey = `pb2ts-session ${location.pathname}`;

/** Holds this tab's session on the server, and tells the user whatever becomes of it. */
export class ServerConnection implements Connection {
  readonly #page = crypto.getRandomValues(new Uint32Array(4)).join("-");
  readonly #line: Line;
  #session = sessionStorage.getItem(sessionKey) ?? undefined;
  /** The server's last answer to this page, which stays while the line is down. */
  #terms: Attached | undefined;
  #isAttached = false;
  #takeOver = false;
  #hasEnded = false;
  #state: State = { type: "state" };
  /** Something that the user has to acknowledge. */
  #news: string | undefined;
  readonly #dismissed = new Set<string>();
  #shown = "";

  constructor(private readonly listener: ConnectionListener) {
    const url = new URL("socket", location.href);
    url.protocol = url.protocol.replace("http", "ws");
    this.#line = new Line(url, {
      opened: () => {
        const [session, page, takeOver] = [this.#session, this.#page, this.#takeOver];
        this.#tell({ type: "attach", session, page, takeOver });
      },
      received: (message) => this.#receive(message as FromServer | ProgramMessage),
      lost: (failures) => void this.#lose(failures),
    });
    this.#line.open();
  }

  send(message: PageMessage): void {
    if (!this.#isAttached || !this.#terms) return;
    const text = JSON.stringify(message);
    const limit = this.#terms.messageBytes;
    if (text.length * 3 <= limit || new Blob([text]).size <= limit) return this.#line.send(text);
    // The page would send it again and again, so only a new page can go on.
    this.#block(`That is more than the server takes at once (${megabytes(limit)}).`, [
      { label: "Go on without it", run: () => location.reload() },
    ]);
  }

  async upload(file: File): Promise<string> {
    const limit = this.#terms?.uploadBytes ?? 0;
    if (file.size > limit) throw new Error(`${file.name} is larger than ${megabytes(limit)}.`);
    const url = `programs/${this.#session}/uploads/${encodeURIComponent(file.name)}`;
    const response = await fetch(url, { method: "PUT", body: file }).catch(() => undefined);
    if (!response) throw new Error(`${file.name} could not be sent. Try again.`);
    if (!response.ok) throw new Error(await response.text());
    return response.text();
  }

  #receive(message: FromServer | ProgramMessage): void {
    switch (message.type) {
      case "attached":
        return this.#attach(message);
      case "state":
        this.#tell({ type: "beat" });
        this.#state = message;
        return this.#showState();
      case "closed":
        return this.#close(message);
      default:
        this.#hasEnded ||= message.type === "end";
        this.listener.received(message);
    }
  }

  #attach(terms: Attached): void {
    // Another tab has worked on since, so what this one has not yet sent no longer fits.
    if (this.#terms && !terms.continued) return location.reload();
    this.#line.confirm();
    this.#terms = terms;
    this.#isAttached = true;
    this.#takeOver = false;
    sessionStorage.setItem(sessionKey, (this.#session = terms.session));
    this.#showState();
    this.listener.opened();
  }

  #close({ reason }: Closed): void {
    const text = closedTexts[reason];
    if (reason === "too-fast") {
      this.#isAttached = false;
      this.#line.close(1000);
      return this.#notify({ text });
    }
    if (reason === "in-use" || reason === "taken") {
      return this.#block(text, [
        { label: "Continue here", run: () => this.#continueHere() },
        { label: "Start another session", run: startAgain },
      ]);
    }
    if (reason === "malformed")
      return this.#block(text, [{ label: "Load again", run: () => location.reload() }]);

    sessionStorage.removeItem(sessionKey);
    if (reason === "replaced") return location.reload();
    if (this.#session && !this.#terms) {
      // A page that was just loaded is a wish to work, and has nothing on it to lose.
      this.#session = undefined;
      this.#news = reason === "finished" ? undefined : text;
      return this.#line.open();
    }
    if (this.#hasEnded) return this.#line.close();
    this.#block(text, [{ label: this.#terms ? "Start again" : "Try again", run: startAgain }]);
  }

  #continueHere(): void {
    this.#takeOver = true;
    this.#line.open();
  }

  async #lose(failures: number): Promise<void> {
    this.#isAttached = false;
    if (this.#hasEnded) return this.#line.close();
    // One quick try needs no word.
    if (failures === 0) return;
    this.#notify({ text: "Disconnected from the server. Trying to reconnect…" });
    // A socket does not say why it was refused.
    const check = await fetch("signed-in", { redirect: "manual" }).catch(() => undefined);
    if (this.#isAttached || !(check?.status === 401 || check?.type === "opaqueredirect")) return;
    this.#block("Your sign-in has expired. Your work is kept while you sign in again.", [
      { label: "Sign in", run: () => location.reload() },
    ]);
  }

  #showState(): void {
    const { stuck, idleEndsIn, closesIn, notice } = this.#state;
    if (idleEndsIn !== undefined) {
      const text = `You have been away for a while. The application closes in ${duration(idleEndsIn)}, and changes that are not saved will be discarded.`;
      return this.#notify({ text, actions: [this.#asking("Keep working", "stay")] });
    }
    if (stuck) {
      const text = "The application is still working. Stopping it discards unsaved changes.";
      return this.#notify({ text, actions: [this.#asking("Stop the application", "stop")] });
    }
    if (closesIn !== undefined) {
      return this.#notify({ text: `The server stops in ${duration(closesIn)}. Save your work.` });
    }
    const text = [this.#news, notice].find((each) => each && !this.#dismissed.has(each));
    if (text === undefined) return this.#notify(undefined);
    const dismiss = (): void => {
      this.#dismissed.add(text);
      this.#showState();
    };
    this.#notify({ text, actions: [{ label: "Dismiss", run: dismiss }] });
  }

  #asking(label: string, type: "stay" | "stop"): Action {
    return { label, run: () => this.#tell({ type }) };
  }

  #block(text: string, actions: readonly Action[]): void {
    this.#isAttached = false;
    this.#line.close();
    this.#notify({ text, blocking: true, actions });
  }

  #notify(notice: Notice | undefined): void {
    if ((notice?.text ?? "") === this.#shown) return;
    this.#shown = notice?.text ?? "";
    this.listener.notify(notice);
  }

  #tell(message: ToServer): void {
    this.#line.send(JSON.stringify(message));
  }
}

function startAgain(): void {
  sessionStorage.removeItem(sessionKey);
  location.reload();
}
