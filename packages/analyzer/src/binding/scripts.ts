import type { Block } from "@pb2ts/parser";
import { someExpression } from "../bound/expressions.js";
import type { BoundScript } from "../bound/objects.js";
import { type BoundBlock, expressionsOf, forEachStatement } from "../bound/statements.js";
import { placeDeclarations } from "../flow/declaration-placement.js";
import { rewrite, structureJumps } from "../flow/goto.js";
import { analyzeRanges } from "../flow/ranges.js";
import { analyzeFlow, analyzeValue } from "../flow/statement-flow.js";
import type { RoutineParameter, Variable } from "../project/symbols.js";
import { isAggregate } from "../types/pb-type.js";
import type { Scope } from "./scope.js";
import { bindBlock } from "./statements.js";
import { dropUnusedLocals } from "../flow/unused-locals.js";

export function declareParameters(scope: Scope, declared: readonly RoutineParameter[]): Variable[] {
  return declared.map(({ name, type, passing: stated }, position) => {
    const given =
      (scope.routine && scope.context.inference.passing(scope.routine, position)) ?? stated;
    const passing = given === "instantiate" ? "ref" : given;
    const variable = scope.declare({ name, type, passing, storage: "parameter" });
    const facts = scope.facts.get(variable);
    if (facts) {
      facts.boxed = passing === "ref" && !isAggregate(type);
      facts.nullable =
        !scope.routine || scope.context.inference.mayGetNull(scope.routine, position);
    }
    return variable;
  });
}

/** Takes a script from syntax to a tree that can be written out as it stands. */
export function bindScript(
  scope: Scope,
  block: Block,
  parameters: readonly Variable[],
): BoundScript {
  const { simplify, inference } = scope.context;
  const body = bindBlock(scope, block);
  dropUnusedAncestorResult(scope, body);
  const last = body.statements.at(-1);
  if (last?.kind === "return" && !last.value) body.statements.pop();
  structureJumps(scope, body);
  placeDeclarations(body, scope.facts, simplify);
  if (!simplify) for (const facts of scope.facts.values()) facts.nullable = true;
  const script = { parameters, locals: scope.facts, body };
  if (inference.on) dropUnusedLocals(script);
  const reachesEnd = analyzeFlow(script, simplify, inference);
  if (simplify) analyzeRanges(body, scope.facts);
  const type = scope.routine?.returns;
  if (reachesEnd && type && type.kind !== "void") {
    body.statements.push({
      kind: "return",
      value: analyzeValue({ kind: "default", type }, inference),
    });
  }
  return script;
}

function dropUnusedAncestorResult(scope: Scope, body: BoundBlock): void {
  if (scope.ancestorCalls.size === 0) return;
  const result = scope.locals.get("ancestorreturnvalue");
  let used = false;
  forEachStatement(body.statements, (statement) => {
    used ||=
      !scope.ancestorCalls.has(statement) &&
      expressionsOf(statement).some((value) =>
        someExpression(value, (part) => part.kind === "variable" && part.variable === result),
      );
  });
  if (used) return;
  rewrite(body.statements, (statement) =>
    statement.kind === "assign" && scope.ancestorCalls.has(statement)
      ? { kind: "evaluate", expression: statement.value, span: statement.span }
      : statement,
  );
}
