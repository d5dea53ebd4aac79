// The windows that SetSort and SetFilter open when they are given null. Lengths are in pixels.
import { control, PowerObject } from "@pb2ts/runtime-core";
import { type Engine, engineOf, splitExpressions } from "@pb2ts/runtime-datawindow/control";
import { messageBox } from "../../desktop/message-box.js";
import { DragObject } from "../../objects/drag-object.js";
import { unitsAcross, unitsDown } from "../../objects/looks.js";
import { closeWindow, openWindow } from "../../windows/life-cycle.js";
import { Window } from "../../windows/window.js";
import { CheckBox, CommandButton } from "../buttons.js";
import { MultiLineEdit } from "../edits/multi-line-edit.js";
import { DropDownListBox } from "../lists/drop-down-list-box.js";
import { listOf } from "../lists/item-list.js";
import { ListBox } from "../lists/list-box.js";
import { StaticText } from "../static-controls.js";
import { columnLabel } from "./labels.js";

const [PAD, LINE, BUTTON] = [14, 26, 84];
const SORT_KEYS = 3;

function placed(x: number, y: number, width: number, height = LINE) {
  return {
    x: unitsAcross(x),
    y: unitsDown(y),
    width: unitsAcross(width),
    height: unitsDown(height),
    faceName: "Segoe UI",
    textSize: -9,
  };
}

/** The methods that the dialogs use, which the control has. */
interface Criteria extends PowerObject {
  setSort(text: string): number | null;
  setFilter(text: string): number | null;
}

class Button extends CommandButton {
  action = (): void => {};
  override onClicked = () => (this.action(), 0);
}

class CriteriaDialog extends Window {
  accepted = false;
  #tabOrder = 0;

  add<Added extends DragObject>(
    name: string,
    type: new () => Added,
    properties: Partial<Added>,
  ): Added {
    const isLabel = (type as unknown) === StaticText;
    return control(this, name, type, {
      ...properties,
      tabOrder: isLabel ? 0 : (this.#tabOrder += 10),
    });
  }

  /** Adds the buttons below the rest, and waits. `apply` says whether what was entered is valid. */
  ask(title: string, width: number, bottom: number, apply: () => boolean): boolean {
    const [x, y] = [width - PAD - BUTTON, bottom + PAD];
    this.add("cb_ok", Button, {
      ...placed(x - BUTTON - 8, y, BUTTON),
      text: "OK",
      default: true,
    }).action = () => {
      if ((this.accepted = apply())) closeWindow(this);
    };
    this.add("cb_cancel", Button, {
      ...placed(x, y, BUTTON),
      text: "Cancel",
      cancel: true,
    }).action = () => void closeWindow(this);
    Object.assign(this, {
      title,
      windowType: "response!",
      titleBar: true,
      controlMenu: true,
      center: true,
      backColor: BUTTON_FACE,
      width: unitsAcross(width + 8),
      height: unitsDown(y + LINE + PAD + 32),
    });
    openWindow(this, {});
    return this.accepted;
  }
}

const BUTTON_FACE = 67_108_864;

class w_specify_sort extends CriteriaDialog {}
class w_specify_filter extends CriteriaDialog {}

/** The columns that the user knows of. */
function shownColumns(dw: Engine): { name: string; label: string }[] {
  return dw.model.columns.flatMap((column) => {
    const shown = dw.model.controlOf(column);
    return shown && shown.text("visible") !== "0"
      ? { name: column.name, label: columnLabel(dw, shown) }
      : [];
  });
}

/** The painter parts its keys with spaces, and scripts with commas. */
function sortKeysIn(text: string): { name: string; descending: boolean }[] {
  return splitExpressions(text).flatMap((piece) =>
    Array.from(
      piece.matchAll(/(\S.*?)(?:\s+(?:a|as|asc|ascending|(d|ds|desc|descending))(?=\s|$)|$)/gis),
      ([, name = "", down]) => ({ name, descending: down !== undefined }),
    ),
  );
}

function askSort(dw: Engine, face: Criteria): boolean {
  const keys = sortKeysIn(dw.shared.owner.model.table.text("sort"));
  const choices = [{ name: "", label: "(none)" }, ...shownColumns(dw)];
  const indexOf = (name: string) =>
    choices.findIndex((each) => each.name === name.toLowerCase() || each.name === name);
  for (const { name } of keys) if (indexOf(name) < 0) choices.push({ name, label: name });
  const dialog = new w_specify_sort();
  const rows = Array.from({ length: Math.max(SORT_KEYS, keys.length + 1) }, (_, at) => {
    const y = PAD + at * (LINE + 8);
    dialog.add(`st_${at + 1}`, StaticText, {
      ...placed(PAD, y + 4, 56, 18),
      text: at === 0 ? "Sort by" : "Then by",
      backColor: BUTTON_FACE,
    });
    const list = dialog.add(`ddlb_${at + 1}`, DropDownListBox, {
      ...placed(PAD + 60, y, 220, 240),
      sorted: false,
      vScrollBar: true,
    });
    for (const { label } of choices) list.addItem(label);
    list.selectItem(indexOf(keys[at]?.name ?? "") + 1);
    const down = dialog.add(`cbx_${at + 1}`, CheckBox, {
      ...placed(PAD + 292, y, 100, 22),
      text: "Descending",
      checked: keys[at]?.descending ?? false,
      backColor: BUTTON_FACE,
    });
    return { list, down };
  });
  return dialog.ask("Specify Sort Columns", 420, PAD + rows.length * (LINE + 8) - 8, () => {
    const chosen = rows.flatMap(({ list, down }) => {
      const name = choices[listOf(list).selectedIndex - 1]?.name;
      return name ? `${name} ${down.checked ? "D" : "A"}` : [];
    });
    return face.setSort(chosen.join(", ")) === 1;
  });
}

class ColumnNames extends ListBox {
  action = (_name: string): void => {};
  override onDoubleClicked = () => (this.action(this.selectedItem() ?? ""), 0);
}

function askFilter(dw: Engine, face: Criteria): boolean {
  const dialog = new w_specify_filter();
  const label = (name: string, x: number, width: number, text: string) =>
    dialog.add(name, StaticText, { ...placed(x, PAD, width, 18), text, backColor: BUTTON_FACE });
  label("st_filter", PAD, 320, "Show the rows where");
  const box = dialog.add("mle_filter", MultiLineEdit, {
    ...placed(PAD, PAD + 22, 320, 150),
    text: dw.shared.owner.model.table.text("filter"),
  });
  label("st_columns", PAD + 332, 170, "Columns (double-click one)");
  const names = dialog.add("lb_columns", ColumnNames, {
    ...placed(PAD + 332, PAD + 22, 170, 150),
    vScrollBar: true,
  });
  for (const { name } of shownColumns(dw)) names.addItem(name);
  names.action = (name) => void (box.replaceText(`${name} `), box.setFocus());
  return dialog.ask("Specify Filter", 530, PAD + 172, () => {
    if (face.setFilter(box.text ?? "") === 1) return true;
    messageBox("Specify Filter", "The expression is not valid.", "exclamation!");
    box.setFocus();
    return false;
  });
}

/** Returns whether the user set new criteria. */
export function askCriteria(face: PowerObject, kind: "sort" | "filter"): boolean {
  const dw = engineOf(face);
  return dw !== undefined && (kind === "sort" ? askSort : askFilter)(dw, face as Criteria);
}
