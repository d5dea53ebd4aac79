import type { Session } from "../session/session.js";

/**
 * Text from an input method or a dead key comes with no keystroke, and only to an edit box. While
 * the focus is on its way from a button or a menu to such a box, this hidden one takes that text.
 */
export class TextCatcher {
  readonly #element = Object.assign(document.createElement("textarea"), {
    className: "pb-text-catcher",
    tabIndex: -1,
    ariaLabel: "Working",
    hidden: true,
  });
  #composing = false;

  constructor(
    private readonly session: Session,
    finished: () => void,
  ) {
    const element = this.#element;
    const pass = () => {
      if (element.value) session.send({ kind: "key", key: 0, text: element.value });
      element.value = "";
    };
    element.addEventListener("input", () => this.#composing || pass());
    element.addEventListener("compositionstart", () => void (this.#composing = true));
    element.addEventListener("compositionend", () => {
      this.#composing = false;
      pass();
      finished();
    });
    element.addEventListener("blur", () => void (element.hidden = true));
    document.documentElement.append(element);
  }

  /** Takes the focus if text could be lost where it would otherwise be. Returns whether it has it. */
  standIn(forElement: Element | null | undefined): boolean {
    if (this.#composing) return true;
    const ahead = this.session.pending.peek().some(
      // Space and the arrow keys work within a control.
      (input) => input.kind === "key" && (input.key < 32 || input.key > 40),
    );
    if (!ahead || forElement?.matches(":read-write:not(.pb-text-catcher)")) return false;
    this.#element.hidden = false;
    this.#element.focus({ preventScroll: true });
    return true;
  }
}
