import { type BoundExpression, operandsOf } from "../bound/expressions.js";
import { intrinsics } from "../bound/intrinsics.js";
import type { LocalFacts } from "../bound/objects.js";
import type { Variable } from "../project/symbols.js";
import { isAggregate, isReference } from "../types/pb-type.js";
import { presenceIn, type Slot, Slots, type State } from "./facts.js";
import { NarrowedEnumerations } from "./enumerations.js";
import { isQuiet } from "../facts/destruction.js";
import type { Inference } from "../facts/inference.js";

/** Follows evaluation through expressions, and marks each with whether it can be null. */
export class ExpressionFlow {
  readonly slots: Slots;
  /** Something was learnt that an earlier part of the script depends on: go over it again. */
  unsettled = false;
  /** The facts that have held throughout each TRY statement in progress. */
  readonly throughout: State[] = [];
  readonly enumerations: NarrowedEnumerations;
  #state: State = 0n;

  constructor(
    readonly locals: ReadonlyMap<Variable, LocalFacts>,
    readonly simplify: boolean,
    readonly inference: Inference,
    private readonly confined: ReadonlySet<Variable> = new Set(),
  ) {
    this.slots = new Slots(locals, (object) => this.isFragile(object));
    this.enumerations = new NarrowedEnumerations(this.slots);
  }

  get state(): State {
    return this.#state;
  }

  set state(state: State) {
    this.#state = state;
    if (state === undefined) return;
    this.throughout.forEach((held, depth) => (this.throughout[depth] = (held ?? state) & state));
  }

