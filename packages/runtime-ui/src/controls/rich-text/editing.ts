// A RichTextEdit under a person's hands.
import { fireEventId, type KeyCode } from "@pb2ts/runtime-core";
import { keyDown, keyFlags } from "../../desktop/keyboard.js";
import { pointerUnitsIn } from "../../desktop/pointer.js";
import {
  command,
  ImpossibleInputError,
  type Aiming,
  type AimingText,
  type InputBehavior,
  type Mouse,
} from "../../objects/user-input.js";
import type { RichDocument } from "./document.js";
import { richTextMethods } from "./text-methods.js";
import { toolKeys, useTool } from "./tools.js";
import {
  caretBoxOf,
  lineAt,
  positionAt,
  revealCaret,
  scrollTo,
  toolbarHeightOf,
  viewSizeOf,
} from "./viewport.js";

const isEditable = ({ control, preview }: RichDocument): boolean =>
  !control.displayOnly && !preview;

export function richTextInput(document: RichDocument): InputBehavior & Aiming & AimingText {
  const { control } = document;
  return {
    keyEventId: "pbm_renkey",
    commands: { scroll: command(["number", "number"], (x, y) => scrollTo(document, { x, y })) },
    aim: () => undefined,
    aimText(text) {
      if (!isEditable(document))
        throw new ImpossibleInputError(`${control.className()} is display-only.`);
      control.selectTextAll();
      if (text === "") document.story.clear();
      return true;
    },
    character(text) {
      if (!isEditable(document)) return;
      document.story.insertText(text);
      revealCaret(document);
    },
    press(key) {
      const used = !document.preview && (moveByKey(document, key) || editByKey(document, key));
      if (used) revealCaret(document);
      return used;
    },
    mouse: (mouse) => useMouse(document, mouse),
  };
}

function useMouse(document: RichDocument, { action, button, part, x, y, clicked }: Mouse): void {
  const { control, story, scrolled } = document;
  if (part !== undefined) {
    if (clicked && toolbarHeightOf(document) > 0) useTool(document, part);
    return;
  }
  if (button === "left" && action !== "up" && !document.preview) {
    const position = positionAt(document, {
      x: x + scrolled.x,
      y: y + scrolled.y - toolbarHeightOf(document),
    });
    story.select(action === "move" || keyDown("keyshift!") ? story.anchor : position, position);
    if (action === "double") richTextMethods.selectTextWord(document);
    revealCaret(document);
  }
  if (action === "move") fireEventId(control, "pbm_renmousemove");
  else if (action === "double") {
    const pointer = pointerUnitsIn(control);
    fireEventId(control, "pbm_rendoubleclicked", keyFlags(), pointer.x, pointer.y);
    const { inline } = story.at(story.start);
    if (inline?.kind === "input") fireEventId(control, "pbm_reninputfieldselected", inline.name);
    if (inline?.kind === "picture") fireEventId(control, "pbm_renpictureselected");
  } else if (button !== "middle")
    fireEventId(control, `pbm_ren${button === "left" ? "l" : "r"}button${action}`);
}

/** The position one character or one word away. */
function stepFrom({ story }: RichDocument, direction: 1 | -1, word: boolean): number {
  const { caret } = story;
  const near = story.glyphs
    .slice(Math.max(caret - 200, 0), caret + 200)
    .map(({ character }) => character);
  const at = Math.min(caret, 200);
  if (direction > 0)
    return caret + ((word ? /^\S*\s*/u : /^./su).exec(near.slice(at).join(""))?.[0].length ?? 0);
  return caret - ((word ? /\S*\s*$/u : /.$/su).exec(near.slice(0, at).join(""))?.[0].length ?? 0);
}

function moveByKey(document: RichDocument, key: KeyCode): boolean {
  const { story } = document;
  const [shift, ctrl] = [keyDown("keyshift!"), keyDown("keycontrol!")];
  const collapses = story.start < story.end && !shift;
  const caret = caretBoxOf(document);
  const at = (y: number, x = caret.x): number => positionAt(document, { x, y });
  const { height } = viewSizeOf(document);
  const destinations: Partial<Record<KeyCode, () => number>> = {
    "keyleftarrow!": () => (collapses ? story.start : stepFrom(document, -1, ctrl)),
    "keyrightarrow!": () => (collapses ? story.end : stepFrom(document, 1, ctrl)),
    "keyuparrow!": () => at(caret.y - 6),
    "keydownarrow!": () => at(caret.y + caret.height + 6),
    "keypageup!": () => at(caret.y - height),
    "keypagedown!": () => at(caret.y + height),
    "keyhome!": () => (ctrl ? 0 : (lineAt(document, story.caret)?.start ?? 0)),
    "keyend!": () => {
      const line = lineAt(document, story.caret);
      if (ctrl || !line) return story.length;
      return lineAt(document, line.end) === line ? line.end : line.end - 1;
    },
  };
  const to = destinations[key]?.();
  if (to !== undefined) story.select(shift ? story.anchor : to, to);
  else if (ctrl && key === "keya!") story.select(0, Infinity);
  else if (ctrl && key === "keyc!") richTextMethods.copy(document);
  else return false;
  return true;
}

function editByKey(document: RichDocument, key: KeyCode): boolean {
  if (!isEditable(document)) return false;
  const { story } = document;
  const ctrl = keyDown("keycontrol!");
  const tool = ctrl ? toolKeys[key] : undefined;
  if (tool) useTool(document, tool);
  else if (ctrl && key === "keyx!") richTextMethods.cut(document);
  else if (ctrl && key === "keyv!") richTextMethods.paste(document);
  else if (ctrl && key === "keyz!") story.undo();
  // Tab alone leaves the control, so that the keyboard is not trapped in it.
  else if (ctrl && key === "keytab!") story.insertText("\t");
  else if (key === "keyenter!") story.insertText(ctrl ? "\f" : "\n");
  else if (key === "keyback!" || key === "keydelete!") {
    if (story.start === story.end)
      story.select(story.caret, stepFrom(document, key === "keyback!" ? -1 : 1, ctrl));
    story.clear();
  } else return false;
  return true;
}
