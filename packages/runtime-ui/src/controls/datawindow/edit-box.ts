import {
  type Column,
  type Control,
  currentColumn,
  currentControl,
  type Engine,
  getText,
  indexAmong,
  inQueryMode,
  listedChoices,
  objectFor,
  reportOf,
  rowAt,
  wraps,
} from "@pb2ts/runtime-datawindow/control";
import { MaskEditor } from "../edits/mask-editor.js";
import { spunText } from "../edits/spinning.js";
import { TextEditor } from "../edits/text-editor.js";
import { maskedText, maskOf, unmaskedText } from "./masked-text.js";
import { editedControl, hasList, isDisplayOnly, takesText } from "./parts.js";

/** The look of a column's text in a row. */
export function textLayoutOf(dw: Engine, control: Control, row: number) {
  const design = reportOf(dw).design.controls.find((each) => each.control === control);
  if (!design) return undefined;
  const at = rowAt(dw, row - 1);
  const [font, box] = [design.font(at), design.box(at)];
  const isTall =
    control.editStyle === "edit" &&
    (box.height >= font.lineHeight * 1.5 || design.flag("height.autosize", at));
  return {
    font,
    box,
    isTall,
    wraps: wraps(design, getText(dw), font, box.height, at),
    isLeft: design.number("alignment", at) === 0,
  };
}

/**
 * The edit control that lies over the current item. The engine holds the text that is validated,
 * and the editor what the user sees of it: in a mask, or as a code table's display value.
 */
class EditBox {
  #item: readonly unknown[] = [];
  /** The engine's text when the editor last agreed with it. */
  #text = "";
  #editor: TextEditor | undefined;

  constructor(private readonly dw: Engine) {}

  get editor(): TextEditor | undefined {
    const { dw } = this;
    const [column, control] = [currentColumn(dw), currentControl(dw)];
    if (!column || !control) return undefined;
    const item = [
      dw.buffers.primary.at(dw.view.currentRow - 1),
      control,
      control.editStyle,
      isDisplayOnly(control),
      control.text("editmask.mask"),
    ];
    const text = getText(dw);
    // AcceptText in EditChanged turns "1." into 1, which must not disturb the typing.
    const agrees =
      text === this.#text ||
      (dw.view.typedText === undefined &&
        text === column.text(column.parse(this.#text) ?? null) &&
        text !== "");
    if (!agrees || item.some((each, at) => each !== this.#item[at])) {
      [this.#item, this.#text] = [item, text];
      this.#editor = this.#newEditor(column, control);
    }
    return this.#editor;
  }

  /** The next editor starts afresh, with the text selected if the column says so. */
  reset(): void {
    this.#item = [];
  }

  #newEditor(column: Column, control: Control): TextEditor {
    const { dw } = this;
    const setting = (name: string) => control.text(`${control.editStyle}.${name}`).toLowerCase();
    const settings = {
      limit: inQueryMode(dw) ? 0 : Number(setting("limit")),
      textCase:
        setting("case") === "upper"
          ? "upper!"
          : setting("case") === "lower"
            ? "lower!"
            : "anycase!",
      password: control.styleFlag("password"),
      displayOnly: isDisplayOnly(control),
    } as const;
    const mask =
      control.editStyle === "editmask" && !inQueryMode(dw) ? maskOf(column, control) : undefined;
    const changed = () => {
      const text =
        mask && editor instanceof MaskEditor
          ? unmaskedText(column, mask, editor)
          : dataFor(dw, control, editor.text);
      dw.view.type((this.#text = text));
      dw.fire(
        "pbm_dwnchanging",
        dw.view.currentRow,
        objectFor(dw, control.name),
        mask ? text : editor.text,
      );
    };
    const editor: TextEditor = mask
      ? new MaskEditor(settings, changed, () => mask)
      : new TextEditor(settings, changed);
    editor.text = mask?.mask ? maskedText(column, mask, this.#text) : displayFor(dw, this.#text);
    const layout = textLayoutOf(dw, control, dw.view.currentRow);
    if (layout?.isTall)
      editor.layout = () => ({
        font: layout.font,
        width: layout.wraps ? layout.box.width : Infinity,
      });
    if (editor instanceof MaskEditor) editor.prepare();
    else if (control.styleFlag("autoselect") || hasList(control))
      editor.select(1, editor.text.length);
    return editor;
  }
}

function displayFor(dw: Engine, text: string): string {
  const choices = listedChoices(dw);
  return choices[indexAmong(dw, choices)]?.display ?? text;
}

/** The engine knows a code table's display values, but not those of a drop-down DataWindow. */
function dataFor(dw: Engine, control: Control, text: string): string {
  const choices = control.editStyle === "dddw" && text !== "" ? listedChoices(dw) : [];
  return choices.find(({ display }) => display.toLowerCase() === text.toLowerCase())?.data ?? text;
}

/** The editor of the current item; undefined when no column is current. */
export const editorOver = (dw: Engine): TextEditor | undefined => dw.stateOf(EditBox).editor;

export const resetEditor = (dw: Engine): void => dw.stateOf(EditBox).reset();

/** The editor, where the user can type now. */
export function usersEditor(dw: Engine): TextEditor | undefined {
  const control = editedControl(dw);
  return control && takesText(control) ? editorOver(dw) : undefined;
}

/** Steps an edit mask that spins. False for any other column. */
export function spin(dw: Engine, direction: 1 | -1): boolean {
  const [column, control, editor] = [currentColumn(dw), editedControl(dw), usersEditor(dw)];
  if (!column || !control?.styleFlag("spin") || !(editor instanceof MaskEditor)) return false;
  const { caret } = editor;
  const text = spunText(editor.value, caret, direction, {
    ...maskOf(column, control),
    increment: control.number("editmask.spinincr"),
    minMax: control.text("editmask.spinrange"),
    choices: listedChoices(dw).map(({ display }) => display),
  });
  editor.finish();
  editor.rewrite(text, caret);
  return true;
}
