import type { BoundExpression } from "../bound/expressions.js";
import type { BoundScript } from "../bound/objects.js";
import type {
  BoundAssignment,
  BoundBlock,
  BoundStatement,
  JumpTarget,
  StatementOf,
} from "../bound/statements.js";
import type { Variable } from "../project/symbols.js";
import { isAggregate, isReference } from "../types/pb-type.js";
import { decide } from "./conditions.js";
import { ExpressionFlow } from "./expression-flow.js";
import { join, type State } from "./facts.js";
import type { Inference } from "../facts/inference.js";
import { confinedLocals, firstChecks, isUsedTwice } from "./object-checks.js";
import { copyOfPlace } from "./places.js";

/**
 * Finds what can be null at each point of a script. It claims only what is true at run time and
 * what TypeScript's own narrowing will see too, so that the plain operators it allows type-check.
 *
 * @returns Whether the end of the script can be reached.
 */
export function analyzeFlow(script: BoundScript, simplify: boolean, inference: Inference): boolean {
  const confined = inference.on ? confinedLocals(script, inference) : undefined;
  const flow = new ExpressionFlow(script.locals, simplify, inference, confined);
  return new StatementFlow(flow).settle(script.body);
}

export function analyzeValue(value: BoundExpression, inference: Inference): BoundExpression {
  new ExpressionFlow(new Map(), true, inference).visit(value);
  return value;
}

class StatementFlow {
  /** What holds whenever each loop comes round again. It only ever shrinks. */
  readonly #backEdges = new Map<JumpTarget, bigint>();
  readonly #breaks = new Map<JumpTarget, State>();
  readonly #continues = new Map<JumpTarget, State>();
  #finallyDepth = 0;

  constructor(private readonly flow: ExpressionFlow) {}

  settle(body: BoundBlock): boolean {
    const { flow } = this;
    do {
      flow.unsettled = false;
      flow.enumerations.clear();
      flow.state = 0n;
      this.#block(body);
    } while (flow.unsettled);
    return (flow.state as State) !== undefined;
  }

