import {
  Decimal,
  PbDateTime,
  string,
  today,
  toDouble,
  type Double,
  type Integer,
  type MaskDataType,
  type PbDate,
  type PbTime,
  type Ref,
} from "@pb2ts/runtime-core";
import { EditMaskBase } from "../../generated/EditMask.base.js";
import { afterConstructor, isPlaced } from "../../objects/containers.js";
import { alignmentView } from "../../objects/looks.js";
import { isPress, userInput } from "../../objects/user-input.js";
import { flag, viewContent, type Content } from "../../objects/view-content.js";
import type { DateFieldView, EditView } from "../../protocol/index.js";
import { moveOn } from "../../windows/focus.js";
import { windowOf } from "../../windows/window-state.js";
import { DroppedCalendar } from "../calendars/dropped-calendar.js";
import { MaskEditor } from "./mask-editor.js";
import { applyMask, maskedNumberIn, momentIn, unmaskedString } from "./masks.js";
import { spunText } from "./spinning.js";
import { editorOf, newEditor } from "./text-editor.js";
import { fieldOf, typing, type EditBehavior } from "./typing.js";

export class EditMask extends EditMaskBase {
  readonly #calendar = new DroppedCalendar({
    facts: () => {
      const day = momentIn(this.text ?? "", this.mask ?? "", this.#type)?.date;
      return { selection: day && [day, day], today: today() };
    },
    pick: (day) => {
      this.text = string(new PbDateTime(day, this.#moment()?.time), this.mask);
      this.#editor.changedByUser = true;
    },
  });

  get #hasCalendar(): boolean {
    return this.dropDownCalendar === true && this.#type.startsWith("date");
  }

  override get text(): string | null {
    return this.#editor.value;
  }

  // The painter assigns the text before the mask, so that text is fitted later.
  override set text(text: string | null) {
    editorOf(this).setText(isPlaced(this) ? this.#masked(text ?? "") : (text ?? ""));
  }

  get #editor(): MaskEditor {
    return editorOf(this) as MaskEditor;
  }

  get #type(): MaskDataType {
    return this.maskDataType ?? "stringmask!";
  }

  [afterConstructor](): void {
    this.#editor.finish();
  }

  override [newEditor](changed: () => void): MaskEditor {
    return new MaskEditor(this, changed, () => ({
      mask: this.useCodeTable ? "" : (this.mask ?? ""),
      type: this.maskDataType ?? "stringmask!",
    }));
  }

  override [userInput](): EditBehavior {
    const [behavior, editor] = [typing(this, "pbm_enmodified"), this.#editor];
    const spin = (direction: string | undefined) => {
      const spins = this.spin === true && (direction === "up" || direction === "down");
      if (spins) this.#spin(direction === "up" ? 1 : -1);
      return spins;
    };
    const own: EditBehavior = {
      ...behavior,
      tabbedInto: () => editor.prepare(),
      mouse: (mouse) => isPress(mouse) && spin(mouse.part),
      press: (key) => spin(/^key(\w+)arrow!/.exec(key)?.[1]) || (behavior.press?.(key) ?? false),
      character: (text) => {
        editor.enter(text);
        const window = this.autoSkip && editor.full && windowOf(this);
        if (window) moveOn(window, this, false);
      },
    };
    return this.#hasCalendar ? this.#calendar.around(own) : own;
  }

  override [viewContent](): Content<EditView | DateFieldView> {
    if (this.#hasCalendar)
      return { kind: "datefield", field: fieldOf(this), month: this.#calendar.view() };
    const alignment = alignmentView(this.alignment);
    return { kind: "edit", field: fieldOf(this), alignment, spins: flag(this.spin) };
  }

  /** The length of the mask, however much of it is filled. */
  override lineLength(): Integer {
    return this.mask?.length ?? 0;
  }

  /** The type cannot change while DropDownCalendar, Spin or UseCodeTable is on. */
  override setMask(type: MaskDataType | null, mask: string | null): Integer | null {
    if (type === null || mask === null) return null;
    if (type !== this.#type && (this.dropDownCalendar || this.spin || this.useCodeTable)) return -1;
    const editor = editorOf(this);
    if (this.#type === "stringmask!")
      editor.text = unmaskedString(this.text ?? "", this.mask ?? "");
    this.maskDataType = type;
    this.mask = mask;
    this.#editor.finish();
    return 1;
  }

  /** The text without the mask's punctuation, or the code table's data value for it. */
  override getStringData(data: Ref<string>): Integer {
    const text = this.text ?? "";
    const coded = this.#codeTable().find(({ display }) => display === text);
    data.value =
      coded?.data ?? (this.#type === "stringmask!" ? unmaskedString(text, this.mask ?? "") : text);
    return 1;
  }

  override getDecimalData(data: Ref<Decimal>): Integer {
    return store(data, this.#number());
  }

  override getDoubleData(data: Ref<Double>): Integer {
    const number = this.#number();
    return store(data, number && toDouble(number));
  }

  override getDateData(data: Ref<PbDate>): Integer {
    return store(data, this.#moment()?.date);
  }

  override getTimeData(data: Ref<PbTime>): Integer {
    return store(data, this.#moment()?.time);
  }

  override getDateTimeData(data: Ref<PbDateTime>): Integer {
    return store(data, this.#moment());
  }

  #masked(text: string): string {
    return this.useCodeTable ? text : applyMask(text, this.mask ?? "", this.#type);
  }

  #number(): Decimal | undefined {
    if (this.#type !== "numericmask!" && this.#type !== "decimalmask!") return undefined;
    return maskedNumberIn(this.text ?? "", this.mask ?? "") ?? Decimal.zero;
  }

  #moment(): PbDateTime | undefined {
    if (!/date|time/.test(this.#type)) return undefined;
    return momentIn(this.text ?? "", this.mask ?? "", this.#type) ?? PbDateTime.initial;
  }

  #codeTable(): { display: string; data: string }[] {
    const entries = this.useCodeTable ? (this.displayData ?? "").split("/").filter(Boolean) : [];
    return entries.map((entry) => {
      const [display = "", data = display] = entry.split("\t");
      return { display, data };
    });
  }

  #spin(direction: number): void {
    const editor = this.#editor;
    const { caret, value } = editor;
    this.text = spunText(value, caret, direction, {
      mask: this.mask ?? "",
      type: this.#type,
      increment: this.increment ?? 1,
      minMax: this.minMax ?? "",
      choices: this.#codeTable().map(({ display }) => display),
    });
    editor.moveCaret(caret, false);
    editor.changedByUser = true;
  }
}

function store<Value>(variable: Ref<Value>, value: Value | undefined): Integer {
  if (value === undefined) return -1;
  variable.value = value;
  return 1;
}
