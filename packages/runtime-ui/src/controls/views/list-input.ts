import { fireEventId, type KeyCode } from "@pb2ts/runtime-core";
import { keyDown } from "../../desktop/keyboard.js";
import {
  ImpossibleInputError,
  type Aiming,
  type AimingText,
  type InputBehavior,
  type Mouse,
} from "../../objects/user-input.js";
import { followItemDrag } from "./item-dragging.js";
import { toggledState } from "./item-looks.js";
import type { ListDisplay } from "./list-display.js";
import { rowsOf, type ListRow } from "./list-rows.js";
import type { ListView } from "./list-view.js";

/** An item's label or index, or a heading. */
type Target = string | number | { column: number };

export type ListInput = InputBehavior & Aiming<[target: Target]> & AimingText;

export function listInput(control: ListView, display: ListDisplay): ListInput {
  const list = rowsOf(control);
  const indexAt = (part: string | undefined) => {
    const index = Number.parseInt(part ?? "");
    return list.rows[index - 1] ? index : -1;
  };
  const check = (row: ListRow) =>
    list.change(
      row,
      { selected: row.item.selected === true, hasFocus: row.item.hasFocus === true },
      () => void (row.item.statePictureIndex = toggledState(row.item)),
    );

  const select = (index: number, toggles = false) => {
    const row = list.rows[index - 1];
    if (!row) return;
    const anchor = control.extendedSelect && keyDown("keyshift!") ? display.anchor || index : index;
    const [low, high] = [Math.min(anchor, index), Math.max(anchor, index)];
    display.anchor = anchor;
    list.takeFromOthers(row, !toggles, true);
    for (const other of list.rows.slice(low - 1, high))
      if (other !== row) list.change(other, { selected: true, hasFocus: false });
    list.change(row, { selected: !(toggles && row.item.selected), hasFocus: true });
  };

  const mouse = (event: Mouse) => {
    const { action, button, part, clicked } = event;
    const column = Number(/^column (\d+)$/.exec(part ?? "")?.[1]);
    if (list.columns[column - 1]) {
      if (clicked && control.buttonHeader) fireEventId(control, "pbm_lvncolumnclick", column);
      return;
    }
    const index = indexAt(part);
    const row = list.rows[index - 1];
    followItemDrag(control, "lvn", event, row && index);
    const modified = keyDown("keycontrol!") || keyDown("keyshift!");
    // A press on one of several selected items may be the start of dragging them all.
    if (clicked && row?.item.selected && !modified && !part?.endsWith(" state")) select(index);
    if ((action !== "down" && action !== "double") || button === "middle") return;
    if (row && control.checkBoxes && part?.endsWith(" state")) check(row);
    else if (action === "down" && (modified || !row?.item.selected))
      select(index, control.extendedSelect === true && keyDown("keycontrol!"));
    const [side, kind] = [button === "right" ? "r" : "", action === "double" ? "double" : ""];
    fireEventId(control, `pbm_lvn${side}${kind}clicked`, index);
    const activates = action === (control.oneClickActivate ? "down" : "double");
    if (row && button === "left" && activates) fireEventId(control, "pbm_lvnitemactivate", index);
  };

  const press = (key: KeyCode) => {
    const { current, across } = display;
    const row = list.rows[current - 1];
    const line = display.scrolling.destination(key, Math.floor((current - 1) / across));
    const total = list.rows.length;
    if (key === "keyhome!" || key === "keyend!") select(key === "keyhome!" ? 1 : total);
    else if (line !== undefined)
      select(Math.min(line * across + (Math.max(current - 1, 0) % across) + 1, total));
    else if (across > 1 && /(left|right)arrow/.test(key))
      select(current + (key === "keyleftarrow!" ? -1 : 1));
    else if (key === "keydelete!" && control.canDeleteItems)
      for (const each of list.rows.filter(({ item }) => item.selected)) list.delete(each);
    else if (key === "keyspacebar!" && row) {
      if (control.checkBoxes) check(row);
      else select(current, control.extendedSelect === true && keyDown("keycontrol!"));
    } else {
      // The window's default button gets Enter too.
      if (key === "keyenter!" && row) fireEventId(control, "pbm_lvnitemactivate", current);
      return false;
    }
    return true;
  };

  return display.editing.around({
    keyEventId: "pbm_lvnkeydown",
    ownDrags: true,
    ...display.scrolling.behavior,
    commands: display.commands,
    mouse,
    press,
    currentPart: () => String(control.selectedIndex()),
    dropArguments: (part: string | undefined) => [indexAt(part)],
    character: (text: string) => select(control.findItem(display.current, text, true, true) ?? 0),
    aim(target: Target) {
      const refuse = (what: string) =>
        new ImpossibleInputError(`${control.className()} has no ${what}.`);
      if (typeof target === "object") {
        if (!list.columns[target.column - 1]) throw refuse(`column ${target.column}`);
        return `column ${target.column}`;
      }
      const index =
        typeof target === "number"
          ? target
          : list.find(0, false, ({ labels }) => labels[0] === target);
      if (!list.rows[index - 1]) throw refuse(`item ${target}`);
      return String(index);
    },
  });
}
