import { postNamedEvent, triggerNamedEvent } from "../events/trigger-event.js";
import { initialValueOf } from "../reflection/declared-types.js";
import { classDefinitionOf } from "../reflection/type-definitions.js";
import { bindLate } from "./late-bound.js";

bindLate({
  triggerEvent: triggerNamedEvent,
  postEvent: postNamedEvent,
  classDefinitionOf,
  initialValueOf,
});

export {
  className,
  datatypeOf,
  nullLike,
  Tagged,
  toAny,
  untag,
  type Any,
  type Untagged,
} from "../any/any.js";
export { fromAny } from "../any/conversion.js";
export * from "../any/operators.js";
export { dot, refToDot, setDot } from "../dynamic/dot.js";
export * from "../dynamic/column-types.js";
export * from "../dynamic/invoke.js";
export { methodsByName } from "../reflection/renamed-methods.js";
export * from "../dynamic/protocol.js";
export * from "../errors/halt.js";
export * from "../errors/not-implemented.js";
export * from "../errors/numbered-errors.js";
export { locateErrorsWith, type ScriptPosition } from "../errors/script-position.js";
export { populateErrorFrom, signalErrorsWith } from "../errors/system-error.js";
export * from "../dynamic/posted-calls.js";
export { stringAtAddress } from "../events/addresses.js";
export { eventsOf, fireEventId, hasEventScript, type Argument } from "../events/firing.js";
export {
  clearPosted,
  drainPosted,
  post,
  postCall,
  runNextPosted,
  type Posting,
} from "../events/posted-queue.js";
export { variablesOf, type ClassVariable } from "../reflection/declared-types.js";
export {
  findClass,
  findGlobalVariable,
  loadProject,
  projectLibraries,
  projectObjects,
  whenLoaded,
  type ProjectReflection,
} from "../reflection/project.js";
export { declareSystemClass, registerSystemClasses } from "../reflection/system-class.js";
export * from "../variables/array-functions.js";
export { PbArray, type Bounds } from "../variables/array.js";
export { assign, copy } from "../variables/copying.js";
export { decimalArray } from "../variables/decimal-array.js";
export * from "../variables/lending.js";
export * from "../variables/ref.js";
export {
  initialValue,
  registerBlob,
  type Datatypes,
  type TypeName,
  type TypeSpec,
  type ValueOf,
} from "../variables/type-spec.js";
export { registerContextService } from "./context-services.js";
export * from "./controls.js";
export * from "./global-objects.js";
export * from "./global-variables.js";
export { create, createUsing, destroy, fireConstructors, fireDestructors } from "./lifetime.js";
export { copyStateFrom, releaseResources } from "./object-state.js";
export type { Maybe, PbClass } from "./power-object.js";
export * from "./property-changes.js";
export { objectVariables, orUnset } from "./stand-ins.js";
export {
  assertValid,
  cast,
  isInvalid,
  isNull,
  isValid,
  markNull,
  valid,
  validity,
  type Live,
} from "./validity.js";
