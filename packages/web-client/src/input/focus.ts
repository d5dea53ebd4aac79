import type { Session } from "../session/session.js";
import { hitOf, type MouseListener } from "./mouse.js";
import { TextCatcher } from "./text-catcher.js";

/** Keeps the browser's focus where the program has it, and reports when something else moves it. */
export class FocusKeeper {
  #moving = false;
  #last: HTMLElement | undefined;
  readonly #catcher: TextCatcher;

  constructor(
    private readonly session: Session,
    mouse: MouseListener,
  ) {
    this.#catcher = new TextCatcher(session, () => this.follow());
    addEventListener("focusin", ({ target }) => {
      // Coming back to the browser's window gives the focus to the element that had it.
      if (this.#moving || mouse.isPressed || (target === this.#wanted() && session.settled.peek()))
        return;
      const hit = hitOf(target);
      if (hit && session.view(hit.target).peek()?.kind !== "window")
        session.send({ kind: "focus", ...hit });
    });
  }

  /** Call it once the page shows the latest screen. */
  follow(): void {
    const [wanted, active] = [this.#wanted(), document.activeElement];
    const settled = this.session.settled.peek();
    if (active?.closest("[data-keys=own]") || this.#catcher.standIn(settled ? wanted : active))
      return;
    // The user is working in a document of another origin.
    if (active instanceof HTMLIFrameElement && wanted === this.#last) return;
    if (!settled || !wanted || wanted === active) return;
    if (active?.closest("[role=alertdialog]") && wanted === this.#last) return;
    this.#moving = true;
    wanted.focus({ preventScroll: true });
    this.#moving = false;
    if (wanted !== this.#last && wanted.closest(".pb-scrolls"))
      wanted.scrollIntoView({ block: "nearest", inline: "nearest" });
    this.#last = wanted;
  }

  /** An element inside a control takes the focus in its place by saying `data-focus`. */
  #wanted(): HTMLElement | undefined {
    const id = this.session.focus.peek();
    const selectors = ["dialog", "menu", id].map((key) => `[data-focus="${key}"]`);
    for (const selector of [...selectors, `[data-view="${id}"]`]) {
      const element = document.querySelector<HTMLElement>(selector);
      if (element) return element;
    }
    return undefined;
  }
}
