import { isValid, type DragModes, type Maybe } from "@pb2ts/runtime-core";
import type { Part } from "../protocol/index.js";
import type { Window } from "../windows/window.js";
import type { DragObject } from "./drag-object.js";
import { fireSystemEvent } from "./system-events.js";
import { userInput } from "./user-input.js";

let dragged: DragObject | undefined;
let over: { target: Window | DragObject; part: Part | undefined } | undefined;

/** The control that is being dragged, or an invalid object. */
export function draggedObject(): Maybe<DragObject> {
  return isValid(dragged) ? dragged : undefined;
}

/** Ending a drag over a target drops the control there. */
export function changeDragMode(control: DragObject, mode: DragModes): number {
  if (mode === "begin!" ? draggedObject() : dragged !== control) return -1;
  const last = over;
  over = undefined;
  try {
    if (mode === "end!" && last) fireOver(last, "dragdrop", control);
  } finally {
    dragged = mode === "begin!" ? control : undefined;
  }
  return 1;
}

/** The pointer has moved during a drag, or let go. Over nothing, there is no target. */
export function dragOver(
  target: Window | DragObject | undefined,
  part: Part | undefined,
  drop: boolean,
): void {
  const [source, previous] = [dragged, over?.target];
  if (!source) return;
  const place = target && { target, part };
  over = undefined;
  if (previous !== target) {
    if (previous) fireSystemEvent(previous, "dragleave", [source]);
    if (target) fireSystemEvent(target, "dragenter", [source]);
  }
  if (place && !drop) fireOver(place, "dragwithin", source);
  if (dragged === source) over = place;
  if (drop) changeDragMode(source, "end!");
}

function fireOver({ target, part }: NonNullable<typeof over>, event: string, source: DragObject) {
  if (!isValid(target)) return;
  const behavior = userInput in target ? target[userInput]() : {};
  const item = Number.parseInt(part ?? "") || 0;
  const place = behavior.dropArguments?.(part) ?? [item];
  fireSystemEvent(target, event, [source, ...place]);
}

export function forgetDrag(): void {
  dragged = over = undefined;
}
