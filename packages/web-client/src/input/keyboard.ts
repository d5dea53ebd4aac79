// Keys are handled in the page only while it knows where the focus is. Otherwise each goes to the
// program, which gives it to whatever has the focus by then.
import type { KeyInput } from "@pb2ts/runtime-ui/protocol";
import type { Session } from "../session/session.js";

const modifierKeys = /^(Shift|Control|Alt|AltGraph|Meta|CapsLock|NumLock|Dead|Process)$/;
const caretKeys = /^(ArrowLeft|ArrowRight|Home|End|Backspace|Delete|Insert)$/;
const lineKeys = /^(ArrowUp|ArrowDown|PageUp|PageDown)$/;
const letterV = 86;

export function listenToKeyboard(session: Session): void {
  addEventListener("keydown", (event) => {
    document.documentElement.classList.toggle("pb-mnemonics", event.altKey);
    if (event.isComposing || event.defaultPrevented || modifierKeys.test(event.key)) return;
    const input = keyInputOf(event);
    if (isForBrowser(event, input) || isForPage(session, event, input)) return;
    event.preventDefault();
    session.send(input);
  });
  addEventListener("keyup", ({ altKey }) =>
    document.documentElement.classList.toggle("pb-mnemonics", altKey),
  );
  addEventListener("paste", (event) => {
    if (event.defaultPrevented || hasOwnKeys(event)) return;
    session.send({ kind: "clipboard", text: event.clipboardData?.getData("text/plain") ?? "" });
    if (editingAllowed(session, event)) return;
    event.preventDefault();
    session.send({ kind: "key", key: letterV, ctrl: true });
  });
  for (const type of ["copy", "cut"]) {
    addEventListener(type, ({ target }) => {
      const hidden = target instanceof HTMLInputElement && target.type === "password";
      const text = hidden ? "" : selectedTextIn(target);
      if (text) session.send({ kind: "clipboard", text });
    });
  }
}

function selectedTextIn(target: EventTarget | null): string {
  if (target instanceof HTMLInputElement || target instanceof HTMLTextAreaElement)
    return target.value.slice(target.selectionStart ?? 0, target.selectionEnd ?? 0);
  return String(getSelection() ?? "");
}

function keyInputOf(event: KeyboardEvent): KeyInput {
  // Windows reports AltGr as Ctrl and Alt, and on a Mac, Option makes characters.
  const composed =
    event.getModifierState("AltGraph") ||
    (event.altKey && /^[^\0-\x7f]$/u.test(event.key) && /Mac/.test(navigator.userAgent));
  const [ctrl, alt] = [!composed && (event.ctrlKey || event.metaKey), !composed && event.altKey];
  const printable = /^.$/su.test(event.key) && !ctrl && !alt;
  return {
    kind: "key",
    // No other property gives Windows' virtual-key code, which scripts are told.
    key: event.keyCode & 0xff,
    text: printable ? event.key : undefined,
    shift: event.shiftKey || undefined,
    ctrl: ctrl || undefined,
    alt: alt || undefined,
  };
}

/** Zoom, full screen and the developer tools stay the browser's. Pasting comes as an event. */
function isForBrowser({ key }: KeyboardEvent, { ctrl, shift }: KeyInput): boolean {
  if (key === "F11" || (shift && key === "Insert")) return true;
  return ctrl === true && (/^[-+=0v]$/i.test(key) || (shift === true && /^[ijr]$/i.test(key)));
}

/** A form of the page's own, such as the upload dialog, says `data-keys="own"`. */
function hasOwnKeys({ target }: Event): boolean {
  return target instanceof Element && target.closest("[data-keys=own]") !== null;
}

/** An editor says `data-keys="line"` or `"lines"` while the browser may edit its text. */
function editingAllowed(session: Session, { target }: Event): string | undefined {
  const { dialog, menus } = session.screen.peek();
  if (!session.settled.peek() || dialog || menus || !(target instanceof Element)) return undefined;
  return target.closest<HTMLElement>("[data-keys]")?.dataset.keys;
}

function isForPage(session: Session, event: KeyboardEvent, input: KeyInput): boolean {
  const { key, target } = event;
  if (hasOwnKeys(event)) return true;
  if (input.ctrl && /^c$/i.test(key) && selectedTextIn(target) && session.settled.peek())
    return true;
  // A screen reader may have moved to another button of a message box than the program knows.
  if (target instanceof HTMLButtonElement && target.closest("[role=alertdialog]"))
    return session.settled.peek() && key === "Enter" && target.dataset.focus === undefined;
  const editing = editingAllowed(session, event);
  if (!editing || input.alt) return false;
  if (input.text !== undefined || caretKeys.test(key)) return true;
  if (input.ctrl) return /^[axyz]$/i.test(key);
  return editing === "lines" && lineKeys.test(key);
}
