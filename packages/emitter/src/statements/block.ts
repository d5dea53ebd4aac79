import {
  type BoundBlock,
  type BoundStatement,
  expressionsOf,
  someExpression,
} from "@pb2ts/analyzer";
import type { ts } from "ts-morph";
import { emitExpression, unconverted } from "../expressions/expression.js";
import { callRuntime, type ScriptContext } from "../module/context.js";
import { binary, booleanLiteral, factory, statementOf, SyntaxKind } from "../typescript/build.js";
import {
  commentAbove,
  commentAfter,
  type CommentLine,
  looseComments,
} from "../typescript/comments.js";
import { from } from "../typescript/origins.js";
import { emitAssignment } from "./assignments.js";
import { emitIf, emitSwitch } from "./branches.js";
import { declaringAssignment, emitDeclaration } from "./declarations.js";
import { emitDispatch, emitJump, emitLabelled, emitLoop } from "./loops.js";
import { emitTry } from "./try-catch.js";

/** The statements of a block, each with the comments and blank lines that it had. */
export function emitBlock(
  context: ScriptContext,
  { statements, span }: BoundBlock,
): ts.Statement[] {
  const { comments, carriedComments } = context;
  const emitted: ts.Statement[] = [];
  // What stood above statements that leave no code, for the next one that does.
  let above: CommentLine[] = [];
  for (const statement of statements) {
    if (statement.span) above = above.concat(comments.above(statement.span.start));
    const quoted = [...commentsInHead(context, statement), ...quotedSource(context, statement)];
    const nodes = [...emitChecks(context, statement), ...emitStatement(context, statement)];
    const inside = statement.span ? comments.linesBefore(statement.span.end) : [];
    above = above.concat(inside, quoted);
    let trailing = statement.span && comments.after(statement.span.end);
    const declared = declaredBy(statement);
    const [first] = nodes;
    if (statement.kind === "declare" && statement.unused && trailing !== undefined) {
      above.push(` ${statement.variable.name}: ${trailing.trim()}`);
      continue;
    }
    if (declared && trailing !== undefined && !first) {
      carriedComments.set(declared, trailing);
      continue;
    }
    if (declared && first && carriedComments.has(declared)) {
      const carried = carriedComments.get(declared) ?? "";
      carriedComments.delete(declared);
      if (trailing === undefined) trailing = carried;
      else above.push(carried);
    }
    if (!first) {
      if (trailing !== undefined) above.push(trailing);
      continue;
    }
    commentAbove(first, above);
    commentAfter(nodes.at(-1) ?? first, trailing);
    above = [];
    for (const node of nodes) emitted.push(from(statement.span, node));
  }
  const rest = span ? above.concat(comments.linesBefore(span.end)) : above;
  return [...emitted, ...looseComments(rest.some((line) => line !== null) ? rest : [])];
}

/** The comments in and after a condition, which has no room for them, go above its statement. */
function commentsInHead(
  { comments, inference }: ScriptContext,
  statement: BoundStatement,
): CommentLine[] {
  const body = statement.kind === "if" ? statement.branches[0]?.body.span : undefined;
  const within = body ? comments.linesBefore(body.start) : [];
  const head = statement.kind === "loop" ? statement.body.span : body;
  const after = head && inference?.on ? comments.endingLineOf(head.start) : undefined;
  return after === undefined ? within : [...within, after];
}

function emitChecks(context: ScriptContext, { checks = [] }: BoundStatement): ts.Statement[] {
  return checks.map((object) =>
    statementOf(callRuntime(context, "assertValid", [emitExpression(context, object)])),
  );
}

function declaredBy(statement: BoundStatement) {
  if (statement.kind === "declare") return statement.variable;
  const assignment = statement.kind === "loop" ? statement.initial : statement;
  if (assignment?.kind !== "assign" || !assignment.declares) return undefined;
  return assignment.target.kind === "variable" ? assignment.target.variable : undefined;
}

/** The PowerScript that has no TypeScript, which stays as a comment. */
function quotedSource({ comments }: ScriptContext, statement: BoundStatement): string[] {
  if (statement.kind === "unconverted") return statement.span ? comments.quote(statement.span) : [];

  const lines: string[] = [];
  for (const value of expressionsOf(statement)) {
    someExpression(value, (part) => {
      if (part.kind === "unconverted") lines.push(...comments.sourceLines(part.source));
      return false;
    });
  }
  return lines;
}

function emitStatement(context: ScriptContext, statement: BoundStatement): ts.Statement[] {
  switch (statement.kind) {
    case "declare":
      return statement.moved ? [] : [emitDeclaration(context, statement.variable)];
    case "assign": {
      const declared = declaringAssignment(context, statement);
      if (declared) return [factory.createVariableStatement(undefined, declared)];
      return [statementOf(emitAssignment(context, statement))];
    }
    case "evaluate":
      return [statementOf(emitExpression(context, statement.expression))];
    case "if":
      return [emitIf(context, statement)];
    case "switch":
      return [emitSwitch(context, statement)];
    case "loop":
      return [emitLoop(context, statement)];
    case "labelled":
      return emitLabelled(context, statement);
    case "dispatch":
      return [emitDispatch(context, statement)];
    case "break":
    case "continue":
      return emitJump(context, statement);
    case "return": {
      const value = statement.value && emitExpression(context, statement.value);
      const fallback = statement.value?.nullable ? context.resultForNull : undefined;
      const result =
        value && fallback ? binary(value, SyntaxKind.QuestionQuestionToken, fallback) : value;
      return [factory.createReturnStatement(result)];
    }
    case "halt":
      return [statementOf(callRuntime(context, "halt", [booleanLiteral(statement.close)]))];
    case "throw":
      return [factory.createThrowStatement(emitExpression(context, statement.value))];
    case "try":
      return [emitTry(context, statement)];
    case "unconverted":
      return [statementOf(unconverted(context, statement.message))];

    case "label":
      return [];
    case "goto":
      throw new Error("A GOTO was not structured.");
  }
}
