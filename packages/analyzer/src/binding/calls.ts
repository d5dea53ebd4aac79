import type { CallExpression, Name, Scope as Qualifier } from "@pb2ts/parser";
import { type BoundExpression, literal } from "../bound/expressions.js";
import { analyzerDiagnostics as problems } from "../diagnostics.js";
import { enclosing, findNested } from "../project/class-hierarchy.js";
import {
  type ClassSymbol,
  findEvent,
  findFunctions,
  inheritsFrom,
  inheritsFromSystem,
  type Routine,
} from "../project/symbols.js";
import { describeType, isAggregate, types } from "../types/pb-type.js";
import { passArguments, passDynamically } from "./arguments.js";
import { noteChange } from "./assignments.js";
import { noteCall } from "./dependencies.js";
import { bindExpression } from "./expressions.js";
import { bindLanguageFunction, isLanguageFunction } from "./language-functions.js";
import {
  absent,
  bindName,
  bindThis,
  checkAccess,
  findClass,
  findName,
  functionObject,
  implicitReceivers,
  isInFunctionObject,
  mayUse,
  receiver,
} from "./names.js";
import { chooseOverload } from "./overloads.js";
import { type Scope, Unconvertible } from "./scope.js";

/** One place where a call may find its routine. */
interface Candidates {
  readonly routines: readonly Routine[];
  readonly object?: BoundExpression;
  readonly ancestor?: ClassSymbol;
  /** The object is the first argument, as in the older form `SetFocus(sle_name)`. */
  readonly takesFirstArgument?: boolean;
}

export function bindCall(scope: Scope, call: CallExpression): BoundExpression {
  const object = call.object && bindExpression(scope, call.object);
  const args = call.arguments.map(({ value }) => bindExpression(scope, value));
  const ofThis = args.length === 0 && (!call.object || call.object.kind === "this");
  if (ofThis && call.name.key === "classname" && isInFunctionObject(scope)) {
    return literal(scope.context.object.declarations.name.toLowerCase(), types.string);
  }
  if (call.dynamic && (object || (scope.self && !call.scope && !isGlobal(scope, call)))) {
    return dynamicCall(scope, call, object ?? bindThis(scope, call), args);
  }
  const places = object
    ? [qualifiedPlace(scope, call, object)]
    : unqualifiedPlaces(scope, call, args);
  // A routine that the script may not use is chosen, and reported, only if no other fits.
  const usable = places.map((place) => ({
    ...place,
    routines: place.routines.filter((routine) => mayUse(scope, routine, routine.access)),
  }));
  for (const place of [...usable, ...places]) {
    const bound = callIn(scope, call, place, args);
    if (bound) return bound;
  }
  if (!object && !call.event) {
    const bound = bindLanguageFunction(scope, call, args);
    if (bound) return bound;
  }
  const type = object?.type;
  if (object && (type?.kind === "any" || (type?.kind === "class" && type.class.dynamic))) {
    return dynamicCall(scope, call, object, args);
  }
  const searched = type ? (type.kind === "class" ? [type.class] : []) : enclosing(scope.self);
  const { name } = call;
  if (places.some(({ routines }) => routines.length) && !searched.some((c) => c.absentAncestor)) {
    const given = args.map((argument) => describeType(argument.type)).join(", ");
    const message = `No form of ${name.text} takes (${given}).`;
    throw new Unconvertible(problems.noMatchingOverload, message, call, name.key);
  }
  const what = `${call.event ? "event" : "function"} ${name.text}`;
  const message = type ? `${describeType(type)} has no ${what}.` : `There is no ${what}.`;
  throw absent(problems.unknownFunction, message, name, searched);
}

function isGlobal(scope: Scope, { name, event }: CallExpression): boolean {
  return !event && scope.index.globalFunctions().has(name.key);
}

function routinesOf(symbol: ClassSymbol | undefined, { name, event }: CallExpression): Routine[] {
  if (!event) {
    const found = findFunctions(symbol, name.key);
    // Before version 4 the functions of DataWindows and graphs began with dw and gr. Both still work.
    if (found.length > 0 || !symbol || !/^(dw|gr)/.test(name.key)) return found;
    const renamed = inheritsFromSystem(
      symbol,
      "datawindow",
      "datawindowchild",
      "graph",
      "transaction",
    );
    const stem = name.key.slice(2);
    const keys = renamed ? [stem, `get${stem}`] : [];
    return keys.flatMap((key) => findFunctions(symbol, key)).filter(({ builtin }) => builtin);
  }
  const found = findEvent(symbol, name.key);
  return found ? [found] : [];
}

function membersOf(object: BoundExpression, call: CallExpression): Candidates {
  const symbol = object.type.kind === "class" ? object.type.class : undefined;
  return { routines: routinesOf(symbol, call), object };
}

/** `object.name()`, or `object.ancestor::name()`. */
function qualifiedPlace(scope: Scope, call: CallExpression, object: BoundExpression): Candidates {
  const { scope: qualifier, name } = call;
  if (!qualifier || qualifier.kind === "global") return membersOf(object, call);
  const own = object.type.kind === "class" ? object.type.class : undefined;
  const ancestor = qualifier.kind === "super" ? own?.ancestor : findClass(scope, qualifier.name);
  if (own && ancestor && inheritsFrom(own, ancestor))
    return { routines: routinesOf(ancestor, call), object, ancestor };
  const message = `${ancestor?.name ?? "Super"} is not an ancestor of ${describeType(object.type)}.`;
  throw absent(problems.unknownName, message, name, own ? [own] : []);
}

