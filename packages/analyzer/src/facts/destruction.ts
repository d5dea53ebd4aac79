import type { BoundExpression, BoundOf } from "../bound/expressions.js";
import type { BoundObject } from "../bound/objects.js";
import { asWritten, classesOf, forEachExpression, scriptsOf } from "../bound/walk.js";
import { forEachEscape } from "../flow/escapes.js";
import { type ClassSymbol, inheritsFromSystem, lineage, type Routine } from "../project/symbols.js";
import { symbolKey } from "./keys.js";
import { rootOf } from "./null-claims.js";
import type { ProjectFacts } from "./project-facts.js";
import { always, type SurveyBuilder } from "./survey.js";

// Which calls may destroy an object, and which objects can be destroyed at all.

/** Some variable of this type is destroyed, which may hold any descendant. */
const destroyedAs = (symbol: ClassSymbol) => `destroyed ${symbol.tsName}`;
const destroyedBelow = (symbol: ClassSymbol) => `destroyed below ${symbol.tsName}`;
const leaks = (symbol: ClassSymbol) => `leaks ${symbol.tsName}`;
const destroys = (routine: Routine) => `destroys ${symbolKey(rootOf(routine))}`;

const quietMethod =
  /^(?:Get(?!ContextService)|Is|Find|Describe$|Modify$|ClassName$|TypeOf$|Set(?:Item|Trans|Filter|Sort|Redraw|Format|Value|Validate)|SelectRow$|Pointer[XY]$|WorkSpace|ParentWindow$|PostEvent$)/;
const firingFunction = /^(?:SignalError|GarbageCollect|SharedObject|TriggerEvent)/;
const quietScreenFunction = /^(?:SetPointer|GetFocus|KeyDown|Handle|(?:Pixels|Units)To|Clipboard)/;

/** Whether it is a call that is sure to run no script before it returns. */
export function isQuiet({
  callee: { builtin, name, owner },
  pure,
  post,
  replaceable,
}: BoundOf<"call">) {
  if (pure === true || post) return true;
  if (!builtin || replaceable) return false;
  if (owner) return quietMethod.test(name);
  return builtin.package === "ui" ? quietScreenFunction.test(name) : !firingFunction.test(name);
}

/** As with an assignment to Width, the Resize event that these fire is taken to destroy nothing. */
function isPlacing({ callee, replaceable }: BoundOf<"call">): boolean {
  return !!callee.builtin && !replaceable && /^(?:Move|Resize)$/.test(callee.name);
}

/** The claim under which evaluating this one node may destroy an object. */
export function destructionClaim(value: BoundExpression): string | undefined {
  switch (value.kind) {
    case "call":
      if (isQuiet(value) || isPlacing(value)) return undefined;
      // An override of a built-in is reached by way of the built-in too.
      return value.callee.builtin ? always : destroys(value.callee);
    case "create":
      return value.type.kind === "class" && hasConstructor(value.type.class) ? always : undefined;
    case "intrinsic":
      return value.name === "destroy" || value.name === "createUsing" ? always : undefined;
    case "field":
      return value.variable.indirect ? always : undefined;
    case "dynamic-call":
      return value.post ? undefined : always;
    default:
      return undefined;
  }
}

function hasConstructor(symbol: ClassSymbol): boolean {
  return lineage(symbol).some(
    ({ declaration, contents }) =>
      declaration?.scriptedEvents.includes("constructor") === true || contents.length > 0,
  );
}

export function surveyDestruction(object: BoundObject, survey: SurveyBuilder): void {
  const destroyed = (symbol: ClassSymbol) => {
    survey.claim(destroyedAs(symbol));
    for (const each of lineage(symbol.ancestor)) survey.claim(destroyedBelow(each));
  };
  for (const { symbol } of classesOf(object)) {
    // These end with their holder. Whatever is on a screen counts as destroyed in any case.
    if ((symbol.container || symbol.byValue) && !isVisual(symbol)) destroyed(symbol);
  }
  for (const { script, routine } of scriptsOf(object)) {
    const leak = ({ kind, type }: BoundExpression) => {
      if (kind === "this" && type.kind === "class") survey.claim(leaks(type.class));
    };
    forEachEscape(script, leak);
    forEachExpression(script, (value) => {
      const reason = destructionClaim(value);
      if (reason && routine) survey.claim(destroys(routine), [reason]);
      const [operand] =
        value.kind === "intrinsic" && value.name === "destroy" ? value.arguments : [];
      if (!operand) return;
      const { type } = asWritten(operand);
      if (type.kind === "class") destroyed(type.class);
      else survey.claim("destroyed PowerObject");
      leak(operand);
    });
  }
}

function isVisual(symbol: ClassSymbol): boolean {
  return symbol.key === "powerobject" || inheritsFromSystem(symbol, "graphicobject");
}

/** Whether the object in a variable of this class may ever be destroyed. */
export function isDestructible(facts: ProjectFacts, symbol: ClassSymbol): boolean {
  return (
    isVisual(symbol) ||
    facts.mayHold(destroyedBelow(symbol)) ||
    lineage(symbol).some((each) => facts.mayHold(destroyedAs(each)))
  );
}

/** Whether an object of just this class may hand itself on, or destroy itself. */
export function mayLeakItself(facts: ProjectFacts, symbol: ClassSymbol): boolean {
  const leaking = (each: ClassSymbol) => each.contents.length > 0 || facts.mayHold(leaks(each));
  return isVisual(symbol) || lineage(symbol).some((each) => each.object && leaking(each));
}
