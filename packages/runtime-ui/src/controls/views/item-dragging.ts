import { fireEventId } from "@pb2ts/runtime-core";
import type { DragObject } from "../../objects/drag-object.js";
import { hiddenState } from "../../objects/hidden-state.js";
import type { Mouse } from "../../objects/user-input.js";

/** How far the pointer moves before a press becomes a drag, in pixels. */
const threshold = 4;

const pressOf = hiddenState(
  (_control: DragObject): { start?: (Mouse & { item: number }) | undefined } => ({}),
);

/** Fires BeginDrag or BeginRightDrag once the pointer has pulled an item away. */
export function followItemDrag(
  control: DragObject,
  family: "tvn" | "lvn",
  mouse: Mouse,
  item: number | undefined,
): void {
  const press = pressOf(control);
  const { start } = press;
  if (mouse.action !== "move") {
    press.start = mouse.action === "down" && item ? { ...mouse, item } : undefined;
  } else if (
    start &&
    mouse.button &&
    Math.hypot(mouse.x - start.x, mouse.y - start.y) > threshold
  ) {
    press.start = undefined;
    const left = start.button === "left";
    if (left && control.dragAuto) control.drag("begin!");
    fireEventId(control, `pbm_${family}begin${left ? "" : "right"}drag`, start.item);
  }
}