  #block(block: BoundBlock | undefined): State {
    block?.statements.forEach((statement, position, all) => {
      if (this.flow.inference.on) statement.checks = this.#checkOnce(statement, all, position);
      this.#statement(statement);
      if (this.flow.inference.on && statement.kind === "assign")
        this.#standIn(statement, all, position);
    });
    return this.flow.state;
  }

  /** Moves the check of an object ahead of a statement, where that saves a later one. */
  #checkOnce(statement: BoundStatement, all: readonly BoundStatement[], position: number) {
    const { flow } = this;
    return firstChecks(statement).flatMap((operand) => {
      // The check has nodes of its own, which keep what is known before it.
      const object = copyOfPlace(operand);
      if (!object || flow.state === undefined) return [];
      flow.visit(object);
      const slot = flow.slots.of(object);
      if (!slot || !object.nullable || object.checksItself || object.pinned) return [];
      const spoils = (value: BoundExpression) => flow.spoils(value, slot);
      if (!isUsedTwice(operand, all, position, spoils)) return [];
      flow.state |= slot.present;
      return [object];
    });
  }

  /** Lets a local check itself from its assignment on, where that saves two checks or more. */
  #standIn(assignment: BoundAssignment, all: readonly BoundStatement[], position: number): void {
    const { flow } = this;
    const { target, value } = assignment;
    assignment.standsIn = false;
    const isOwn = target.kind === "variable" && flow.locals.has(target.variable);
    const slot = isOwn && isReference(target.type) ? flow.slots.of(target) : undefined;
    if (!slot?.own || flow.state === undefined || value.kind === "literal") return;
    if (!value.nullable || value.checksItself || value.pinned) return;
    if (!isUsedTwice(target, all, position + 1, (each) => flow.spoils(each, slot))) return;
    assignment.standsIn = true;
    flow.state |= slot.checksItself;
  }

  #from(entry: State, block: BoundBlock | undefined): State {
    this.flow.state = entry;
    return this.#block(block);
  }

  #statement(statement: BoundStatement): void {
    const { flow } = this;
    switch (statement.kind) {
      case "declare":
        if (!statement.moved) this.#declare(statement.variable);
        return;
      case "assign":
        flow.visit(statement.target);
        flow.visit(statement.value);
        flow.store(statement.target, statement.value);
        return;
      case "evaluate":
        return flow.visit(statement.expression);
      case "if": {
        let exit: State;
        for (const { condition, body } of statement.branches) {
          const { yes, no } = decide(flow, condition);
          exit = join(exit, this.#from(yes, body));
          flow.state = no;
        }
        flow.state = join(exit, this.#block(statement.otherwise));
        return;
      }
      case "switch":
        return this.#switch(statement);
      case "loop":
        return this.#loop(statement);
      case "labelled":
        flow.state = join(this.#block(statement.body), take(this.#breaks, statement.target));
        return;
      case "dispatch": {
        const head = this.#enter(statement.target);
        let previous: State;
        for (const { body } of statement.sections)
          previous = this.#from(join(head, previous), body);
        this.#comeRound(statement.target, head, take(this.#continues, statement.target));
        flow.state = join(head, previous);
        return;
      }
      case "break":
      case "continue": {
        if (this.#finallyDepth > 0) flow.forget(flow.slots.exposed);
        const pending = statement.kind === "break" ? this.#breaks : this.#continues;
        pending.set(statement.target, join(pending.get(statement.target), flow.state));
        flow.state = undefined;
        return;
      }
      case "return":
      case "throw":
        if (statement.value) flow.visit(statement.value);
        flow.state = undefined;
        return;
      case "halt":
        flow.state = undefined;
        return;
      case "try":
        return this.#try(statement);
      case "goto":
      case "label":

      case "unconverted":
        return;
    }
  }

  #declare(variable: Variable): void {
    const { flow } = this;
    const { type } = variable;
    const value = flow.locals.get(variable)?.initial ?? { kind: "default", type };
    flow.visit(value);
    if (isAggregate(type)) return;
    // A box is declared with its full type, so TypeScript learns nothing from what it starts with.
    if (flow.locals.get(variable)?.boxed) return;
    // An object variable that is never assigned is a constant, which TypeScript knows to be unset.
    const unset = isReference(type) && !flow.locals.get(variable)?.changed;
    flow.store({ kind: "variable", variable, type }, unset ? { ...value, pinned: true } : value);
  }

  #switch({ subject, cases, otherwise }: StatementOf<"switch">): void {
    const { flow } = this;
    flow.visit(subject);
    const values = cases.flatMap((clause) => clause.values);
    for (const value of values) flow.visit(value);
    if (
      subject.type.kind === "enumeration" &&
      flow.enumerations.compare(flow.state, subject, values)
    )
      subject.pinned = true;
    const entry = flow.state;
    const slot = subject.pinned ? undefined : flow.slots.of(subject);
    const matched = entry === undefined || !slot ? entry : entry | slot.present | slot.pinned;
    let exit: State;
    for (const { body } of cases) exit = join(exit, this.#from(matched, body));
    flow.state = join(exit, this.#from(entry, otherwise));
  }

  #enter(target: JumpTarget): State {
    const { flow } = this;
    if (flow.state !== undefined) flow.state = join(flow.state, this.#backEdges.get(target));
    return flow.state;
  }

  #comeRound(target: JumpTarget, head: State, again: State): void {
    if (head === undefined || again === undefined || (head & again) === head) return;
    // Only what the loop itself undoes is held against it: it may be entered knowing more later.
    this.#backEdges.set(target, (this.#backEdges.get(target) ?? -1n) & ~(head & ~again));
    this.flow.unsettled = true;
  }

  #loop({ target, initial, before, body, step, after }: StatementOf<"loop">): void {
    const { flow } = this;
    if (initial) this.#statement(initial);
    const head = this.#enter(target);
    const first = before && decide(flow, before);
    flow.state = join(this.#from(first ? first.yes : head, body), take(this.#continues, target));
    if (step) this.#statement(step);
    const last = after && decide(flow, after);
    this.#comeRound(target, head, last ? last.yes : flow.state);
    flow.state = join(join(first?.no, last?.no), take(this.#breaks, target));
  }

  /** An exception can come at any point, so a handler knows only what held throughout. */
  #try(statement: StatementOf<"try">): void {
    const { flow } = this;
    if (statement.finally) this.#finallyDepth++;
    const reached = flow.state !== undefined;
    statement.unreachable = !reached;
    flow.throughout.push(flow.state);
    let exit = this.#block(statement.body);
    const failed = reached ? flow.throughout.at(-1) : undefined;
    for (const { body } of statement.catches) exit = join(exit, this.#from(failed, body));
    const always = flow.throughout.pop();
    if (statement.finally) {
      this.#finallyDepth--;
      const end = this.#from(reached ? always : undefined, statement.finally);
      exit = exit === undefined ? undefined : end;
    }
    flow.state = exit;
  }
}

function take(pending: Map<JumpTarget, State>, target: JumpTarget): State {
  const state = pending.get(target);
  pending.delete(target);
  return state;
}
