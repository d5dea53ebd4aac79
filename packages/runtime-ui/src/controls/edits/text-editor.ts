import { fireEventId, type Integer, type Long, type TextCase } from "@pb2ts/runtime-core";
import { textLines, type Font } from "@pb2ts/runtime-graphics";
import { clipboard } from "../../desktop/screen.js";
import { currentHost } from "../../host/current-host.js";
import { reportProperty } from "../../host/property-reports.js";
import { isPlaced } from "../../objects/containers.js";
import { announce, type DragObject } from "../../objects/drag-object.js";
import { hiddenState } from "../../objects/hidden-state.js";
import { flag } from "../../objects/view-content.js";
import type { EditInput, FieldView } from "../../protocol/index.js";

export interface EditSettings {
  limit?: Integer | null;
  textCase?: TextCase | null;
  displayOnly?: boolean | null;
  password?: boolean | null;
}

/** For an edit box with several lines. */
export interface LineLayout {
  readonly font: Font;
  /** In pixels. Lines that never wrap have Infinity. */
  readonly width: number;
}

export interface EditorLine {
  readonly start: number;
  readonly length: number;
}

export type Editable = DragObject &
  EditSettings & { [newEditor]?(changed: () => void): TextEditor };

/** The text of an edit box, with its selection. Positions count from 0. */
export class TextEditor {
  text = "";
  start = 0;
  caret = 0;
  /** The user has changed the text since Modified last fired. */
  changedByUser = false;
  /** Gives the layout of an edit box that has several lines. */
  layout: (() => LineLayout) | undefined;
  #beforeEdit: string | undefined;
  /** The user made the selection from its end to its start. */
  #backward = false;

  /** `changed` is called after each change. */
  constructor(
    private readonly control: EditSettings,
    private readonly changed: () => void,
  ) {}

  get selected(): string {
    return this.text.slice(this.start, this.caret);
  }

  /** The end of the selection that Shift and the arrow keys move. */
  get moving(): number {
    return this.#backward ? this.start : this.caret;
  }

  get readOnly(): boolean {
    return this.control.displayOnly === true;
  }

  get canUndo(): boolean {
    return this.#beforeEdit !== undefined;
  }

  /** Assigning the Text property ignores Limit, and cannot be undone. */
  setText(text: string): void {
    this.#beforeEdit = undefined;
    this.changedByUser = false;
    this.#change(this.#inCase(text), 0);
  }

  select(start: Long | null, length: Long | null): Integer | null {
    if (start === null || length === null) return null;
    if (start < 1 || length < 0) return -1;
    this.#backward = false;
    this.start = Math.min(start - 1, this.text.length);
    this.caret = Math.min(this.start + length, this.text.length);
    return this.caret - this.start;
  }

  /** With `extend`, the other end of the selection stays. */
  moveCaret(to: number, extend: boolean): void {
    const anchor = !extend ? to : this.#backward ? this.caret : this.start;
    this.select(Math.min(anchor, to) + 1, Math.abs(to - anchor));
    this.#backward = to < anchor;
  }

  /** The lines as they are shown, without their line ends. */
  lines(): EditorLine[] {
    const layout = this.layout?.();
    let start = 0;
    return this.text.split("\r\n").flatMap((paragraph) => {
      const lines = wrappedLines(paragraph, start, layout);
      start += paragraph.length + 2;
      return lines;
    });
  }

  /** The index of the line that holds a position. */
  lineAt(position: number): number {
    return this.lines().findLastIndex(({ start }) => start <= position);
  }

