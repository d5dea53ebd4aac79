import type {
  Effect,
  EndMessage,
  ProgramMessage,
  ScreenMessage,
  ScreenView,
  UpdateMessage,
  UserInput,
  View,
  ViewId,
} from "@pb2ts/runtime-ui/protocol";
import { batch, computed, signal, type ReadonlySignal } from "@preact/signals";
import type { Connect, Connection, Notice } from "../page-connection.js";
import { isPassive, mayMoveFocus } from "./input-kinds.js";
import { merged } from "./merge-patch.js";

/** Edits go out together after this many milliseconds, or with the next other input. */
const editDelay = 120;
/** What a running script has changed waits this long for the script's end. */
const progressDelay = 80;
const inputsInMessage = 500;

export interface Surroundings {
  size(): { readonly width: number; readonly height: number };
  perform(effect: Effect): void;
}

/** The page's copy of the screen, and the input that the program has not answered yet. */
export class Session {
  readonly screen = signal<ScreenView>({ views: {}, windows: [] });
  /** Oldest first. The screen does not show their results yet. */
  readonly pending = signal<readonly UserInput[]>([]);
  /** The focus is where the screen says, so the next key may be handled in the page. */
  readonly settled = computed(() => !this.pending.value.some(mayMoveFocus));
  readonly #running = signal(true);
  readonly busy = computed(() => this.#running.value || !this.pending.value.every(isPassive));
  readonly focus = computed(() => this.screen.value.focus);
  readonly notice = signal<Notice | undefined>(undefined);
  readonly ended = signal<EndMessage | undefined>(undefined);
  /** The edit box that has the caret sends its selection here, ahead of any other input. */
  beforeInput: (() => void) | undefined;

  readonly #connection: Connection;
  readonly #views = new Map<ViewId, ReadonlySignal<View | undefined>>();
  /** The number of the last input that is no longer pending. Undefined until the first screen. */
  #handled: number | undefined;
  /** How many of the pending inputs this connection has carried. Undefined before its screen. */
  #sent: number | undefined;
  #seen = 0;
  #held: (ScreenMessage | UpdateMessage)[] = [];
  #editTimer: ReturnType<typeof setTimeout> | undefined;
  #progressTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    connect: Connect,
    private readonly surroundings: Surroundings,
  ) {
    this.#connection = connect({
      opened: () => {
        this.#applyHeld();
        this.#sent = undefined;
        this.#connection.send({ type: "hello", ...surroundings.size(), seen: this.#seen });
      },
      received: (message) => this.#receive(message),
      notify: (notice) => void (this.notice.value = notice),
    });
  }

  /** Changes only when that view does. */
  view(id: ViewId): ReadonlySignal<View | undefined> {
    let view = this.#views.get(id);
    if (!view) this.#views.set(id, (view = computed(() => this.screen.value.views[id])));
    return view;
  }

  send(input: UserInput): void {
    if (this.ended.peek() || this.notice.peek()?.blocking) return;
    if (input.kind !== "edit" && !isPassive(input)) this.beforeInput?.();
    this.pending.value = [...this.pending.peek(), input];
    if (input.kind !== "edit") this.flush();
    else this.#editTimer ??= setTimeout(() => this.flush(), editDelay);
  }

  flush(): void {
    clearTimeout(this.#editTimer);
    this.#editTimer = undefined;
    const pending = this.pending.peek();
    while (this.#sent !== undefined && this.#sent < pending.length) {
      const inputs = pending.slice(this.#sent, this.#sent + inputsInMessage);
      const first = (this.#handled ?? 0) + this.#sent + 1;
      this.#sent += inputs.length;
      this.#connection.send({ type: "input", first, inputs });
    }
  }

  upload(file: File): Promise<string> {
    return this.#connection.upload(file);
  }

  #receive(message: ProgramMessage): void {
    if (message.type === "end") {
      this.#applyHeld();
      this.ended.value = message;
    } else if (message.type === "screen" || this.#sent !== undefined) {
      this.#held.push(message);
      if (message.type === "screen" || !message.busy) this.#applyHeld();
      else this.#progressTimer ??= setTimeout(() => this.#applyHeld(), progressDelay);
    }
  }

  #applyHeld(): void {
    clearTimeout(this.#progressTimer);
    this.#progressTimer = undefined;
    const messages = this.#held.splice(0);
    batch(() => messages.forEach((message) => this.#apply(message)));
    const { views } = this.screen.peek();
    for (const id of this.#views.keys()) if (!views[id]) this.#views.delete(id);
    for (const { effects, number } of messages) {
      if (!effects) continue;
      this.#seen = number;
      this.#connection.send({ type: "seen", number });
      for (const effect of effects) this.surroundings.perform(effect);
    }
  }

  #apply(message: ScreenMessage | UpdateMessage): void {
    // A page that has just loaded numbers its input on from its predecessor's.
    const answered = message.handled - (this.#handled ?? message.handled);
    this.#handled = message.handled;
    if (answered > 0) this.pending.value = this.pending.peek().slice(answered);
    this.#running.value = message.busy === true;
    if (message.type === "screen") {
      this.screen.value = message.screen;
      this.#sent = 0;
      this.flush();
    } else {
      if (message.patch) this.screen.value = merged(this.screen.peek(), message.patch);
      this.#sent = Math.max((this.#sent ?? 0) - answered, 0);
    }
  }
}
