import type { FieldView, Part, ViewId } from "@pb2ts/runtime-ui/protocol";
import { computed } from "@preact/signals";
import { h, type JSX } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { useSession } from "../session/context.js";
import { echoOf, type Echo, type FieldText } from "../session/echo.js";
import type { Session } from "../session/session.js";

type Box = HTMLInputElement | HTMLTextAreaElement;

export interface FieldProps {
  /** The control that it belongs to. */
  readonly id: ViewId;
  readonly part?: Part | undefined;
  readonly field: FieldView;
  /** Any other attributes of the element. */
  readonly [attribute: string]: unknown;
}

/** An edit box that shows the program's text, with whatever has been typed since. */
export function Field({ id, part, field, ...attributes }: FieldProps): JSX.Element {
  const session = useSession();
  const element = useRef<Box>(null);
  const link = useMemo(() => new FieldLink(session, id, part), [session, id, part]);
  // Only a box whose echo changes is drawn again.
  const state = useMemo(
    () =>
      computed(() => {
        const focused = session.focus.value === id;
        return JSON.stringify(echoOf(field, { id, part, focused }, session.pending.value));
      }),
    [session, id, part, field],
  );
  const echo = JSON.parse(state.value) as Echo;
  useLayoutEffect(() => link.show(element.current, echo, field));
  useLayoutEffect(() => () => link.release(), [link]);
  const native = echo.focused && !field.everyKey;
  return h(field.multiline ? "textarea" : "input", {
    ...attributes,
    ...link.handlers,
    ref: element,
    type: field.multiline ? undefined : field.password ? "password" : "text",
    readOnly: field.readOnly,
    maxLength: field.limit,
    spellcheck: false,
    autocomplete: field.password ? "current-password" : "off",
    "data-part": part,
    "data-focus": id,
    "data-keys": native ? (field.multiline ? "lines" : "line") : undefined,
  } as object);
}

function stateOf({ value, selectionStart, selectionEnd, selectionDirection }: Box): FieldText {
  const [start, end] = [selectionStart ?? 0, selectionEnd ?? 0];
  const [anchor, caret] = selectionDirection === "backward" ? [end, start] : [start, end];
  return { text: value, anchor, caret };
}

/** Keeps an element and the program's editor alike, by sending each side's changes to the other. */
class FieldLink {
  #element: Box | null = null;
  #echo: Echo = { text: "", anchor: 0, caret: 0, focused: false };
  /** What the element held when the two were last alike. */
  #agreed: FieldText | undefined;
  #composing = false;
  #replacesAll = false;

  readonly handlers = {
    onFocus: () => void (this.session.beforeInput = this.#sendSelection),
    onBlur: () => this.release(),
    onBeforeInput: () => {
      const { value = "", selectionStart, selectionEnd } = this.#element ?? {};
      if (!this.#composing)
        this.#replacesAll = selectionStart === 0 && selectionEnd === value.length;
    },
    onInput: () => !this.#composing && this.#sendChange(),
    oncompositionstart: () => void (this.#composing = true),
    oncompositionend: () => {
      this.#composing = false;
      this.#sendChange();
    },
  };

  constructor(
    private readonly session: Session,
    private readonly target: ViewId,
    private readonly part: Part | undefined,
  ) {}

  show(element: Box | null, echo: Echo, { password }: FieldView): void {
    const [before, agreed] = [this.#echo, element === this.#element ? this.#agreed : undefined];
    [this.#element, this.#echo] = [element, echo];
    if (!element || this.#composing) return;
    if (element === document.activeElement) this.session.beforeInput = this.#sendSelection;
    // The program sends bullets for a password, and the element keeps what was typed.
    const same = password ? element.value.length === echo.text.length : element.value === echo.text;
    if (!same) element.value = echo.text;
    // A selection that the user is making stays, unless the program has made another.
    const moved = before.anchor !== echo.anchor || before.caret !== echo.caret;
    if (same && agreed && !moved) return;
    if (same && agreed?.anchor === echo.anchor && agreed.caret === echo.caret) return;
    const { anchor, caret } = echo;
    const direction = caret < anchor ? "backward" : "forward";
    element.setSelectionRange(Math.min(anchor, caret), Math.max(anchor, caret), direction);
    this.#agreed = stateOf(element);
    if (!same && caret === echo.text.length && echo.focused) element.scrollTo(1e6, 1e6);
  }

  release(): void {
    if (this.session.beforeInput === this.#sendSelection) this.session.beforeInput = undefined;
  }

  readonly #sendSelection = (): void => {
    const [agreed, now] = [this.#agreed, this.#element && stateOf(this.#element)];
    if (!agreed || !now || (now.anchor === agreed.anchor && now.caret === agreed.caret)) return;
    if (!this.#composing) this.#send(0, 0, "", now);
  };

  #sendChange(): void {
    const [element, old] = [this.#element, this.#agreed?.text ?? ""];
    if (!element) return;
    const now = stateOf(element);
    const all = this.#replacesAll && old !== "";
    const [from, kept] = all ? [0, 0] : commonEnds(old, now);
    const text = now.text.slice(from, now.text.length - kept);
    this.#replacesAll = false;
    if (text === "" && from + kept === old.length) return;
    // Whoever has just selected all of this box, as a password manager does, means this box.
    const aimed = all && Math.abs(this.#echo.caret - this.#echo.anchor) < old.length;
    if (this.#echo.focused || this.session.settled.peek() || aimed) {
      this.#send(from, all ? Number.MAX_SAFE_INTEGER : old.length - kept, text, now);
    } else {
      // Text from an input method, typed ahead of a change of focus, goes where a key would.
      element.value = old;
      this.session.send({ kind: "key", key: 0, text });
    }
  }

  #send(from: number, to: number, text: string, now: FieldText): void {
    const { target, part } = this;
    this.#agreed = now;
    this.session.send({
      kind: "edit",
      target,
      part,
      from,
      to,
      text,
      anchor: now.anchor,
      caret: now.caret,
    });
  }
}

/** How many characters at the start and at the end an edit has left alone. It ends at the caret. */
function commonEnds(old: string, { text, caret }: FieldText): [start: number, end: number] {
  let [start, end] = [0, 0];
  while (end < Math.min(old.length, text.length - caret) && old.at(-1 - end) === text.at(-1 - end))
    end++;
  while (start < Math.min(old.length, text.length) - end && old[start] === text[start]) start++;
  return [start, end];
}
