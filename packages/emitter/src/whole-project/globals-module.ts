import {
  Inference,
  isAggregate,
  type ObjectSymbol,
  type ProjectIndex,
  type Variable,
} from "@pb2ts/analyzer";
import type { ts } from "ts-morph";
import { callRuntime, type Context, newContext } from "../module/context.js";
import { Imports } from "../module/imports.js";
import { emitObjectVariables } from "../objects/fields.js";
import { isStandardGlobal } from "../objects/module-variables.js";
import { className, plainType, variableType } from "../types/annotations.js";
import { initialiser, newObject } from "../types/initial-values.js";
import {
  classDeclaration,
  constructorWith,
  declaration,
  factory,
  field,
  identifier,
  modifiers,
  statementOf,
  stringLiteral,
} from "../typescript/build.js";
import { commentAbove, docComment } from "../typescript/comments.js";
import { printModule } from "../typescript/print.js";

/** The objects that export a class of global variables. */
export function objectsWithGlobals(index: ProjectIndex): Set<ObjectSymbol> {
  const own = [...index.globalVariables().values()].filter((each) => !isStandardGlobal(each));
  return new Set(own.flatMap(({ owner }) => owner?.object ?? []));
}

export function globalsModule(index: ProjectIndex): string {
  const { simplify = true } = index.style;
  const imports = new Imports("./index.js", (name) => index.exports(name));
  const context = newContext(imports, simplify, new Inference(index, simplify));
  const variables = [...index.globalVariables().values()].filter(isStandardGlobal);
  // SQLCA and its kin come last, since their Constructor events may use the others.
  const fields = variables
    .toSorted((a, b) => Number(a.alwaysValid ?? false) - Number(b.alwaysValid ?? false))
    .map((variable) => emitGlobal(context, variable));
  const onFirstUse = variables.flatMap(({ type, tsName }) => {
    if (type.kind !== "class" || !type.class.byValue) return [];
    const args = [factory.createThis(), stringLiteral(tsName), className(context, type.class)];
    return [statementOf(callRuntime(context, "createOnFirstUse", args))];
  });
  const members = [
    ...fields,
    ...emitObjectVariables(context, variables),
    ...(onFirstUse.length > 0 ? [commentAbove(constructorWith(onFirstUse), [null])] : []),
  ];
  const standard = classDeclaration([], "Globals", imports.runtime("GlobalVariables"), members);
  const groups = [...objectsWithGlobals(index)].map((object) =>
    imports.project(object.companionName ?? "", object),
  );
  const value = callRuntime(context, "createGlobals", [identifier("Globals"), ...groups]);
  const globals = factory.createVariableStatement(
    modifiers("export"),
    declaration("const", "globals", undefined, value),
  );
  docComment(standard, [
    "The variable that each class has under its own name, and PowerBuilder's own.",
  ]);
  docComment(globals, ["Every global variable. The application's own are declared in its module."]);
  const body = [standard, globals].map((statement) => commentAbove(statement, [null]));
  // Here, because the Constructor events of global objects may look methods up.
  const lookups = factory.createImportDeclaration(
    undefined,
    undefined,
    stringLiteral("./lookups.js"),
  );
  return printModule([
    ...imports.declarations(),
    ...(index.style.version >= 2 ? [lookups] : []),
    ...body,
  ]).text;
}

function emitGlobal(context: Context, variable: Variable): ts.ClassElement {
  const { tsName, type, alwaysValid } = variable;
  if (context.inference?.standsIn(variable))
    return field(["declare"], tsName, plainType(context, type));
  if (type.kind === "class" && isAggregate(type)) {
    return field(["declare", "readonly"], tsName, variableType(context, type));
  }
  if (type.kind === "class" && alwaysValid)
    return field([], tsName, undefined, newObject(context, type.class));
  return field([], tsName, variableType(context, type), initialiser(context, type));
}
