import {
  type Any,
  createUsing,
  dot,
  findClass,
  findGlobalVariable,
  type Maybe,
  type PbClass,
  type PowerObject,
  ref,
  type Ref,
  setDot,
} from "@pb2ts/runtime-core";
import { storeParameter } from "../objects/instantiation.js";
import { open, openSheet } from "../windows/open.js";
import { isFrame, openWindows } from "../windows/window-state.js";
import type { Window } from "../windows/window.js";
import type { Given, Opening } from "./trial.js";

export function classNamed<Instance extends PowerObject>(name: string): PbClass<Instance> {
  const type = findClass(name);
  if (!type) throw new Error(`${name} could not be converted`);
  return type as PbClass<Instance>;
}

export function variableNamed<Instance extends PowerObject>(name: string): Ref<Maybe<Instance>> {
  return (findGlobalVariable(name) as Ref<Maybe<Instance>>) ?? ref(undefined);
}

/** The open window of just that class. */
export function openedAs(name: string): Window | undefined {
  const type = findClass(name);
  return openWindows().find((window) => window.constructor === type);
}

/** Opens a window into its global variable. For a response window, it returns once that has closed. */
export function carryOut({ window, frame, layered, parameter }: Opening): void {
  const [variable, type] = [variableNamed<Window>(window), classNamed<Window>(window)];
  const frames = frame ? openWindows().filter(isFrame) : [];
  const named = typeof frame === "string" ? openedAs(frame) : undefined;
  const parent = named ?? frames[0];
  // What the start-up left in the Message object is no parameter.
  storeParameter(valueOf(parameter));
  if (parent) openSheet(variable, type, parent, 0, layered ? "layered!" : "original!");
  else open(variable, type);
}

function valueOf(parameter: Given = ""): Any {
  if (typeof parameter !== "object") return parameter;
  if ("variable" in parameter) {
    const [name = "", ...path] = parameter.variable.split(".");
    const variable = findGlobalVariable(name);
    if (!variable) throw new Error(`There is no global variable ${name}`);
    // A sheet is often opened into a local variable.
    return dot(openedAs(name) ?? variable.value, ...path);
  }
  const object = createUsing(parameter.type);
  for (const [name, value] of Object.entries(parameter.values ?? {}))
    setDot(object, name, valueOf(value));
  return object;
}
