import type { Integer, Long } from "@pb2ts/runtime-core";
import { keyDown } from "../../desktop/keyboard.js";
import { MultiLineEditBase } from "../../generated/MultiLineEdit.base.js";
import { alignmentView, boxOf, controlFont } from "../../objects/looks.js";
import { userInput } from "../../objects/user-input.js";
import { viewContent, type Content } from "../../objects/view-content.js";
import type { DateFieldView, EditView } from "../../protocol/index.js";
import { windowOf } from "../../windows/window-state.js";
import { buttonWithRole } from "../buttons.js";
import { scrollBarStep } from "../row-scrolling.js";
import { editorOf, newEditor, TextEditor, type LineLayout } from "./text-editor.js";
import { fieldOf, typing, type EditBehavior } from "./typing.js";

/** In pixels: the border and the margins, and a scroll bar. */
const textInset = 10;
const scrollBarWidth = 10;

export class MultiLineEdit extends MultiLineEditBase {
  #scrolled: EditView["scrolled"];

  override get text(): string | null {
    return editorOf(this).text;
  }

  override set text(text: string | null) {
    editorOf(this).setText(text ?? "");
  }

  [newEditor](changed: () => void): TextEditor {
    return Object.assign(new TextEditor(this, changed), { layout: () => this.#layout() });
  }

  #layout(): LineLayout {
    const room = boxOf(this).width - textInset - (this.vScrollBar ? scrollBarWidth : 0);
    const wraps = !this.autoHScroll && !this.hScrollBar && room > 0;
    return { font: controlFont(this), width: wraps ? room : Infinity };
  }

  /** Enter starts a line, unless it is for the window's default button. */
  override [userInput](): EditBehavior {
    const behavior = typing(this, "pbm_enmodified");
    return {
      ...behavior,
      scrollBar: (vertical, code) => {
        const page = Math.floor(boxOf(this).height / controlFont(this).lineHeight);
        if (vertical) this.scroll(scrollBarStep(code, page, this.lineCount()));
      },
      press: (key) => {
        const forButton = () =>
          !this.ignoreDefaultButton &&
          !keyDown("keycontrol!") &&
          buttonWithRole(windowOf(this), "default");
        if (key !== "keyenter!" || forButton()) return behavior.press?.(key) ?? false;
        editorOf(this).enter("\r\n");
        return true;
      },
    };
  }

  override [viewContent](): Content<EditView | DateFieldView> {
    return {
      kind: "edit",
      field: fieldOf(this),
      alignment: alignmentView(this.alignment),
      placeholder: this.placeHolder || undefined,
      wraps: this.#layout().width < Infinity,
      scrolled: this.#scrolled,
    };
  }

  override clear(): Integer {
    return editorOf(this).clear();
  }

  override copy(): Integer {
    return editorOf(this).copy();
  }

  override cut(): Integer {
    return editorOf(this).cut();
  }

  override paste(): Integer {
    return editorOf(this).paste();
  }

  override position(): Integer {
    return editorOf(this).start + 1;
  }

  override replaceText(text: string | null): Integer | null {
    return editorOf(this).replaceText(text);
  }

  override selectedLength(): Integer {
    return editorOf(this).selected.length;
  }

  override selectedStart(): Integer {
    return editorOf(this).start + 1;
  }

  override selectedText(): string {
    return editorOf(this).selected;
  }

  override selectText(start: Long | null, length: Long | null): Integer | null {
    return editorOf(this).select(start, length);
  }

  override canUndo(): boolean {
    return editorOf(this).canUndo;
  }

  override undo(): Integer {
    return editorOf(this).undo();
  }

  override lineCount(): Long {
    const editor = editorOf(this);
    return editor.text === "" ? 0 : editor.lines().length;
  }

  /** With a selection, the length of the line on which it begins. */
  override lineLength(): Long {
    const editor = editorOf(this);
    return editor.lines()[editor.lineAt(editor.start)]?.length ?? 0;
  }

  override selectedLine(): Long {
    const editor = editorOf(this);
    return editor.lineAt(editor.caret) + 1;
  }

  override textLine(): string {
    const editor = editorOf(this);
    const { start = 0, length = 0 } = editor.lines()[this.selectedLine() - 1] ?? {};
    return editor.text.slice(start, start + length);
  }

  override scroll(lines: Long | null): Long | null {
    if (lines === null) return null;
    const { line = 1, count = 0 } = this.#scrolled ?? {};
    const top = Math.max(Math.min(line + lines, this.lineCount()), 1);
    this.#scrolled = { line: top, count: count + 1 };
    return top;
  }
}
