import { isValid, type Long, type Maybe, type PowerObject } from "@pb2ts/runtime-core";
import { DrawObject } from "../generated/DrawObject.js";
import { UserObject } from "../objects/user-object.js";

// A WeakRef would free nothing here: it holds on until the program returns to Node's event loop.
const objects = new Map<number, PowerObject>();
const handles = new WeakMap<PowerObject, number>();
let lastHandle = 0x10000;
let sweepAt = 64;

/** A number that stands for the object in Send, Post and the portable Windows functions. */
export function handle(object: Maybe<PowerObject>, previousInstance?: boolean | null): Long {
  if (!isValid(object) || previousInstance || object instanceof DrawObject) return 0;
  if (isOnUncreatedPage(object)) return 0;
  let number = handles.get(object);
  if (number === undefined) {
    if (objects.size >= sweepAt) sweep();
    handles.set(object, (number = ++lastHandle));
    objects.set(number, object);
  }
  return number;
}

export function objectWithHandle(number: number): PowerObject | undefined {
  const object = objects.get(number);
  return isValid(object) ? object : undefined;
}

function sweep(): void {
  for (const [number, object] of objects) if (!isValid(object)) objects.delete(number);
  sweepAt = 2 * objects.size + 64;
}

function isOnUncreatedPage({ parent }: PowerObject): boolean {
  const onPage = parent instanceof UserObject && parent.parent?.typeOf() === "tab!";
  return onPage ? !parent.pageCreated() : parent !== undefined && isOnUncreatedPage(parent);
}
