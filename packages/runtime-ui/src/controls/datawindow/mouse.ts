import { type Any, isValid } from "@pb2ts/runtime-core";
import {
  chooseNode,
  type Control,
  type Engine,
  engineKey,
  focusSpot,
  hitAt,
  horizontalScroll,
  pickChoice,
  pointAt,
  showsSheets,
  type Spot,
  toggleCheckBox,
  toggleNode,
  topOf,
  viewOf,
} from "@pb2ts/runtime-datawindow/control";
import { textWidth } from "@pb2ts/runtime-graphics";
import { pointerIn } from "../../desktop/pointer.js";
import type { Mouse } from "../../objects/user-input.js";
import type { Part } from "../../protocol/input.js";
import { MaskEditor } from "../edits/mask-editor.js";
import { pressButton } from "./button-actions.js";
import { columnListOf } from "./column-list.js";
import { TITLE_HEIGHT } from "./datawindow-view.js";
import type { DataWindow } from "./datawindow.js";
import { spin, textLayoutOf, usersEditor } from "./edit-box.js";
import { currentSpot, editedControl, hasList, partOf, readPart, takesText } from "./parts.js";

const EVENTS = {
  right: {
    down: ["pbm_dwnrbuttondown"],
    up: ["pbm_dwnrbuttonup", "pbm_dwnrbuttonclk"],
    double: ["pbm_dwnrbuttondblclk"],
  },
  middle: { down: ["pbm_dwnmbuttonclk"], up: [], double: ["pbm_dwnmbuttondblclk"] },
} as const;

/** The part on which the left button went down. */
class Press {
  part: Part | undefined;
}

/** The point in the content, and the cell there. The part is trusted first: it is what the user saw. */
function placeOf(control: DataWindow, { part, x, y }: Pick<Mouse, "part" | "x" | "y">) {
  const dw = control[engineKey];
  const point = {
    x: x + horizontalScroll(dw).position,
    y: y - (control.titleBar ? TITLE_HEIGHT : 0),
  };
  const named = part === undefined ? undefined : readPart(dw, part.replace(/~+/, ""));
  if (named && named.control?.kind !== "graph") return { spot: named, point, within: point };
  const viewport = viewOf(dw).viewport(topOf(dw));
  const hit = hitAt(viewport, point);
  const band = viewport.bands.find(({ cells }) => hit.cell && cells.includes(hit.cell));
  const isBelow =
    hit.band === "detail" &&
    !viewport.bands.some(
      (each) =>
        each.band === "detail" &&
        (each.y + each.height) * viewport.scale > point.y &&
        each.y * viewport.scale <= point.y,
    );
  const spot = named ?? {
    band: hit.band,
    row: isBelow ? 0 : hit.row,
    control: dw.model.named(hit.cell?.name ?? "")?.control,
    piece: "",
  };
  const within = {
    x: point.x / viewport.scale - (band?.x ?? 0) - (hit.cell?.x ?? 0),
    y: point.y / viewport.scale - (band?.y ?? 0) - (hit.cell?.y ?? 0),
  };
  return { spot, point, within };
}

/** What DragWithin and DragDrop get after the source. */
export function dropArgumentsOf(control: DataWindow, part: Part | undefined): Any[] {
  const { spot, within } = placeOf(control, { part, ...pointerIn(control) });
  return pointAt(control[engineKey], spot, within);
}

/** A click that enters a column puts the caret where it fell, unless all is to be selected. */
function placeCaret(dw: Engine, { control, row }: Spot, x: number): void {
  const [editor, layout] = [usersEditor(dw), control && textLayoutOf(dw, control, row)];
  if (!editor || !layout || editor.selected !== "" || editor instanceof MaskEditor) return;
  const { text } = editor;
  let caret = layout.isLeft && !layout.isTall ? 0 : text.length;
  while (
    caret < text.length &&
    textWidth(text.slice(0, caret + 1), layout.font) - layout.font.size / 4 < x - layout.box.x
  )
    caret++;
  editor.moveCaret(caret, false);
}

function pressColumn(dw: Engine, control: Control, piece: string): void {
  if (control.editStyle === "checkbox") toggleCheckBox(dw, control);
  else if (control.editStyle === "radiobuttons") pickChoice(dw, Number.parseInt(piece));
  else if (piece === "up" || piece === "down") spin(dw, piece === "up" ? 1 : -1);
  else if (hasList(control) && (piece === "arrow" || !takesText(control)))
    columnListOf(dw).toggle();
}

function pressLeft(dw: Engine, spot: Spot & { piece: string }, x: number, isSecond: boolean): void {
  const level = dw.model.is("treeview") ? Number(/^header\.(\d+)$/.exec(spot.band)?.[1]) : NaN;
  if (dw.model.groups[level - 1] && spot.row > 0 && spot.row <= dw.rowCount && !showsSheets(dw)) {
    if (spot.piece === "node" || isSecond) toggleNode(dw, { row: spot.row, level });
    else if (dw.model.section("tree").flag("selectnodebymouse"))
      chooseNode(dw, { row: spot.row, level });
    return;
  }
  const wasCurrent = partOf(spot) === partOf(currentSpot(dw));
  if (!focusSpot(dw, spot) || !spot.control || spot.control !== editedControl(dw)) return;
  if (!wasCurrent) placeCaret(dw, spot, x);
  pressColumn(dw, spot.control, spot.piece);
}

export function useMouse(control: DataWindow, mouse: Mouse): void {
  const dw = control[engineKey];
  const { action, button, part } = mouse;
  const list = columnListOf(dw);
  if (list.isOpen && /^\d+$/.test(part ?? "")) {
    if (action === "up" && button === "left" && part !== "0") list.pick(Number(part) - 1);
    return;
  }
  const { spot, point, within } = placeOf(control, mouse);
  const place = [mouse.x, mouse.y, ...pointAt(dw, spot, within)] as const;
  if (action === "move") return void dw.fire("pbm_dwnmousemove", ...place);
  if (action !== "up") dw.view.clicked = dw.view.pointer;
  if (action !== "up" && partOf(spot) !== partOf(currentSpot(dw))) list.close();
  if (button === "right" || button === "middle") {
    for (const id of EVENTS[button][action]) dw.fire(id, ...place);
  } else if (action === "up") {
    const isPressed = mouse.clicked && dw.stateOf(Press).part === partOf(spot);
    dw.stateOf(Press).part = undefined;
    if (isPressed && spot.control?.kind === "button" && !showsSheets(dw))
      pressButton(control, spot);
    dw.fire("pbm_dwnlbuttonup", ...place);
  } else {
    const { model } = dw;
    if (action === "down") dw.fire("pbm_dwnlbuttondown", ...place);
    const refused =
      dw.fire(action === "down" ? "pbm_dwnlbuttonclk" : "pbm_dwnlbuttondblclk", ...place) === 1;
    // The script may have closed the window, or loaded another DataWindow object.
    if (refused || !isValid(control) || dw.model !== model) return;
    dw.stateOf(Press).part = partOf(spot);
    pressLeft(dw, spot, point.x, action === "double");
  }
}
