import type { BoundExpression } from "../bound/expressions.js";
import type { BoundScript } from "../bound/objects.js";
import {
  type BoundAssignment,
  type BoundStatement,
  forEachStatement,
} from "../bound/statements.js";
import { forEachAssignment, forEachExpression } from "../bound/walk.js";
import { type ClassSymbol, inheritsFromSystem, type Variable } from "../project/symbols.js";
import { isAggregate } from "../types/pb-type.js";
import { isNumeric } from "../types/promotion.js";
import { rewrite } from "./goto.js";

/** How a script uses one of its locals. */
interface Uses {
  readonly assignments: BoundAssignment[];
  /** Each read, and whether a plain null could stand there. */
  readonly reads: [node: BoundExpression, takesNull: boolean][];
}

/**
 * Leaves out the locals that are never read, and those that only carry a null to where it is used.
 * Declarations must have been placed.
 */
export function dropUnusedLocals(script: BoundScript): void {
  const dropped = new Set<Variable>();
  const loopHeads = new Set<BoundAssignment | undefined>();
  forEachStatement(script.body.statements, (statement) => {
    if (statement.kind === "loop") loopHeads.add(statement.initial).add(statement.step);
  });
  for (const [variable, { assignments, reads }] of usesOf(script)) {
    if (!assignments.every((each) => !loopHeads.has(each) && remainderOf(each))) continue;
    const carriesNull =
      assignments.length > 0 &&
      assignments.every(({ declares, value }) => declares === "const" && isNull(value)) &&
      reads.every(([, takesNull]) => takesNull);
    if (carriesNull)
      for (const [node] of reads) Object.assign(node, { kind: "literal", value: null });
    if (carriesNull || reads.length === 0) dropped.add(variable);
  }
  rewrite(script.body.statements, (statement): BoundStatement => {
    if (statement.kind === "declare" && dropped.has(statement.variable)) {
      return { ...statement, moved: true, unused: true };
    }
    if (statement.kind !== "assign" || statement.target.kind !== "variable") return statement;
    return (dropped.has(statement.target.variable) && remainderOf(statement)) || statement;
  });
}

function isNull(value: BoundExpression): boolean {
  return value.kind === "literal" && value.value === null;
}

/** What is left of an assignment without its variable. Undefined if that would be no statement. */
function remainderOf({ target, value, span }: BoundAssignment): BoundStatement | undefined {
  const isHarmless =
    value.kind === "convert" && isNumeric(value.type) && isNumeric(value.operand.type);
  const source = isHarmless ? value.operand : value;
  if (source.kind === "call" || source.kind === "dynamic-call") {
    return { kind: "evaluate", expression: source, span };
  }
  // What the source has no span for, such as a CATCH clause's naming, must stay as it is.
  const isPlain = span && (source.kind === "literal" || source.kind === "variable");
  return isPlain && target.kind === "variable"
    ? { kind: "declare", variable: target.variable, moved: true, span }
    : undefined;
}

/** Declaring an autoinstantiated object runs its events, and a cursor is used by name. */
function canGo({ type, storage, sql }: Variable): boolean {
  const held = type.kind === "array" ? type.element : type;
  const hasEvents = held.kind === "class" && held.class.byValue && !isPlainStructure(held.class);
  return storage === "local" && !sql && !hasEvents;
}

function isPlainStructure(symbol: ClassSymbol): boolean {
  const fields = symbol.members().variables.values();
  return (
    inheritsFromSystem(symbol, "structure") &&
    [...fields].every((each) => canGo({ ...each, storage: "local" }))
  );
}

function usesOf(script: BoundScript): Map<Variable, Uses> {
  const uses = new Map<Variable, Uses>();
  for (const variable of script.locals.keys()) {
    if (canGo(variable)) uses.set(variable, { assignments: [], reads: [] });
  }
  const [targets, nullable] = [new Set<BoundExpression>(), new Set<BoundExpression>()];
  forEachAssignment(script, (assignment) => {
    const { target, value } = assignment;
    if (target.kind === "variable") uses.get(target.variable)?.assignments.push(assignment);
    targets.add(target);
    if (!isAggregate(target.type)) nullable.add(value);
  });
  forEachExpression(script, (value, statement) => {
    if (statement.kind === "return" && statement.value) nullable.add(statement.value);
    // The result of a system function may depend on which of its forms TypeScript picks.
    if (value.kind === "call" && (value.callee.owner || !value.callee.builtin)) {
      for (const argument of value.arguments) nullable.add(argument);
    }
    if (value.kind === "variable" && !targets.has(value)) {
      uses.get(value.variable)?.reads.push([value, nullable.has(value)]);
    }
  });
  return uses;
}
