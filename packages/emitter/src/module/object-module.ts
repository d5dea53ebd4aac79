import {
  type AnalysisOptions,
  analyzeObject,
  type BoundClass,
  type BoundObject,
  freeBindingName,
  Inference,
  type ProjectIndex,
} from "@pb2ts/analyzer";
import type { SourceObject, SourceUnit, Span } from "@pb2ts/parser";
import type { ts } from "ts-morph";
import { emitClass } from "../objects/classes.js";
import { emitGlobalVariables, emitSharedVariables } from "../objects/module-variables.js";
import { emitBareScript, emitFunction, type ObjectContext } from "../objects/routines.js";
import { factory } from "../typescript/build.js";
import { commentAbove, docComment, looseComments } from "../typescript/comments.js";
import { printModule } from "../typescript/print.js";
import type { EmittedModule, EmittedScript } from "./emitted-module.js";
import { Imports } from "./imports.js";
import { modulePath } from "./module-path.js";
import { SourceComments } from "./source-comments.js";
import { newContext } from "./context.js";
import { Notices } from "./banners.js";

/** Converts one PowerScript object. The result depends only on its text and the index. */
export function emitObject(
  source: SourceObject,
  unit: SourceUnit,
  index: ProjectIndex,
  { simplify = true }: AnalysisOptions = {},
): EmittedModule {
  const bound = analyzeObject(source, unit, index, { simplify });
  const scripts = routinesOf(bound).filter(({ script }) => script);
  const names = new Set(bound.localNames);
  const isTaken = (name: string) => names.has(name) || index.exports(name);
  const inference = new Inference(index, simplify);
  const comments = new SourceComments(source.text, unit.comments, inference.on);
  const context: ObjectContext = {
    ...newContext(new Imports("../index.js", isTaken, bound.symbol), simplify, inference),
    comments,
    notices: inference.on ? new Notices(source.text) : undefined,
    scriptComments: comments.splitOff(bound.script ? [] : scripts.map(({ span }) => span)),
    freshName: (stem) => freeBindingName(stem, isTaken),
  };
  const body = emitBody(context, bound, source);
  const statements = [...context.imports.declarations(), ...body];
  if (statements[0]) commentAbove(statements[0], context.notices?.lines() ?? []);
  return {
    path: modulePath(index, source),
    ...printModule(statements),
    diagnostics: bound.diagnostics,
    builtinCalls: bound.builtinCalls,
    dependencies: bound.dependencies,
    scripts: scriptsOf(bound, source),
  };
}

function emitBody(
  context: ObjectContext,
  bound: BoundObject,
  source: SourceObject,
): ts.Statement[] {
  const { symbol, script } = bound;
  const shared = emitSharedVariables(context, bound.sharedVariables);
  const description = source.comment?.trim() ? source.comment.trim().split(/\r\n?|\n/) : [];
  const declarations = [
    ...emitGlobalVariables(context, symbol, bound.globalVariables),
    ...bound.classes.flatMap((each) => {
      const [first, ...controls] = emitClass(context, each);
      if (first && each.symbol === symbol.main) docComment(first, description);
      return first ? [first, ...controls] : [];
    }),
    ...bound.functions.map((each) => emitFunction(context, each)),
    ...(script ? [emitBareScript(context, symbol.tsName, script)] : []),
  ];
  if (declarations.length === 0) {
    declarations.push(
      factory.createExportDeclaration(undefined, false, factory.createNamedExports([])),
    );
  }
  for (const statement of [...shared.slice(0, 1), ...declarations]) commentAbove(statement, [null]);
  return [...shared, ...declarations, ...looseComments(context.comments.linesBefore(Infinity))];
}

function scriptsOf(bound: BoundObject, source: SourceObject): EmittedScript[] {
  if (bound.script) {
    const span = { start: 0, end: source.text.length };
    return [{ name: source.name, span, member: bound.symbol.tsName }];
  }
  return routinesOf(bound)
    .filter(({ script, routine }) => script ?? routine.header?.external)
    .map(({ routine: { name, tsName, owner }, span }) => ({
      name,
      span: plain(span),
      member: tsName,
      ...(owner && { className: owner.name, tsClassName: owner.tsName }),
    }));
}

function routinesOf(bound: BoundObject): BoundClass["routines"] {
  const within = ({ routines, contents }: BoundClass): BoundClass["routines"] => [
    ...routines,
    ...contents.flatMap(within),
  ];
  return [...bound.classes.flatMap(within), ...bound.functions];
}

/** A span that is a syntax node would carry its whole tree along. */
function plain({ start, end }: Span): Span {
  return { start, end };
}
