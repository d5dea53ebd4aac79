import type { PowerObject } from "@pb2ts/runtime-core";
import type { Point } from "@pb2ts/runtime-graphics";
import { boxOf, unitsAcross, unitsDown, type Bounded } from "../objects/looks.js";
import { workspaceCorner } from "../windows/placement.js";
import { windowOf } from "../windows/window-state.js";

let position: Point | undefined;

/** Where on the screen a control's corner is, or that of a window's workspace, in pixels. */
export function cornerOf(object: PowerObject | undefined): Point {
  if (!object) return { x: 0, y: 0 };
  const window = windowOf(object);
  if (window === object) return workspaceCorner(window);
  const [outer, { x, y }] = [cornerOf(object.parent), boxOf(object as Bounded)];
  return { x: outer.x + x, y: outer.y + y };
}

export function movePointer(over: PowerObject, { x, y }: Point): void {
  const corner = cornerOf(over);
  position = { x: corner.x + x, y: corner.y + y };
}

export function forgetPointer(): void {
  position = undefined;
}

/** The pointer's place in pixels, from an object's corner or else from the screen's. */
export function pointerIn(object?: PowerObject): Point {
  const corner = cornerOf(object);
  const { x, y } = position ?? corner;
  return { x: x - corner.x, y: y - corner.y };
}

/** The same in PowerBuilder units. */
export function pointerUnitsIn(object?: PowerObject): Point {
  const { x, y } = pointerIn(object);
  return { x: unitsAcross(x), y: unitsDown(y) };
}