  /** `everyKey` says that a script must see each key. */
  view(everyKey = false): FieldView {
    const { password, limit, textCase } = this.control;
    const shown = (text: string) => text.replaceAll("\r\n", "\n").replaceAll("\r", " ");
    const [start, end] = [this.start, this.caret].map((at) => shown(this.text.slice(0, at)).length);
    const text = this.layout ? shown(this.text) : shown(this.text).replaceAll("\n", " ");
    return {
      text: password ? "\u2022".repeat(text.length) : text,
      anchor: (this.#backward ? end : start) ?? 0,
      caret: (this.#backward ? start : end) ?? 0,
      password: flag(password),
      readOnly: flag(this.readOnly),
      multiline: flag(this.layout),
      limit: limit || undefined,
      textCase: textCase === "upper!" ? "upper" : textCase === "lower!" ? "lower" : undefined,
      everyKey: flag(everyKey),
    };
  }

  /** Does what the page has done to its copy of the text. */
  applyEdit({ from, to, text, anchor, caret }: EditInput): void {
    const selectShown = (still: number, moving: number) => {
      this.moveCaret(positionOf(this.text, still), false);
      this.moveCaret(positionOf(this.text, moving), true);
    };
    if (from === to && text === "") return selectShown(anchor, caret);
    selectShown(from, to);
    this.enter(text.replace(/\r?\n/g, "\r\n"));
    // A script that has heard of the change may have selected something itself.
    if (this.selected === "" && (anchor !== caret || caret !== from + text.length))
      selectShown(anchor, caret);
  }

  /** The user has finished typing. */
  finish(): void {}

  /** Replaces the selection with as much of the text as Limit has room for. */
  replaceText(text: string | null): Integer | null {
    if (text === null) return null;
    const before = this.text.slice(0, this.start);
    const after = this.text.slice(this.caret);
    const room = (this.control.limit || Infinity) - before.length - after.length;
    const inserted = this.#inCase(text).slice(0, Math.max(room, 0));
    this.rewrite(before + inserted + after, before.length + inserted.length);
    return inserted.length;
  }

  /** Replaces the whole text, in a way that can be undone. */
  rewrite(text: string, caret: number): void {
    this.#beforeEdit = this.text;
    this.#change(text, Math.min(caret, text.length));
  }

  /** What the user's keystroke does. */
  enter(text: string): void {
    if (this.readOnly) return;
    this.changedByUser = true;
    this.replaceText(text);
  }

  clear(): Integer {
    const { length } = this.selected;
    if (length > 0) this.replaceText("");
    return length;
  }

  copy(): Integer {
    const { selected } = this;
    if (selected === "" || this.control.password) return 0;
    currentHost().clipboard = selected;
    return selected.length;
  }

  cut(): Integer {
    return this.copy() > 0 ? this.clear() : 0;
  }

  paste(): Integer {
    const text = clipboard();
    return text === "" ? 0 : (this.replaceText(text) ?? 0);
  }

  /** A second Undo undoes the first. */
  undo(): Integer {
    const previous = this.#beforeEdit;
    if (previous === undefined) return -1;
    this.#beforeEdit = this.text;
    this.#change(previous, previous.length);
    return 1;
  }

  #inCase(text: string): string {
    const { textCase } = this.control;
    return textCase === "upper!"
      ? text.toUpperCase()
      : textCase === "lower!"
        ? text.toLowerCase()
        : text;
  }

  #change(text: string, caret: number): void {
    const changed = text !== this.text;
    this.text = text;
    this.start = this.caret = caret;
    if (changed) this.changed();
  }
}

/** Where a position of the page's text, whose line ends are one character, lies in the editor's. */
function positionOf(text: string, shown: number): number {
  let position = shown;
  for (const { index } of text.matchAll(/\r\n/g)) if (index < position) position++;
  return Math.min(position, text.length);
}

function wrappedLines(paragraph: string, start: number, layout?: LineLayout): EditorLine[] {
  if (!layout || layout.width === Infinity) return [{ start, length: paragraph.length }];
  const plain = paragraph.replace(/\p{Cc}/gu, " ");
  let offset = 0;
  return textLines(plain, layout.font, layout.width).map(({ text }) => {
    const from = offset;
    for (offset += text.length; plain[offset] === " ";) offset++;
    return { start: start + from, length: offset - from };
  });
}

/** The method with which a control makes an editor of another kind. */
export const newEditor = Symbol("newEditor");

export const editorOf = hiddenState((control: Editable) => {
  const changed = () => {
    if (!isPlaced(control)) return;
    reportProperty(control, "text", editor.text);
    fireEventId(control, "pbm_enchange");
    if (editor.changedByUser) fireEventId(control, "pbm_cbneditchange");
    else announce(control);
  };
  const editor: TextEditor = control[newEditor]?.(changed) ?? new TextEditor(control, changed);
  return editor;
});
