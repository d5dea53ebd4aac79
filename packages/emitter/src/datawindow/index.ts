import type { ObjectSymbol, ProjectIndex } from "@pb2ts/analyzer";
import type { Diagnostic, SourceObject } from "@pb2ts/parser";
import {
  isPbSelect,
  parseDataWindow,
  parsePbSelect,
  parsePipeline,
  syntaxDiagnostic,
} from "@pb2ts/parser/datawindow";
import type { ts } from "ts-morph";
import type { EmittedModule } from "../module/emitted-module.js";
import { Imports } from "../module/imports.js";
import { modulePath } from "../module/module-path.js";
import { call, declaration, factory, identifier, modifiers } from "../typescript/build.js";
import { commentAbove } from "../typescript/comments.js";
import { from } from "../typescript/origins.js";
import { printModule } from "../typescript/print.js";
import { template } from "../typescript/templates.js";
import { checkExpressions, checkNestedObjects } from "./check-expressions.js";
import { literalOf } from "./literals.js";

interface Body {
  readonly statements: readonly ts.Statement[];
  readonly diagnostics: readonly Diagnostic[];
}

/** `export const name = define({...})`, with the object's place in its library. */
function exported(
  source: SourceObject,
  object: ObjectSymbol,
  define: ts.Expression,
  content: object,
  ...further: ts.Expression[]
) {
  const { name, library, comment } = source;
  const value = call(define, [
    literalOf({ name, library, comment: comment || undefined, ...content }),
    ...further,
  ]);
  const constant = declaration("const", object.tsName, undefined, value);
  return from({ start: 0 }, factory.createVariableStatement(modifiers("export"), constant));
}

/** In an export file, the line ends inside a string are part of it, and are CRLF. */
const asExported = (text: string) => text.replaceAll("\n", "\r\n");

function dataWindowBody(
  source: SourceObject,
  object: ObjectSymbol,
  imports: Imports,
  index: ProjectIndex,
): Body {
  const { definition } = parseDataWindow(asExported(source.text));
  if (!definition) {
    const empty = factory.createExportDeclaration(undefined, false, factory.createNamedExports([]));
    const note = ` ${source.name} has a syntax error, so no DataWindow object of that name is defined.`;
    return {
      statements: [commentAbove(empty, [note])],
      diagnostics: parseDataWindow(source.text).diagnostics,
    };
  }
  const row = factory.createTypeReferenceNode(imports.runtime("RowOf", "datawindow", "type"), [
    factory.createTypeQueryNode(identifier(object.tsName)),
  ]);
  const statements = [
    exported(source, object, imports.runtime("defineDataWindow", "datawindow"), definition),
    factory.createTypeAliasDeclaration(
      modifiers("export"),
      object.companionName ?? "",
      undefined,
      row,
    ),
  ];
  return {
    statements: statements.map((statement) => commentAbove(statement, [null])),
    diagnostics: [
      ...checkExpressions(definition, source.text),
      ...checkNestedObjects(definition, source.text, index),
    ],
  };
}

function queryBody(source: SourceObject, object: ObjectSymbol, imports: Imports): Body {
  const fault = isPbSelect(source.text) ? parsePbSelect(source.text).fault : undefined;
  const select = asExported(source.text.trim());
  return {
    statements: [
      commentAbove(
        exported(source, object, imports.runtime("defineQuery", "datawindow"), { select }),
        [null],
      ),
    ],
    diagnostics: fault ? [syntaxDiagnostic(fault)] : [],
  };
}

function pipelineBody(source: SourceObject, object: ObjectSymbol, imports: Imports): Body {
  const { fault } = parsePipeline(source.text);
  const syntax = template([source.text.trim()], true);
  const statement = exported(source, object, imports.runtime("definePipeline", "sql"), {}, syntax);
  return {
    statements: [commentAbove(statement, [null])],
    diagnostics: fault ? [syntaxDiagnostic(fault)] : [],
  };
}

/** A DataWindow, query or pipeline object as a module that defines it when it is loaded. */
export function emitDataWindow(source: SourceObject, index: ProjectIndex): EmittedModule {
  const object = index.objectOf(source);
  const imports = new Imports("../index.js", (name) => index.exports(name), object);
  const body =
    source.kind === "query"
      ? queryBody
      : source.kind === "pipeline"
        ? pipelineBody
        : dataWindowBody;
  const { statements, diagnostics } = body(source, object, imports, index);
  return {
    path: modulePath(index, source),
    ...printModule([...imports.declarations(), ...statements]),
    diagnostics,
    builtinCalls: [],
    dependencies: [],
    scripts: [],
  };
}
