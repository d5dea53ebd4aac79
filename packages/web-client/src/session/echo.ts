// What an edit box will hold once the program has handled the input that is on its way.
import type { FieldView, Part, UserInput, ViewId } from "@pb2ts/runtime-ui/protocol";
import { isPassive, isTyping } from "./input-kinds.js";

export interface FieldText {
  readonly text: string;
  readonly anchor: number;
  readonly caret: number;
}

export interface Echo extends FieldText {
  /** As far as the page can tell, the next key goes to this box. */
  readonly focused: boolean;
}

export function echoOf(
  field: FieldView,
  place: { readonly id: ViewId; readonly part?: Part | undefined; readonly focused: boolean },
  pending: readonly UserInput[],
): Echo {
  let state: FieldText = field;
  let { focused } = place;
  for (const input of pending) {
    const here =
      "target" in input && input.target === place.id && Reflect.get(input, "part") === place.part;
    if (isTyping(input)) {
      if (focused && !field.readOnly) state = typed(field, state, input.text);
    } else if (input.kind === "edit") {
      const changes = input.from !== input.to || input.text !== "";
      if (changes) focused = here;
      if (here && focused) {
        const { text } = changes
          ? replaced(field, state.text, input.from, input.to, input.text)
          : state;
        state = { text, anchor: input.anchor, caret: input.caret };
      }
    } else if (input.kind === "focus" || input.kind === "mouse") {
      if (input.kind === "focus" || input.action === "down") focused = here;
    } else if (!isPassive(input)) focused = false;
  }
  return { text: state.text, anchor: state.anchor, caret: state.caret, focused };
}

function replaced(
  field: FieldView,
  old: string,
  from: number,
  to: number,
  text: string,
): FieldText {
  const [before, after] = [old.slice(0, from), old.slice(to)];
  const cased =
    field.textCase === "upper" ? text.toUpperCase() : field.textCase ? text.toLowerCase() : text;
  const room = (field.limit ?? Infinity) - before.length - after.length;
  const start = before + cased.slice(0, Math.max(room, 0));
  return { text: start + after, anchor: start.length, caret: start.length };
}

/** With no text, the key is Backspace. */
function typed(field: FieldView, state: FieldText, text: string | undefined): FieldText {
  const [from, to] = [Math.min(state.anchor, state.caret), Math.max(state.anchor, state.caret)];
  if (field.slots !== undefined)
    return text === undefined || from !== to ? state : typedOver(state, text, field.slots);
  if (text !== undefined) return replaced(field, state.text, from, to, text);
  return replaced(field, state.text, from === to ? Math.max(from - 1, 0) : from, to, "");
}

function typedOver(state: FieldText, character: string, slots: string): FieldText {
  const { text, caret } = state;
  const at = caret + slots.slice(caret).search(/[#x]/);
  if (at < caret || !(slots[at] === "#" ? /^\d$/ : /^[\p{L}\d]$/u).test(character)) return state;
  const before = (text + slots.slice(text.length, at)).slice(0, at) + character;
  return { text: before + text.slice(at + 1), anchor: at + 1, caret: at + 1 };
}
