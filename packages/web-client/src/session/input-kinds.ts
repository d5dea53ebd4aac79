import type { KeyInput, UserInput } from "@pb2ts/runtime-ui/protocol";

const backspace = 8;

/** Input that leaves the focus and every text as they are. */
export function isPassive(input: UserInput): boolean {
  if (input.kind === "mouse") return input.action === "move";
  if (input.kind === "command") return input.name === "scroll";
  return input.kind === "viewport" || input.kind === "clipboard";
}

/** A key whose effect on an edit box the page can tell by itself. */
export function isTyping(input: UserInput): input is KeyInput {
  if (input.kind !== "key" || input.ctrl || input.alt) return false;
  return input.text !== undefined || input.key === backspace;
}

/** Input after which only the program knows where the next key goes. */
export function mayMoveFocus(input: UserInput): boolean {
  return !isPassive(input) && !isTyping(input) && input.kind !== "edit";
}
