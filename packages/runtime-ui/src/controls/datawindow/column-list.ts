import type { KeyCode } from "@pb2ts/runtime-core";
import {
  childEngineOf,
  choiceStartingWith,
  contentWidth,
  currentControl,
  type Engine,
  horizontalScroll,
  indexAmong,
  listedChoices,
  pickChoice,
  reportOf,
  scrollDownTo,
  scrollToRow,
  topOf,
  viewOf,
} from "@pb2ts/runtime-datawindow/control";
import { keyDown } from "../../desktop/keyboard.js";
import { boxOf, unitsAcross, unitsDown } from "../../objects/looks.js";
import { flag, type ViewContext } from "../../objects/view-content.js";
import type { ColumnListView } from "../../protocol/datawindow.js";
import type { Part } from "../../protocol/input.js";
import { RowScrolling } from "../row-scrolling.js";
import { bandsView, withSelection } from "./bands-view.js";
import { resetEditor, textLayoutOf } from "./edit-box.js";
import { currentSpot, editedControl, hasList, partOf } from "./parts.js";

/** How many rows a list shows, unless its column says. */
const USUAL_LINES = 10;
const [ITEM_PADDING, SCROLL_BAR] = [6, 10];

/** The list of the current DropDownListBox or DropDownDataWindow column. */
export class ColumnList {
  /** The part of the cell under which it is open. */
  #under: Part | undefined;
  /** The index of the entry that Enter would pick. */
  #highlighted = -1;
  #count = 0;
  readonly items = new RowScrolling(() => {
    const rowHeight = this.#itemHeight;
    return { total: this.#count, rowHeight, height: rowHeight * this.#lines };
  });

  constructor(private readonly dw: Engine) {}

  get isOpen(): boolean {
    return this.#under !== undefined && this.#under === partOf(currentSpot(this.dw));
  }

  /** The drop-down DataWindow, while it is open. */
  get child(): Engine | undefined {
    return this.isOpen ? childEngineOf(this.dw, currentControl(this.dw)) : undefined;
  }

  get #lines(): number {
    const asked = currentControl(this.dw)?.number("dddw.lines") || USUAL_LINES;
    return Math.max(Math.min(asked, this.#count), 1);
  }

  get #layout() {
    const control = currentControl(this.dw);
    return control && textLayoutOf(this.dw, control, this.dw.view.currentRow);
  }

  get #itemHeight(): number {
    return Math.ceil(this.#layout?.font.lineHeight ?? 16) + ITEM_PADDING;
  }

  /** A script that returns 1 shows something of its own in the list's place. */
  open(): void {
    const { dw } = this;
    if (this.isOpen || dw.fire("pbm_dwndropdown") === 1) return;
    const control = editedControl(dw);
    if (!control || !hasList(control)) return;
    const choices = listedChoices(dw);
    [this.#under, this.#count] = [partOf(currentSpot(dw)), choices.length];
    const { child } = this;
    if (child) {
      const { headers, detail, footer } = reportOf(child).design;
      const height = [...headers, footer].reduce(
        (sum, band) => sum + band.height,
        detail.height * this.#lines,
      );
      const cell = (this.#layout?.box.width ?? 0) + 2;
      // It is no wider than its columns need, with room for the scroll bar.
      const width = Math.min(
        (cell * (control.number("dddw.percentwidth") || 100)) / 100,
        Math.max(cell, contentWidth(child) + SCROLL_BAR),
      );
      child.view.listSize = { width: unitsAcross(width), height: unitsDown(height) };
      scrollDownTo(child, 0);
    }
    this.#highlight(indexAmong(dw, choices));
  }

  close(): void {
    const wasOpen = this.isOpen;
    this.#under = undefined;
    if (wasOpen) this.dw.fire("pbm_dwclosedropdown");
  }

  toggle(): void {
    if (this.isOpen) this.close();
    else this.open();
  }

  /** The list closes first, since ItemChanged may show a message. */
  pick(index: number): void {
    this.#under = undefined;
    pickChoice(this.dw, index);
    resetEditor(this.dw);
    this.dw.fire("pbm_dwclosedropdown");
  }

  /** Returns whether the key is used up. Tab picks, and then moves on as well. */
  press(key: KeyCode): boolean {
    if (key === "keyf4!" || (keyDown("keyalt!") && /(?:up|down)arrow/.test(key))) {
      this.toggle();
      return true;
    }
    if (!this.isOpen) {
      const step = key === "keydownarrow!" ? 1 : key === "keyuparrow!" ? -1 : 0;
      if (step !== 0) this.#choose(Math.max(indexAmong(this.dw, listedChoices(this.dw)) + step, 0));
      return step !== 0;
    }
    if (key === "keyescape!") this.close();
    else if (key === "keyenter!" || key === "keytab!") this.#finish();
    else {
      const index = this.items.destination(key, this.#highlighted);
      if (index === undefined) return false;
      this.#highlight(index);
    }
    return key !== "keytab!";
  }

  /** In a list that cannot be edited, a character goes to the next entry that starts with it. */
  seek(text: string): void {
    const choices = listedChoices(this.dw);
    const index = choiceStartingWith(
      choices,
      text,
      this.isOpen ? this.#highlighted : indexAmong(this.dw, choices),
    );
    if (index >= 0) this.#choose(index);
    else if (text === " ") this.open();
  }

  /** What the user types takes the place of the highlighted entry. */
  typed(): void {
    this.#highlighted = -1;
  }

  view(context: ViewContext): ColumnListView | undefined {
    if (!this.isOpen) return undefined;
    const [{ child }, control] = [this, currentControl(this.dw)];
    if (child?.view.listSize) {
      const { width, height } = boxOf(child.view.listSize);
      const bar = control?.styleFlag("hscrollbar") ?? false;
      const across = { ...horizontalScroll(child), bar };
      const bands = bandsView(child, context, {
        left: across.position,
        right: across.position + width,

        isList: true,
      });
      const rows = withSelection(
        bands,
        ({ band, row }) => band === "detail" && row === this.#highlighted + 1,
      );
      return {
        kind: "rows",
        rows,
        width,
        height,
        across,
        down: { ...viewOf(child).scroll(topOf(child)), bar: true },
      };
    }
    const choices = listedChoices(this.dw);
    this.#count = choices.length;
    const items = this.items.view((index) => ({
      text: choices[index]?.display ?? "",
      selected: flag(index === this.#highlighted),
    }));
    return { kind: "items", items, height: items.rowHeight * this.#lines };
  }

  #finish(): void {
    const index = this.#highlighted;
    if (index < 0 || index === indexAmong(this.dw, listedChoices(this.dw))) this.close();
    else this.pick(index);
  }

  #choose(index: number): void {
    if (this.isOpen) return this.#highlight(index);
    pickChoice(this.dw, index);
    resetEditor(this.dw);
  }

  #highlight(index: number): void {
    this.#highlighted = index;
    this.items.reveal(index);
    const { child } = this;
    if (child && index >= 0) scrollToRow(child, index + 1);
  }
}

export const columnListOf = (dw: Engine): ColumnList => dw.stateOf(ColumnList);
