import {
  type Any,
  type Argument,
  DWRuntimeError,
  dynamicCall,
  dynamicGet,
  dynamicSet,
  type ExceptionAction,
  invokeEvent,
  isNumeric,
  isValid,
  type PathStep,
  ref,
  runtimeError,
  untag,
} from "@pb2ts/runtime-core";
import type { Engine } from "../engine/engine.js";
import { DWObjectBase } from "../generated/DWObject.base.js";
import { AccessFault, readData, writeData } from "./data-expressions.js";
import { reported } from "./describe.js";
import { type Destination, follow } from "./dot-notation.js";

const place = Symbol("place");

function read(destination: Destination): Any {
  if (destination.kind === "data") return readData(destination.range);
  if (destination.kind === "report") return objectAt(destination.dw, destination.path);
  return destination.kind === "property"
    ? reported(destination.property)
    : objectFor(destination.dw, destination.name);
}

function write(destination: Destination, source: Any): void {
  if (destination.kind === "data") return writeData(destination.range, source);
  const value = untag(source);
  if (typeof value !== "string" && typeof value !== "boolean" && !isNumeric(value))
    throw new AccessFault(37);
  const plain = typeof value === "object" || typeof value === "bigint" ? value.toString() : value;
  if (destination.kind !== "property" || !destination.property.set?.(plain))
    throw new AccessFault();
}

/** Fires the Error event, whose script may pass over the fault or give a value in its place. */
function recover(dw: Engine, { number }: AccessFault, path: readonly PathStep[]): Any {
  const name = path.findLast((step) => typeof step === "string")?.toLowerCase() ?? "";
  const error = runtimeError(number, `${runtimeError(number).text} ${name}`, DWRuntimeError);
  const [action, substitute] = [ref<ExceptionAction>("exceptionfail!"), ref<Any>(undefined)];
  const position = [error.objectName, error.class, error.routineName, error.line];
  invokeEvent(dw.owner.face, "error", number, error.text, ...position, action, substitute);
  if (action.value === "exceptionsubstitutereturnvalue!") return substitute.value;
  if (action.value === "exceptionignore!") return null;
  throw error;
}

/** `dw.Object`, or one control in it, as events pass it. Its members are reached by dot notation. */
export class DWObject extends DWObjectBase {
  [place]: { readonly dw: Engine; readonly path: readonly PathStep[] } | undefined;

  [dynamicGet](path: readonly PathStep[]): Any {
    return this.#access(path, read);
  }

  [dynamicSet](path: readonly PathStep[], value: Any): void {
    this.#access(path, (destination) => {
      write(destination, value);
      this[place]?.dw.owner.progressed?.();
      return undefined;
    });
  }

  /** The functions behind dot notation, which scripts call to reach a name that is in a variable. */
  [dynamicCall](name: string, [member, value]: readonly Argument[]): Any {
    const action = /^(?:__)?(get|set)_attribute$/i.exec(name)?.[1]?.toLowerCase();
    if (!action || typeof member !== "string")
      throw runtimeError(65, `Dynamic function not found: dwobject.${name}`);
    if (action === "get") return this[dynamicGet]([member]);
    this[dynamicSet]([member], value as Any);
    return 1;
  }

  #access(steps: readonly PathStep[], use: (destination: Destination) => Any): Any {
    if (!this[place]) throw runtimeError(2);
    const { dw, path: start } = this[place];
    const path = start.length === 0 ? steps : [...start, ...steps];
    try {
      return use(follow(dw, path));
    } catch (error) {
      if (error instanceof AccessFault) return recover(dw, error, path);
      throw error;
    }
  }
}

function objectAt(dw: Engine, path: readonly PathStep[]): DWObject {
  const object = new DWObject();
  object[place] = { dw, path };
  return object;
}

class KnownObjects {
  readonly byName = new Map<string | undefined, DWObject>();
}

/** The DWObject of a control or of "datawindow"; with no name, the `Object` property itself. */
export function objectFor(dw: Engine, name?: string): DWObject {
  const { byName } = dw.stateOf(KnownObjects);
  let object = byName.get(name);
  // Scripts destroy a DWObject when they have done with it, which must not harm the next one.
  if (!isValid(object)) byName.set(name, (object = objectAt(dw, name === undefined ? [] : [name])));
  return object;
}
