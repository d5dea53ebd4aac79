import type { Span } from "@pb2ts/parser";
import type { BoundExpression } from "../bound/expressions.js";
import type { Dependency } from "../bound/objects.js";
import { inheritsFromSystem, type Routine } from "../project/symbols.js";
import type { Scope } from "./scope.js";

function noteDependency(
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

/** Counts a call to a built-in, and notes what outside the project any call needs. */
export function noteCall(
  scope: Scope,
  routine: Routine,
  args: readonly BoundExpression[],
  at: Span,
): void {
  const { owner, name, header } = routine;
  const extension = owner?.declaration?.native;
  if (routine.builtin) noteBuiltinCall(scope, routine, args, at);
  else if (header?.external?.kind === "library") {
    noteDependency(scope, "dll", header.external.library, at, header.external.alias ?? name);
  } else if (extension !== undefined && routine.kind === "function") {
    noteDependency(scope, "dll", extension, at);
  }
}

function noteBuiltinCall(
  scope: Scope,
  routine: Routine,
  args: readonly BoundExpression[],
  at: Span,
): void {
  const { owner, name } = routine;
  countBuiltin(scope, owner ? `${owner.name}.${name}` : name, at, routine);
  const server = /^(ConnectTo\w*Object|InsertClass)$/.test(name) && textOf(args.at(-1));
  if (server) noteDependency(scope, "ole", server, at);
  if (name.startsWith("LoadWithDotNet")) {
    noteDependency(scope, "assembly", endOfPath(args[0]) || "(named at run time)", at);
  }
}

/** The known end of a path. The .NET importer writes it as the initial value of a variable. */
function endOfPath(path: BoundExpression | undefined): string | undefined {
  if (path?.kind === "concat") return endOfPath(path.parts.at(-1))?.replace(/^[\\/]+|^\.dll$/i, "");
  if (path?.kind !== "variable" && path?.kind !== "field") return textOf(path);
  const { initializer } = path.variable;
  return initializer?.kind === "literal" ? initializer.value : undefined;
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
