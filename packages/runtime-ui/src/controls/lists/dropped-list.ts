import { fireEventId, isValid, type KeyCode } from "@pb2ts/runtime-core";
import { keyDown } from "../../desktop/keyboard.js";
import { hiddenState } from "../../objects/hidden-state.js";
import { boxOf, controlFont } from "../../objects/looks.js";
import {
  ImpossibleInputError,
  isPress,
  type Aiming,
  type AimingText,
  type InputBehavior,
  type Mouse,
} from "../../objects/user-input.js";
import type { Content, ViewContext } from "../../objects/view-content.js";
import type { DropDownView } from "../../protocol/index.js";
import { editorOf } from "../edits/text-editor.js";
import { fieldOf, typing } from "../edits/typing.js";
import { RowScrolling } from "../row-scrolling.js";
import type { DropDownListBox } from "./drop-down-list-box.js";
import { listOf } from "./item-list.js";
import { itemHeightOf, itemView } from "./list-items-view.js";

export type DropDownBehavior = InputBehavior & AimingText & Aiming<[item: string | number]>;

/** A list shows at least this many rows, however short it was painted. */
const usualRows = 10;

/** The list of a DropDownListBox on the screen, and how a person picks from it. */
class DroppedList {
  #open = false;
  readonly #scrolling = new RowScrolling(() => ({
    total: listOf(this.control).items.length,
    height: this.#listHeight,
    rowHeight: itemHeightOf(this.control),
  }));

  constructor(private readonly control: DropDownListBox) {}

  /** The Height property includes the list. */
  get #textHeight(): number {
    return Math.ceil(controlFont(this.control).lineHeight) + 7;
  }

  get #listHeight(): number {
    const { control } = this;
    const [painted, row] = [boxOf(control).height - this.#textHeight, itemHeightOf(control)];
    if (control.showList) return painted;
    const most = Math.max(Math.floor(painted / row), usualRows);
    return row * Math.max(Math.min(listOf(control).items.length, most), 1);
  }

  get isOpen(): boolean {
    return this.#open;
  }

  show(open: boolean): void {
    if (open === this.#open || this.control.showList) return;
    this.#open = open;
    fireEventId(this.control, open ? "pbm_cbndropdown" : "pbm_cbncloseup");
    this.#scrolling.reveal(listOf(this.control).selectedIndex - 1);
  }

  view(context: ViewContext): Content<DropDownView> {
    const { control } = this;
    const { items, selectedIndex } = listOf(control);
    const itemAt = (index: number) => itemView(control, items[index], context);
    const listed = this.#open || control.showList;
    return {
      kind: "dropdown",
      box: { ...boxOf(control), height: this.#textHeight },
      field: { ...fieldOf(control), ...(!control.allowEdit && { readOnly: true, everyKey: true }) },
      picture: itemAt(selectedIndex - 1).picture,
      list: listed ? { items: this.#scrolling.view(itemAt), height: this.#listHeight } : undefined,
      fixed: control.showList || undefined,
    };
  }

  behavior(): DropDownBehavior {
    const { control } = this;
    const [typed, list] = [typing(control, "pbm_cbnmodified"), listOf(control)];
    return {
      ...this.#scrolling.behavior,
      editor: () => (control.allowEdit ? editorOf(control) : undefined),
      tabbedInto: () => control.allowEdit && control.selectText(1, editorOf(control).text.length),
      dismiss: () => this.show(false),
      mouse: (mouse) => this.#mouse(mouse),
      press: (key) => this.#press(key) || (typed.press?.(key) ?? false),
      ...(!control.allowEdit && {
        character: (text) => this.#pick(list.find(text, list.selectedIndex) ?? -1),
      }),
      leave: () => {
        this.show(false);
        editorOf(control).select(1, 0);
        typed.leave?.();
      },
      aim: (item) => {
        this.show(true);
        return String(list.pointAt(item).index);
      },
      aimText() {
        if (control.allowEdit) return true;
        throw new ImpossibleInputError(`${control.className()} does not allow editing.`);
      },
    };
  }

  #mouse(mouse: Mouse): void {
    const { control } = this;
    const index = Number(mouse.part);
    if (!(index > 0)) {
      const toggles = mouse.part === "arrow" || (mouse.part === undefined && !control.allowEdit);
      if (isPress(mouse) && toggles) this.show(!this.#open);
    } else if (control.showList && mouse.action === "double") {
      fireEventId(control, "pbm_cbndblclk");
    } else if (
      mouse.action === "up" &&
      mouse.button === "left" &&
      (this.#open || control.showList)
    ) {
      this.#pick(index);
      if (isValid(control)) this.show(false);
    }
  }

  #press(key: KeyCode): boolean {
    const { control } = this;
    if (key === "keyf4!" || (keyDown("keyalt!") && /(up|down)arrow/.test(key))) {
      this.show(!this.#open);
      return true;
    }
    if (this.#open && (key === "keyenter!" || key === "keyescape!")) {
      this.show(false);
      return true;
    }
    if (control.allowEdit && (key === "keyhome!" || key === "keyend!")) return false;
    const selected = listOf(control).selectedIndex;
    const index = this.#scrolling.destination(key, Math.max(selected, 0) - 1);
    if (index !== undefined && index + 1 !== selected) this.#pick(index + 1);
    return index !== undefined;
  }

  #pick(index: number): void {
    const { control } = this;
    if (!listOf(control).items[index - 1]) return;
    control.selectItem(index);
    if (control.allowEdit) control.selectText(1, editorOf(control).text.length);
    editorOf(control).changedByUser = true;
    this.#scrolling.reveal(index - 1);
    fireEventId(control, "pbm_cbnselchange", index);
  }
}

export const droppedListOf = hiddenState((control: DropDownListBox) => new DroppedList(control));
