import { type BoundExpression, operandsOf } from "./expressions.js";
import type { BoundClass, BoundObject, BoundScript } from "./objects.js";
import {
  type BoundAssignment,
  type BoundStatement,
  expressionsOf,
  forEachStatement,
} from "./statements.js";
import type { Routine } from "../project/symbols.js";

/** Visits a script's expressions at any depth. A visit that returns true skips the operands. */
export function forEachExpression(
  script: BoundScript,
  visit: (expression: BoundExpression, statement: BoundStatement) => boolean | void,
): void {
  forEachStatement(script.body.statements, (statement) => {
    const pending = [...expressionsOf(statement)];
    for (let next = pending.pop(); next; next = pending.pop()) {
      if (!visit(next, statement)) for (const operand of operandsOf(next)) pending.push(operand);
    }
  });
}

/** The expression without the checks and conversions that binding put around it. */
export function asWritten(expression: BoundExpression): BoundExpression {
  const wraps = expression.kind === "valid" || expression.kind === "convert";
  return wraps ? asWritten(expression.operand) : expression;
}

/** Visits a script's assignments, those in the head of a FOR loop too. */
export function forEachAssignment(script: BoundScript, visit: (each: BoundAssignment) => void) {
  forEachStatement(script.body.statements, (statement) => {
    if (statement.kind === "assign") visit(statement);
    if (statement.kind !== "loop") return;
    for (const each of [statement.initial, statement.step]) if (each) visit(each);
  });
}

/** The text of a string that is known at conversion time: a literal, a constant, or a sum of them. */
export function constantText(expression: BoundExpression | undefined): string | undefined {
  const value = expression && asWritten(expression);
  if (value?.type.kind !== "string") return undefined;
  if (value.kind === "literal") return typeof value.value === "string" ? value.value : undefined;
  if (value.kind === "variable") {
    const { constant, initializer } = value.variable;
    return constant && initializer?.kind === "literal" ? initializer.value : undefined;
  }
  const parts = value.kind === "concat" ? value.parts.map(constantText) : [undefined];
  return parts.includes(undefined) ? undefined : parts.join("");
}

/** An object's classes, with its controls at any depth. */
export function classesOf({ classes }: Pick<BoundObject, "classes">): BoundClass[] {
  return classes.flatMap((each) => [each, ...classesOf({ classes: each.contents })]);
}

/** Every script of an object. Only those of functions and events have a routine. */
export function scriptsOf(object: BoundObject): { script: BoundScript; routine?: Routine }[] {
  const classes = classesOf(object);
  const accessors = classes.flatMap(({ variables }) => variables.flatMap((v) => v.accessors ?? []));
  const holders: { script?: BoundScript | undefined; routine?: Routine }[] = [
    { script: object.script },
    ...object.functions,
    ...classes.flatMap(({ routines }) => routines),
    ...classes.map(({ partSettings }) => ({ script: partSettings })),
    ...accessors.flatMap(({ get, set }) => [{ script: get }, { script: set }]),
  ];
  return holders.flatMap(({ script, routine }) => (script ? [{ script, routine }] : []));
}
