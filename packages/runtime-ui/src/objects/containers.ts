import {
  arrayOf,
  assign,
  childrenOf,
  fireEventId,
  isValid,
  type Maybe,
  type PbArray,
  type PowerObject,
} from "@pb2ts/runtime-core";
import { startReporting } from "../host/property-reports.js";
import { raise } from "./layers.js";
import type { WindowObject } from "./window-object.js";

/** The method with which a control builds its contents itself, as a Tab does. */
export const buildContents = Symbol("buildContents");
/** The method that is called once a control's Constructor event has run. */
export const afterConstructor = Symbol("afterConstructor");

interface Built extends PowerObject {
  readonly bringToTop?: boolean | null;
  [buildContents]?(): void;
  [afterConstructor]?(): void;
}

const controlArrays = new WeakMap<PowerObject, PbArray<Maybe<WindowObject>>>();
const placed = new WeakSet<PowerObject>();

/** The Control array of a window or user object. It starts as the painted controls of one class. */
export function controlArrayOf<Control extends WindowObject>(
  container: PowerObject,
  type: new () => Control,
): PbArray<Maybe<Control>> {
  let controls = controlArrays.get(container);
  if (!controls) {
    const painted = childrenOf(container).filter(
      (child): child is Control => child instanceof type,
    );
    controlArrays.set(container, (controls = arrayOf(type, painted)));
  }
  return controls as PbArray<Maybe<Control>>;
}

/** The live objects in a Control or Item array. */
export function liveIn<Item extends PowerObject>(array: PbArray<Maybe<Item>>): Item[] {
  return [...array].filter((item): item is Item => isValid(item));
}

/** Takes an object out of a Control array. False if it is not there. */
export function removeFrom<Item extends PowerObject>(
  array: PbArray<Maybe<Item>>,
  item: Item,
): boolean {
  const others = [...array].filter((each) => each !== item);
  if (others.length === array.length) return false;
  assign(array, others);
  return true;
}

/** Whether an object is on a window, so that changing it has effects. */
export function isPlaced(object: PowerObject): boolean {
  return placed.has(object) && isValid(object);
}

/** Brings an object into being. What it contains is constructed before it is. */
export function place(object: Built): void {
  if (placed.has(object) || !isValid(object)) return;
  if (object[buildContents]) object[buildContents]();
  else placeContents(object);
  placeAlone(object);
}

export function placeContents(container: PowerObject): void {
  for (const child of childrenOf(container)) place(child);
}

/** Brings an object into being and leaves its contents for later. */
export function placeAlone(object: Built): void {
  if (placed.has(object) || !isValid(object)) return;
  placed.add(object);
  if (object.bringToTop) raise(object);
  startReporting(object);
  fireEventId(object, "pbm_constructor");
  object[afterConstructor]?.();
}
