import type { Routine, Variable } from "../project/symbols.js";
import { isScalar, type PbType } from "../types/pb-type.js";
import { symbolKey } from "./keys.js";

// The claims that something may be null. Each is undefined where that must be taken for granted.

/** An enumerated variable starts as null, and objects have a treatment of their own. */
function isTracked(type: PbType): boolean {
  return isScalar(type) && type.kind !== "enumeration";
}

/** An instance, shared or global variable of the project, or a structure's field. */
export function variableClaim(variable: Variable): string | undefined {
  const { type, owner, indirect } = variable;
  return isTracked(type) && owner?.object && !indirect ? `null ${symbolKey(variable)}` : undefined;
}

/** That a script sets an object variable to null, which built-ins tell from having no object. */
export function nullObjectClaim(variable: Variable): string {
  return `null object ${symbolKey(variable)}`;
}

/** The routine whose method a call reaches first. An event with no script overrides nothing. */
function implemented(routine: Routine): Routine {
  const { kind, owner, name, overrides } = routine;
  const scripted = owner?.declaration?.scriptedEvents.includes(name.toLowerCase());
  return kind === "event" && overrides && !scripted ? implemented(overrides) : routine;
}

/** It covers the results of the routine's overrides too. */
export function resultClaim(given: Routine): string | undefined {
  const routine = implemented(given);
  if (!isTracked(routine.returns) || routine.builtin || routine.owner?.package) return undefined;
  return `null ${symbolKey(routine)}()`;
}

/** The first declaration of a function, whose parameters all its overrides share. */
export function rootOf(routine: Routine): Routine {
  return routine.overrides ? rootOf(routine.overrides) : routine;
}

/**
 * An event that is triggered by name gets nulls, and a DataWindow's expression may give one to a
 * global function. So only the parameters of classes' functions are tracked.
 */
export function parameterClaim(routine: Routine, position: number): string | undefined {
  const root = rootOf(routine);
  const parameter = root.parameters[position];
  if (root.kind === "event" || !root.owner?.object || !root.header) return undefined;
  if (!parameter || parameter.passing === "ref" || !isTracked(parameter.type)) return undefined;
  return `null ${symbolKey(root)}(${position})`;
}