/** PowerBuilder's order: global functions, the object's own and its containers', system ones. */
function unqualifiedPlaces(
  scope: Scope,
  call: CallExpression,
  [first]: readonly BoundExpression[],
): Candidates[] {
  const { scope: qualifier, name } = call;
  if (qualifier && qualifier.kind !== "global") {
    const { ancestor, object } = resolveAncestor(scope, qualifier, name);
    return [{ routines: routinesOf(ancestor, call), object, ancestor }];
  }
  const own = qualifier ? [] : implicitReceivers(scope).map(({ value }) => membersOf(value, call));
  if (call.event) return own;
  return [
    { routines: scope.index.globalFunctions().get(name.key) ?? [] },
    ...own,
    { routines: isLanguageFunction(name.key) ? [] : scope.index.system.functions(name.key) },
    ...(first && name.key !== "classname"
      ? [{ ...membersOf(first, call), takesFirstArgument: true }]
      : []),
    ...(isInFunctionObject(scope) ? [membersOf(functionObject(scope), call)] : []),
  ];
}

/** The ancestor that stands before `::`, and the object on which its script is to run. */
export function resolveAncestor(
  scope: Scope,
  qualifier: Qualifier,
  at: Name,
): { ancestor: ClassSymbol; object: BoundExpression } {
  if (qualifier.kind !== "ancestor") {
    const self = bindThis(scope, at);
    if (scope.self?.ancestor) return { ancestor: scope.self.ancestor, object: self };
    throw new Unconvertible(problems.unknownName, "This object has no ancestor.", at);
  }
  const { name, control } = qualifier;
  const named = name.key === "super" ? scope.context.object.main?.ancestor : findClass(scope, name);
  const ancestor = control ? findNested(named, control.key) : named;
  if (control && scope.self?.key === control.key && named?.object === scope.self.ancestor?.object) {
    return { ancestor: scope.self.ancestor ?? scope.self, object: bindThis(scope, at) };
  }
  const holder = implicitReceivers(scope).find(
    ({ symbol }) => ancestor && inheritsFrom(symbol, ancestor),
  );
  if (ancestor && holder) return { ancestor, object: holder.value };
  if (ancestor && control) {
    return { ancestor, object: bindName(scope, { kind: "name", ...control, name: control }) };
  }
  // From outside its family, the script runs on the object in the class's global variable.
  const global = findName(scope, name, true);
  if (ancestor && global?.type.kind === "class" && global.type.class === ancestor)
    return { ancestor, object: global };
  const message = `${name.text}${control ? `\`${control.text}` : ""} is not an ancestor here.`;
  throw absent(problems.unknownName, message, name, enclosing(scope.self));
}

function callIn(
  scope: Scope,
  call: CallExpression,
  { routines, object, ancestor, takesFirstArgument }: Candidates,
  given: readonly BoundExpression[],
): BoundExpression | undefined {
  const args = takesFirstArgument ? given.slice(1) : given;
  const match = chooseOverload(routines, args);
  if (!match) return undefined;
  const { routine: callee } = match;
  scope.context.onName?.(call.name, { routine: callee });
  if (match.undecided && object && !ancestor && !takesFirstArgument && !callee.builtin) {
    return dynamicCall(scope, call, object, args);
  }
  checkAccess(scope, callee, callee.access, call.name);
  noteCall(scope, callee, args, call);
  const replaced = object !== undefined && scope.index.declaresFunction(callee.name.toLowerCase());
  const pure = callee.builtin?.pure === true && !replaced && !call.post;
  if (object && isAggregate(object.type) && !pure) noteChange(scope, object);
  return {
    kind: "call",
    span: call,
    callee,
    receiver: object && receiver(object),
    ancestor,
    pure,
    replaceable: replaced,
    post: call.post,
    arguments: passArguments(
      scope,
      callee,
      [...args, ...impliedWindow(scope, callee, args)],
      call.post,
      call,
    ),
    type: call.post ? types.void : callee.returns,
  };
}

/** `Timer(n)` in a script of a window, or of one of its controls, means that window. */
function impliedWindow(
  scope: Scope,
  { builtin, owner }: Routine,
  args: readonly BoundExpression[],
) {
  if (builtin?.name !== "Timer" || owner || args.length !== 1) return [];
  return implicitReceivers(scope)
    .filter(({ symbol }) => inheritsFromSystem(symbol, "window"))
    .map(({ value }) => value);
}

function dynamicCall(
  scope: Scope,
  call: CallExpression,
  object: BoundExpression,
  args: readonly BoundExpression[],
): BoundExpression {
  const { name, event, post } = call;
  // An automation server takes an argument by reference only where the call says REF.
  const automation = object.type.kind === "class" && object.type.class.dynamic;
  const byReference = (position: number) =>
    call.arguments[position]?.ref === true ||
    (!automation && scope.index.mayTakeReference(name.key, position));
  if (isAggregate(object.type)) noteChange(scope, object);
  return {
    kind: "dynamic-call",
    object,
    name: name.text,
    event,
    post,
    arguments: args.map((each, position) =>
      passDynamically(scope, each, byReference(position), post, call),
    ),
    type: post ? types.void : types.any,
  };
}
