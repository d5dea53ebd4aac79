import type { BoundExpression, BoundOf } from "../bound/expressions.js";
import type { ProjectIndex } from "../project/project-index.js";
import {
  type ClassSymbol,
  inheritsFromSystem,
  type Routine,
  type RoutineParameter,
  type Variable,
} from "../project/symbols.js";
import { isReference } from "../types/pb-type.js";
import { destructionClaim, isDestructible, mayLeakItself } from "./destruction.js";
import { nullObjectClaim, parameterClaim, resultClaim, variableClaim } from "./null-claims.js";
import type { CatalogFunction } from "../catalog/catalog-types.js";
import { referenceClaim } from "./references.js";

/** What analysis and the emitter may take from the project's facts. Off, they assume the worst. */
export class Inference {
  readonly on: boolean;

  constructor(
    readonly index: ProjectIndex,
    simplify: boolean,
  ) {
    this.on = simplify && index.style.version >= 2;
  }

  mayBeNull(variable: Variable): boolean {
    return !(this.on && variable.nonnull) && this.#mayHold(variableClaim(variable));
  }

  /** When a built-in's result can be null. A class of the project may replace a method. */
  nullsOf({ callee, replaceable }: BoundOf<"call">): CatalogFunction["nulls"] | undefined {
    const nulls = callee.builtin?.nulls;
    return nulls === "with-arguments" && callee.owner && (replaceable || !this.on)
      ? "always"
      : nulls;
  }

  /** How an argument is passed. A `ref` one that could as well go by value does. */
  passing(routine: Routine, position: number): RoutineParameter["passing"] | undefined {
    const declared = routine.parameters[position]?.passing;
    return this.#mayHold(referenceClaim(routine, position)) ? declared : "value";
  }

  mayGetNull(routine: Routine, position: number): boolean {
    return this.#mayHold(parameterClaim(routine, position));
  }

  mayReturnNull(routine: Routine): boolean {
    return this.#mayHold(resultClaim(routine));
  }

  /**
   * Whether an instance or global variable gives a stand-in when it has no valid object, which
   * raises the null object error itself.
   */
  standsIn(variable: Variable): boolean {
    const { type, storage, owner, alwaysValid, indirect, initializer } = variable;
    if (!isReference(type) || alwaysValid || indirect || initializer) return false;
    const isMember =
      storage === "instance" && owner?.object && !inheritsFromSystem(owner, "structure");
    return (storage === "global" || isMember === true) && !this.#mayHold(nullObjectClaim(variable));
  }

  /** Whether evaluating this one node may destroy some object. */
  mayDestroy(value: BoundExpression): boolean {
    const claim = destructionClaim(value);
    return claim !== undefined && this.#mayHold(claim);
  }

  isDestructible(symbol: ClassSymbol): boolean {
    return isDestructible(this.index.facts, symbol);
  }

  mayLeakItself(symbol: ClassSymbol): boolean {
    return mayLeakItself(this.index.facts, symbol);
  }

  #mayHold(claim: string | undefined): boolean {
    return !this.on || claim === undefined || this.index.facts.mayHold(claim);
  }
}
