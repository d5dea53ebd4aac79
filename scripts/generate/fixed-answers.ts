import type { Node } from "oxc-parser";

/** The value of a module's constant or function, with the names that it in turn can see. */
export type Definitions = (name: string) => { node: Node; definitions: Definitions } | undefined;

/** What an expression depends on: nothing, only the call's arguments, or state of any kind. */
type Source = "constant" | "argument" | "state";

interface Context {
  readonly definitions: Definitions;
  /** Whether a choice among constants counts as fixed too, when it changes nothing. */
  readonly mayCheck: boolean;
  readonly locals: ReadonlyMap<string, Source>;
  readonly depth: number;
}

const deepest = 8;

/**
 * Whether a function does nothing but give a constant, or null for a null argument. With `mayCheck`
 * it may also choose between success and failure, as one does that validates and then forgets.
 */
export function givesFixedAnswer(code: Node, definitions: Definitions, mayCheck: boolean): boolean {
  return isFixed(code, { definitions, mayCheck, locals: new Map(), depth: 0 });
}

/** It sees through aliases, and through a wrapper around one function. */
function isFixed(node: Node, context: Context): boolean {
  if (node.type === "Identifier") {
    const found = context.depth > deepest ? undefined : context.definitions(node.name);
    return found !== undefined && isFixed(found.node, inside(found.definitions, context));
  }
  if (node.type !== "CallExpression") return resultOf(node, undefined, context) === "constant";
  const [wrapped, other] = node.arguments;
  return !other && wrapped?.type === "ArrowFunctionExpression" && isFixed(wrapped, context);
}

/** The result of calling a function, with these arguments or else with a script's. */
function resultOf(node: Node, given: readonly Source[] | undefined, context: Context): Source {
  if (!("params" in node && "body" in node && Array.isArray(node.params) && node.body))
    return "state";
  const locals = new Map<string, Source>();
  for (const [position, parameter] of (node.params as Node[]).entries()) {
    const isRest = parameter.type === "RestElement";
    const name = isRest ? parameter.argument : "left" in parameter ? parameter.left : parameter;
    if (name.type !== "Identifier") return "state";
    const own = given?.slice(position, isRest ? undefined : position + 1);
    locals.set(name.name, own ? worst(own) : "argument");
  }
  return sourceOf(node.body as Node, { ...context, locals });
}

function sourceOf(node: Node | null | undefined, context: Context): Source {
  if (!node) return "constant";
  const all = (nodes: readonly (Node | null)[]) => worst(nodes.map((n) => sourceOf(n, context)));
  switch (node.type) {
    case "Literal":
      return "constant";
    case "Identifier":
      return context.locals.get(node.name) ?? sourceOfName(node.name, context);
    case "BlockStatement":
      return all(node.body);
    case "ReturnStatement":
    case "SpreadElement":
      return sourceOf(node.argument, context);
    case "UnaryExpression":
      return node.operator === "void" && node.argument.type === "Identifier"
        ? "constant"
        : sourceOf(node.argument, context);
    case "ExpressionStatement":
    case "ParenthesizedExpression":
    case "TSAsExpression":
      return sourceOf(node.expression, context);
    case "ObjectExpression":
      return all(node.properties.map((each) => (each.type === "Property" ? each.value : each)));
    case "MemberExpression":
      return node.computed ? "state" : onlyConstant(sourceOf(node.object, context));
    case "IfStatement":
    case "ConditionalExpression":
      return isNullTest(node.test, context) || (context.mayCheck && onlyAsks(node.test))
        ? all([node.consequent, node.alternate])
        : "state";
    case "AssignmentExpression": {
      // Clearing a variable that was passed by reference is part of the answer.
      const { left } = node;
      const isRef = left.type === "MemberExpression" && isNamed(left.property, "value");
      const isOwn = isRef && sourceOf(left.object, context) === "argument";
      return isOwn ? onlyConstant(sourceOf(node.right, context)) : "state";
    }
    case "CallExpression": {
      const helper = node.callee.type === "Identifier" && context.definitions(node.callee.name);
      const given = node.arguments.map((each) => sourceOf(each, context));
      const isHarmless = context.mayCheck
        ? node.arguments.every(onlyAsks)
        : !given.includes("state");
      if (!helper || context.depth > deepest || !isHarmless) return "state";
      return resultOf(helper.node, given, inside(helper.definitions, context));
    }
    default:
      return "state";
  }
}

function sourceOfName(name: string, context: Context): Source {
  if (name === "undefined") return "constant";
  const found = context.depth > deepest ? undefined : context.definitions(name);
  // Only by its capitals can a table of codes be told from an object that holds state.
  if (!found || (found.node.type === "ObjectExpression" && /[a-z]/.test(name))) return "state";
  return sourceOf(found.node, inside(found.definitions, context));
}

function isNullTest(node: Node, context: Context): boolean {
  const isNull = (each: Node | undefined) => each?.type === "Literal" && each.value === null;
  const isGiven = (each: Node) => sourceOf(each, context) !== "state";
  if (node.type === "LogicalExpression") {
    return isNullTest(node.left, context) && isNullTest(node.right, context);
  }
  if (node.type === "BinaryExpression") return isNull(node.right) && isGiven(node.left);
  if (node.type !== "CallExpression" || node.callee.type !== "MemberExpression") return false;
  const { object, property } = node.callee;
  const items = object.type === "ArrayExpression" ? object.elements : [object];
  return (
    isNamed(property, "includes") &&
    isNull(node.arguments[0]) &&
    items.every((item) => !item || isGiven(item))
  );
}

/** By this code's conventions, functions with such names change nothing. */
const question = /^(?:is|has)[A-Z]|[a-z](?:For|Of)$|^(?:has|includes|some|every|test)$/;

function onlyAsks(node: unknown): boolean {
  if (typeof node !== "object" || node === null) return true;
  const own = node as Node;
  if (own.type === "AssignmentExpression" || own.type === "UpdateExpression") return false;
  if (own.type === "CallExpression") {
    const name = own.callee.type === "MemberExpression" ? own.callee.property : own.callee;
    if (name.type !== "Identifier" || !question.test(name.name)) return false;
  }
  return Object.values(node).every(onlyAsks);
}

function inside(definitions: Definitions, { mayCheck, depth }: Context): Context {
  return { definitions, mayCheck, locals: new Map(), depth: depth + 1 };
}

function isNamed(node: Node, name: string): boolean {
  return node.type === "Identifier" && node.name === name;
}

function onlyConstant(source: Source): Source {
  return source === "constant" ? source : "state";
}

function worst(sources: readonly Source[]): Source {
  return (["state", "argument"] as const).find((each) => sources.includes(each)) ?? "constant";
}
