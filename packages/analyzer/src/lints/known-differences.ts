import { diagnose, type Diagnostic } from "@pb2ts/parser";
import type { BoundScript, BuiltinCall } from "../bound/objects.js";
import { lintDiagnostics } from "./diagnostics.js";
import { forEachExpression } from "../bound/walk.js";

// These are the entries of docs/differences.md that a name alone gives away, and that can change
// what a program does. What follows from having no screen is left out.

const functions = new Map([
  ["Randomize", "starts a sequence of numbers that is not PowerBuilder's"],
  ["GarbageCollect", "fires no Destructor, and collects only under node --expose-gc"],
  ["Restart", "leaves global variables with the values that they have"],
  ["DBHandle", "gives a number that no database client library knows"],
]);

const properties = new Map([
  ["Transaction.SQLReturnData", "is never set"],
  ["ScriptDefinition.Source", "is empty"],
  ["ScriptDefinition.LocalVariableList", "is empty"],
  ["ScriptDefinition.AliasName", "is empty"],
  ["ScriptDefinition.ExternalUserFunction", "is empty"],
  ["ScriptDefinition.EventId", "is -1; EventIdName is set"],
  ["EnumerationItemDefinition.Value", "is not always PowerBuilder's number for the value"],
]);

export function differingCalls(calls: readonly BuiltinCall[]): Diagnostic[] {
  return calls.flatMap(({ name: qualified, state, span }) => {
    const name = qualified.slice(qualified.indexOf(".") + 1);
    const difference = state === "missing" ? undefined : functions.get(name);
    if (difference === undefined) return [];
    return diagnose(lintDiagnostics.knownDifference, `${name} ${difference}.`, span, name);
  });
}

export function differingProperties(script: BoundScript): Diagnostic[] {
  const found: Diagnostic[] = [];
  forEachExpression(script, (expression, statement) => {
    if (expression.kind !== "field" || !expression.variable.owner?.package) return;
    if (statement.kind === "assign" && statement.target === expression) return;
    const name = `${expression.variable.owner.name}.${expression.variable.name}`;
    const difference = properties.get(name);
    if (difference === undefined) return;
    // A compound statement's span takes in its blocks, so only its start is marked.
    const { span } = statement;
    const isSimple = statement.kind === "assign" || statement.kind === "evaluate";
    const at = isSimple ? span : span && { start: span.start, end: span.start };
    found.push(diagnose(lintDiagnostics.knownDifference, `${name} ${difference}.`, at, name));
  });
  return found;
}
