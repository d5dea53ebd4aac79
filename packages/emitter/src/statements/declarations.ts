import { type BoundAssignment, isAggregate, type Variable } from "@pb2ts/analyzer";
import { ts } from "ts-morph";
import { emitExpression } from "../expressions/expression.js";
import type { ScriptContext } from "../module/context.js";
import { boxedType, plainType, variableType } from "../types/annotations.js";
import { initialiser } from "../types/initial-values.js";
import { call, declaration, declarationStatement, identifier } from "../typescript/build.js";
import { orStandIn } from "../expressions/variables.js";

const arithmeticTokens = new Set([
  ts.SyntaxKind.PlusToken,
  ts.SyntaxKind.MinusToken,
  ts.SyntaxKind.AsteriskToken,
  ts.SyntaxKind.SlashToken,
]);

export function declareBox(
  context: ScriptContext,
  name: string,
  { type }: Variable,
  value: ts.Expression = identifier("undefined"),
): ts.Statement {
  const box = call(context.imports.runtime("ref"), [value], [boxedType(context, type)]);
  return declarationStatement("const", name, undefined, box);
}

/** A local with the value that it has from the start of the script. */
export function emitDeclaration(context: ScriptContext, variable: Variable): ts.Statement {
  const { tsName, type } = variable;
  const facts = context.locals?.get(variable);
  const value = initialiser(context, type, facts?.initial);
  if (facts?.boxed) return declareBox(context, tsName, variable, value);
  if (isAggregate(type) || variable.sql)
    return declarationStatement("const", tsName, undefined, value);
  const annotation = variableType(context, type, !variable.constant && facts?.nullable !== false);
  if (facts?.changed) return declarationStatement("let", tsName, annotation, value);
  return declarationStatement("const", tsName, annotation, value ?? identifier("undefined"));
}

/** The declaration that an assignment doubles as, if it does. */
export function declaringAssignment(
  context: ScriptContext,
  { target, value, declares, standsIn }: BoundAssignment,
): ts.VariableDeclarationList | undefined {
  if (!declares || target.kind !== "variable") return undefined;
  const { variable } = target;
  const code = standsIn ? orStandIn(context, value) : emitExpression(context, value);
  const nullable = declares === "const" ? value.nullable : context.locals?.get(variable)?.nullable;
  // In a loop, TypeScript may need the variable's type before it can infer it.
  const inLoop = context.enclosures.some(({ kind }) => kind === "loop");
  const inferred =
    declares === "const" && (variable.type.kind === "sql" || (!inLoop && statesItsType(code)));
  const isObject =
    declares === "const" && context.inference?.on && (!nullable || value.checksItself || standsIn);
  const stated = () =>
    isObject
      ? plainType(context, variable.type)
      : variableType(context, variable.type, nullable === true);
  const annotation = inferred ? undefined : stated();
  return declaration(declares, variable.tsName, annotation, code);
}

/** Whether TypeScript infers the whole datatype from it, rather than one literal value. */
function statesItsType(code: ts.Expression): boolean {
  if (!ts.isBinaryExpression(code))
    return ts.isCallExpression(code) || ts.isTemplateExpression(code);
  // A constant that holds a comparison would narrow its operands wherever it is tested.
  return arithmeticTokens.has(code.operatorToken.kind);
}
