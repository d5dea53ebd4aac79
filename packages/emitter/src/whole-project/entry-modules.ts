import { hasOwnClass, type ObjectSymbol, type ProjectIndex } from "@pb2ts/analyzer";
import type { ts } from "ts-morph";
import { isDefinition } from "@pb2ts/parser";
import { callRuntime, newContext } from "../module/context.js";
import { Imports } from "../module/imports.js";
import { modulePath } from "../module/module-path.js";
import { factory, statementOf, stringLiteral } from "../typescript/build.js";
import { commentAbove } from "../typescript/comments.js";
import { printModule } from "../typescript/print.js";
import { globalsModule, objectsWithGlobals } from "./globals-module.js";
import { reflectionOf } from "./reflection.js";

const projectModule = `// Import converted code from here. This module loads it in an order that works.
import "./settings.js";
import "./supplied.js";
import { launchProject, loadProject } from "@pb2ts/runtime-core";
import * as project from "./index.js";
import reflection from "./reflection.json" with { type: "json" };

launchProject(import.meta.url);
loadProject(project, reflection, project.globals);

export * from "./index.js";
`;

/** What the program starts with. A library alone has neither. */
export interface ProjectStart {
  readonly kind: "script" | "application";
  readonly name: string;
}

/** The modules that belong to no one object. */
export function emitProjectModules(
  index: ProjectIndex,
  start?: ProjectStart,
): { path: string; text: string }[] {
  const main = start && mainModule(index, index.objectOf(start));
  return [
    { path: "src/index.ts", text: indexModule(index) },
    { path: "src/globals.ts", text: globalsModule(index) },
    { path: "src/reflection.json", text: `${JSON.stringify(reflectionOf(index), null, 2)}\n` },
    { path: "src/project.ts", text: projectModule },
    ...(main === undefined ? [] : [{ path: "src/main.ts", text: main }]),
  ];
}

function indexModule(index: ProjectIndex): string {
  const functions = new Map<ObjectSymbol | undefined, string[]>();
  for (const { object, tsName } of [...index.globalFunctions().values()].flat()) {
    functions.set(object, [...(functions.get(object) ?? []), tsName]);
  }
  const withGlobals = objectsWithGlobals(index);
  const exports = index.objects.map((object) => {
    const { kind } = object.declarations;
    const module = `./${modulePath(index, object.declarations).slice("src/".length, -".ts".length)}.js`;
    if (isDefinition(kind)) return exportFrom(module);
    const classes = object.classes.filter(
      (each) => hasOwnClass(each) && (kind !== "function" || each !== object.main),
    );
    return exportFrom(module, [
      ...(kind === "script" ? [object.tsName] : []),
      ...classes.map(({ tsName }) => tsName),
      ...(functions.get(object) ?? []),
      ...(withGlobals.has(object) && object.companionName ? [object.companionName] : []),
    ]);
  });
  const statements = [...exports, exportFrom("./globals.js", ["globals"])];
  const [first] = statements;
  if (first) {
    commentAbove(first, [
      " PowerBuilder has one namespace, so every module imports the others through this one. Ancestors",
      " stand before their descendants, which lets the classes load in spite of the cycles.",
    ]);
  }
  return printModule(statements).text;
}

function exportFrom(module: string, names?: readonly string[]): ts.Statement {
  const specifiers = names?.map((name) => factory.createExportSpecifier(false, undefined, name));
  const clause = specifiers && factory.createNamedExports(specifiers);
  return factory.createExportDeclaration(undefined, false, clause, stringLiteral(module));
}

function mainModule(index: ProjectIndex, object: ObjectSymbol): string | undefined {
  const imports = new Imports("./project.js", (name) => index.exports(name));
  const context = newContext(imports);
  const start = imports.project(object.tsName, object);
  let run: ts.Expression;
  if (object.declarations.kind === "script") run = callRuntime(context, "runScript", [start], "ui");
  else {
    const variable = index.globalVariables().get(object.main?.key ?? "");
    if (!object.main) return undefined;
    const holder = variable
      ? callRuntime(context, "refTo", [
          imports.project("globals", undefined),
          stringLiteral(variable.tsName),
        ])
      : callRuntime(context, "ref", [factory.createNull()]);
    run = callRuntime(context, "runApplication", [holder, start], "ui");
  }
  return printModule([...imports.declarations(), commentAbove(statementOf(run), [null])]).text;
}
