import type { BoundExpression, BoundOf } from "../bound/expressions.js";
import type { LocalFacts } from "../bound/objects.js";
import type { Variable } from "../project/symbols.js";
import { isAggregate, isReference } from "../types/pb-type.js";

/** What is known at one point of a script, a bit for each fact; undefined where nothing arrives. */
export type State = bigint | undefined;

export function join(a: State, b: State): State {
  return a === undefined ? b : b === undefined ? a : a & b;
}

type Key = Variable | "parent" | BoundExpression;

/** A variable, or a chain of fields, that TypeScript narrows as one reference. */
export interface Slot {
  /** It holds a value that is not null; for an object, one that is valid. */
  readonly present: bigint;
  /** TypeScript may have narrowed it to a single value, or to null. */
  readonly pinned: bigint;
  /** It holds a valid object or a stand-in. */
  readonly checksItself: bigint;
  /** All three facts, and those of the fields below it. */
  all: bigint;
  readonly parent: Slot | undefined;
  readonly fields: Map<Key, Slot>;
  /** Only this script can change it. */
  readonly own: boolean;
}

/** The facts that a slot, and each field below it, is not null. */
export function presenceIn(slot: Slot): bigint {
  return [...slot.fields.values()].reduce(
    (all, field) => all | presenceIn(field),
    slot.present | slot.checksItself,
  );
}

/** Whether the use of an object's member needs a call of `valid`. */
export function needsCheck({ operand, early }: BoundOf<"valid">): boolean {
  if (!operand.nullable && !operand.pinned) return false;
  return !operand.checksItself || early === true;
}

/** Gives out the bits. */
export class Slots {
  /** Facts that any other script, once it runs, may make untrue. */
  exposed = 0n;
  /** Facts that an object is valid. */
  objects = 0n;
  /** Those of them that another script can make untrue, by destroying the object. */
  fragile = 0n;
  /** Facts about the properties of system classes, which a built-in may change by itself. */
  builtin = 0n;
  #next = 1n;
  readonly #root = this.#add(undefined, true);
  readonly #self = this.#add(undefined, false);

  constructor(
    private readonly locals: ReadonlyMap<Variable, LocalFacts>,
    private readonly isFragile: (object: BoundExpression) => boolean,
  ) {}

  of(value: BoundExpression): Slot | undefined {
    switch (value.kind) {
      case "this":
        return this.#self;
      case "valid":
        return needsCheck(value) ? undefined : this.of(value.operand);
      case "parent": {
        const object = this.of(value.object);
        return object && this.#field(object, "parent", false, value);
      }
      case "variable": {
        const { variable } = value;
        if (this.locals.get(variable)?.volatile) return undefined;
        const own = this.locals.has(variable) && variable.passing !== "ref";
        const shares = variable.passing === "readonly" && isAggregate(variable.type);
        return this.#field(this.#root, variable, own && !shares, value);
      }
      case "field": {
        const object = value.variable.indirect ? undefined : this.of(value.object);
        const own = object?.own === true && isAggregate(value.object.type);
        return object && this.#field(object, value.variable, own, value);
      }
      default:
        return undefined;
    }
  }

  /** The fact that a slot was last assigned at this place in the script. */
  assignment(slot: Slot, target: BoundExpression): bigint {
    return this.#field(slot, target, true).pinned;
  }

  #field(parent: Slot, key: Key, own: boolean, value?: BoundExpression): Slot {
    let slot = parent.fields.get(key);
    if (!slot) {
      slot = this.#add(parent, own);
      parent.fields.set(key, slot);
      const valid = slot.present | slot.checksItself;
      if (value?.kind === "field" && value.variable.owner?.package) this.builtin |= valid;
      if (value && isReference(value.type)) {
        this.objects |= valid;
        if (this.isFragile(value)) this.fragile |= valid;
      }
    }
    return slot;
  }

  #add(parent: Slot | undefined, own: boolean): Slot {
    const present = this.#next;
    const pinned = present << 1n;
    const checksItself = present << 2n;
    const all = present | pinned | checksItself;
    this.#next = present << 3n;
    if (!own) this.exposed |= present | checksItself;
    for (let above = parent; above; above = above.parent) above.all |= all;
    return { present, pinned, checksItself, all, parent, fields: new Map(), own };
  }
}
