import type { Effect, ScreenView, UserInput } from "../protocol/index.js";
import type { ScreenChannel } from "./channel.js";
import { difference } from "./difference.js";
import { isPageMessage, isUserInput } from "./page-messages.js";

/** Effects beyond these, that no page has seen, are forgotten from the oldest on. */
const mostUnseenEffects = 100;

/** Numbers the messages both ways, so that a page that comes back misses and repeats nothing. */
export class PageLink {
  #sent = 0;
  #taken = 0;
  #handled = 0;
  #shown: { screen: ScreenView; handled: number; busy: boolean } | undefined;
  #inputs: readonly unknown[] = [];
  #firstInput = 0;
  /** Each has the number of the message that first carried it. */
  #effects: { number: number; effect: Effect }[] = [];
  #hasPage = false;

  constructor(private readonly channel: ScreenChannel) {}

  get hasPage(): boolean {
    return this.#hasPage;
  }

  /**
   * The user's next input, or undefined if none comes in time. Asking for one says that those
   * before it have been handled. A page's greeting counts as an input that gives its size.
   */
  take(timeout: number): UserInput | undefined {
    for (let patience = timeout; ; patience = 0) {
      this.#handled = this.#taken;
      const index = this.#taken + 1 - this.#firstInput;
      if (index >= 0 && index < this.#inputs.length) {
        const input = this.#inputs[index];
        this.#taken++;
        if (isUserInput(input)) return input;
        continue;
      }
      this.#inputs = [];
      const message = this.channel.receive(patience);
      if (message === undefined) return undefined;
      if (!isPageMessage(message)) continue;
      if (message.type === "input")
        [this.#firstInput, this.#inputs] = [message.first, message.inputs];
      else if (message.type === "seen") this.#forgetEffects(message.number);
      else {
        this.#forgetEffects(message.seen);
        this.#hasPage = true;
        this.#shown = undefined;
        return { kind: "viewport", width: message.width, height: message.height };
      }
    }
  }

  /** Adds an effect to the next message. */
  cause(effect: Effect): void {
    this.#effects.push({ number: this.#sent + 1, effect });
    if (this.#effects.length > mostUnseenEffects) this.#effects.shift();
  }

  /** Sends what the page does not have yet, if there is anything. */
  show(screen: ScreenView, busy: boolean): void {
    if (!this.#hasPage) return;
    const [shown, handled] = [this.#shown, this.#handled];
    const patch = shown && difference(shown.screen, screen);
    const effects = this.#effects
      .filter(({ number }) => !shown || number > this.#sent)
      .map(({ effect }) => effect);
    const same = shown?.handled === handled && (busy || !shown.busy);
    if (same && !patch && effects.length === 0) return;
    this.#shown = { screen, handled, busy };
    const common = {
      number: ++this.#sent,
      handled,
      busy: busy || undefined,
      effects: effects.length > 0 ? effects : undefined,
    };
    this.channel.send(
      shown ? { type: "update", ...common, patch } : { type: "screen", ...common, screen },
    );
  }

  #forgetEffects(seen: number): void {
    this.#effects = this.#effects.filter(({ number }) => number > Math.min(seen, this.#sent));
  }
}
