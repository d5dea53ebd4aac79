import {
  destroy,
  isValid,
  type Any,
  type Integer,
  type Long,
  type Maybe,
  type PbArray,
  type PowerObject,
  type Ref,
  type PbClass,
} from "@pb2ts/runtime-core";
import { liveIn, place, removeFrom } from "./containers.js";
import type { DragObject } from "./drag-object.js";
import { classToOpen, storeParameter } from "./instantiation.js";
import { raise } from "./layers.js";
import type { WindowObject } from "./window-object.js";

type Variable = [variable: Ref<Maybe<DragObject>>, declared: PbClass<DragObject>];
/** A class name may come before the two coordinates. */
type Where = (string | Long | null | undefined)[];

export type OpenControlArguments = [...Variable, ...where: Where];
export type OpenControlWithParmArguments = [...Variable, parameter: Any, ...where: Where];

interface Container extends PowerObject {
  readonly control: PbArray<Maybe<WindowObject>>;
}

/** OpenUserObject, for a window or a user object. */
export function openControl(
  container: Container,
  [variable, declared, ...where]: OpenControlArguments,
): Integer | null {
  if (where.includes(null)) return null;
  const name = where.find((each) => typeof each === "string");
  // As with Open, a variable that holds an open object gets no second one.
  const held = variable.value;
  if (name === undefined && isValid(held) && liveIn(container.control).includes(held)) return 1;
  const type = classToOpen(declared, name);
  const [x = 0, y = 0] = where.filter((each) => typeof each === "number");
  const control = new type();
  control.parent = container;
  control.move(x, y);
  container.control.set(container.control.length + 1, control);
  variable.value = control;
  raise(control);
  place(control);
  return 1;
}

export function openControlWithParm(
  container: Container,
  [variable, declared, parameter, ...where]: OpenControlWithParmArguments,
): Integer | null {
  return storeParameter(parameter) ? openControl(container, [variable, declared, ...where]) : null;
}

export function closeControl(container: Container, control: Maybe<DragObject>): Integer | null {
  if (control === null) return null;
  if (!isValid(control) || !removeFrom(container.control, control)) return -1;
  destroy(control);
  return 1;
}