  forget(facts: bigint): void {
    if (this.#state !== undefined) this.state = this.#state & ~facts;
  }

  holds(fact: bigint | undefined): boolean {
    return this.simplify && fact !== undefined && ((this.#state ?? 0n) & fact) !== 0n;
  }

  /** Whether some other script may destroy the object that an expression leads to. */
  isFragile(object: BoundExpression): boolean {
    if (!this.inference.on || object.type.kind !== "class") return false;
    if (object.kind === "variable" && this.confined.has(object.variable)) return false;
    return this.inference.isDestructible(object.type.class);
  }

  visit(value: BoundExpression): void {
    const operands = operandsOf(value);
    for (const operand of operands) this.visit(operand);
    value.nullable = this.#isNullable(value, operands);
    if (value.kind === "variable" || value.kind === "field") {
      const slot = this.slots.of(value);
      const standsIn = this.inference.standsIn(value.variable);
      const pinned = standsIn ? 0n : (slot?.pinned ?? 0n);
      value.checksItself = standsIn || this.holds(slot?.checksItself);
      // TypeScript narrows a volatile local like any other, and nothing here follows it.
      const volatile = this.locals.get(value.variable)?.volatile === true;
      value.pinned = volatile || ((this.#state ?? 0n) & pinned) !== 0n;
    }
    if (runsOtherCode(value)) this.#afterCall(value, operands);
  }

  /** Records that a value was stored in a place. */
  store(target: BoundExpression, value: BoundExpression): void {
    const slot = this.slots.of(target);
    const facts = target.kind === "variable" ? this.locals.get(target.variable) : undefined;
    if (facts && value.nullable && !facts.nullable) facts.nullable = this.unsettled = true;
    // Another name may lead to the same place, and setting a built-in property may run a script.
    const builtin =
      target.kind === "field" &&
      (target.variable.indirect === true || target.variable.owner?.package !== undefined);
    const reaches =
      value.nullable || builtin || value.type.kind === "class" || target.kind === "dynamic-path";
    if (!slot?.own && reaches && target.kind !== "element") this.forget(this.slots.exposed);
    if (!slot) return;
    const assigned =
      target.type.kind === "enumeration" ? this.enumerations.assign(slot, target, value) : 0n;
    // An aggregate is assigned by a call, after which TypeScript keeps what it had narrowed.
    this.forget(isAggregate(target.type) ? presenceIn(slot) : slot.all);
    if (this.#state === undefined) return;
    const isNull = value.pinned || (value.kind === "literal" && value.value === null);
    const held = value.nullable ? (value.checksItself ? slot.checksItself : 0n) : slot.present;
    this.state = this.#state | assigned | held | (isNull ? slot.pinned : 0n);
  }

  /** Whether evaluating this one node ends the knowledge that a slot's object is valid. */
  spoils(value: BoundExpression, slot: Slot): boolean {
    return runsOtherCode(value) && (this.#factsAtRisk(value) & slot.present) !== 0n;
  }

  #factsAtRisk(call: BoundExpression): bigint {
    const { slots, inference } = this;
    if (destroysObjects(call)) return slots.exposed | slots.objects;
    if (!inference.on) return slots.exposed;
    if (call.kind === "call" && isQuiet(call)) return slots.builtin;
    return inference.mayDestroy(call) ? slots.exposed | slots.fragile : slots.exposed;
  }

  #afterCall(value: BoundExpression, operands: readonly BoundExpression[]): void {
    let stale = this.#factsAtRisk(value);
    const note = (operand: BoundExpression) => {
      if (operand.kind === "intrinsic") operand.arguments.forEach(note);
      const place = operand.kind === "reference" ? operand.operand : operand;
      if (operand.kind !== "reference" && !isAggregate(operand.type)) return;
      // TypeScript keeps what it narrowed, so only the knowledge that it is not null goes.
      const slot = this.slots.of(place);
      if (slot) stale |= presenceIn(slot);
    };
    operands.forEach(note);
    this.forget(stale);
  }

  #isNullable(value: BoundExpression, operands: readonly BoundExpression[]): boolean {
    const { type } = value;
    if (type.kind === "any") return true;
    if (isAggregate(type) || type.kind === "void") return false;
    switch (value.kind) {
      case "literal":
        return value.value === null;
      case "default":
        return type.kind === "enumeration" || type.kind === "class";
      case "variable":
      case "field":
        return this.#mayHoldNull(value, value.variable);
      case "parent":
        return value.object.type.kind !== "class" || !value.object.type.class.container;
      case "element":
      case "dynamic-path":
      case "dynamic-call":
        return true;
      case "this":
      case "create":
      case "valid":
      case "is-null":
      case "type":
      case "reference":
      case "box":
      case "unconverted":
        return false;
      case "is-valid":
        return value.exact;
      case "convert": {
        const from = value.operand.type;
        const checked = isReference(type) && isReference(from) && from.class !== type.class;
        return checked || value.operand.nullable === true;
      }
      case "call":
      case "intrinsic": {
        const nulls =
          value.kind === "call" ? this.inference.nullsOf(value) : intrinsics[value.name].nulls;
        if (value.kind === "call" && isReference(type)) return true;
        if (value.kind === "call" && !value.callee.builtin)
          return this.inference.mayReturnNull(value.callee);
        if (nulls !== "with-arguments") return nulls !== "never";
        return value.arguments.some(
          (each) => each.nullable || each.kind === "reference" || each.kind === "box",
        );
      }
      default:
        return operands.some((operand) => operand.nullable);
    }
  }

  #mayHoldNull(place: BoundExpression, variable: Variable): boolean {
    if (variable.alwaysValid || variable.sql) return false;
    if (variable.constant) return false;
    const facts = this.locals.get(variable);
    const plain = facts && !facts.nullable && !facts.boxed && !isReference(variable.type);
    if (plain && this.simplify) return false;
    if (!facts && !this.inference.mayBeNull(variable)) return false;
    return !this.holds(this.slots.of(place)?.present);
  }
}

/** Whether evaluating it can make no difference: it changes nothing and cannot throw. */
export function isInert(value: BoundExpression): boolean {
  return !canBeObserved(value) && operandsOf(value).every(isInert);
}

function runsOtherCode(value: BoundExpression): boolean {
  switch (value.kind) {
    case "call":
      return value.pure !== true;
    case "intrinsic":
      return intrinsics[value.name].effects === "any";
    case "field":
      return value.variable.indirect === true;
    case "create":
    case "dynamic-call":
    case "dynamic-path":
      return true;
    default:
      return false;
  }
}

function destroysObjects(value: BoundExpression): boolean {
  if (value.kind === "intrinsic") return value.name === "destroy";
  return value.kind === "call" && !!value.callee.builtin && value.callee.name.startsWith("Close");
}

/** Whether this one node, its operands aside, may change something or throw. */
export function canBeObserved(value: BoundExpression): boolean {
  switch (value.kind) {
    case "valid":
      return value.operand.nullable === true;
    case "intrinsic":
      return intrinsics[value.name].effects !== "none";
    case "arithmetic": {
      const { operator, right } = value;
      const divisor = right.kind === "convert" ? right.operand : right;
      const safeDivisor = divisor.kind === "literal" && Number(divisor.value) !== 0;
      return operator === "^" || (operator === "/" && !safeDivisor);
    }
    case "convert":
      return value.operand.type.kind === "any" || value.type.kind === "class";
    case "element":
    case "unconverted":
      return true;
    default:
      return runsOtherCode(value);
  }
}
