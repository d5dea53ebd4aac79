import type { Span } from "@pb2ts/parser";
import type { BoundExpression } from "../bound/expressions.js";
import type { Dependency } from "../bound/objects.js";
import { inheritsFromSystem, type Routine } from "../project/symbols.js";
import type { Scope } from "./scope.js";

export function noteDependency(
  scope: Scope,
  kind: Dependency["kind"],
  name: string,
  at: Span,
  member?: string,
) {
  const span = { start: at.start, end: at.end };
  scope.context.findings.dependencies.push({ kind, name, span, ...(member && { member }) });
}

export function countBuiltin(scope: Scope, name: string, at: Span, routine?: Routine): void {
  const state = routine?.builtin?.state ?? "implemented";
  scope.context.findings.builtinCalls.push({ name, state, span: { start: at.start, end: at.end } });
}

export function noteBuiltinCall(
  scope: Scope,
  routine: Routine,
  args: readonly BoundExpression[],
  at: Span,
): void {
  const { owner, name } = routine;
  countBuiltin(scope, owner ? `${owner.name}.${name}` : name, at, routine);
  const server = textOf(args.at(-1));
  if (server !== undefined && /^(ConnectTo\w*Object|InsertClass)$/.test(name)) {
    noteDependency(scope, "ole", server, at);
  }
}

/** Counts a call to a built-in, and notes what outside the project any call needs. */
export function noteCall(
  scope: Scope,
  routine: Routine,
  args: readonly BoundExpression[],
  at: Span,
): void {
  if (routine.builtin) return noteBuiltinCall(scope, routine, args, at);
  const { external } = routine.header ?? {};
  if (external?.kind === "library") {
    noteDependency(scope, "dll", external.library, at, external.alias ?? routine.name);
  }
}

/** A script names its database by assigning to a transaction's DBMS. */
export function noteAssignment(
  scope: Scope,
  to: BoundExpression,
  value: BoundExpression,
  at: Span,
) {
  const dbms = textOf(value);
  if (dbms === undefined || to.kind !== "field" || to.variable.name !== "DBMS") return;
  const { owner } = to.variable;
  if (owner && inheritsFromSystem(owner, "transaction"))
    noteDependency(scope, "database", dbms, at);
}

function textOf(value: BoundExpression | undefined): string | undefined {
  const isText = value?.kind === "literal" && value.type.kind === "string";
  return isText && typeof value.value === "string" ? value.value : undefined;
}
