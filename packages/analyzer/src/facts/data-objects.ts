import type { BoundExpression } from "../bound/expressions.js";
import type { BoundObject, BoundScript } from "../bound/objects.js";
import {
  asWritten,
  classesOf,
  constantText,
  forEachAssignment,
  forEachExpression,
  scriptsOf,
} from "../bound/walk.js";
import { forEachEscape } from "../flow/escapes.js";
import type { ProjectIndex } from "../project/project-index.js";
import {
  type ClassSymbol,
  descendantsOf,
  inheritsFromSystem,
  lineage,
  type Variable,
} from "../project/symbols.js";
import { allDataObjects } from "./data-object-fields.js";
import { symbolKey } from "./keys.js";
import type { SurveyBuilder } from "./survey.js";

// Which DataWindow objects a control or a DataStore variable can have. A holder is a control's class,
// or a variable. It is an alias if it may get its object from elsewhere than CREATE.

/** Stands among a holder's DataObjects for one that is chosen or built at run time. */
const unknown = "*";
/** The holder of every object that is reached through an argument, an element or a result. */
const anyAlias = "";

const keys = {
  painted: (symbol: ClassSymbol) => `painted ${symbol.tsName}`,
  assigned: (holder: string) => `dataobject ${holder}`,
  created: (holder: string) => `created ${holder}`,
  alias: (holder: string) => `alias ${holder}`,
  escapes: (holder: string) => `escapes ${holder}`,
  changedHolders: "changed holders",
  /** Some script reaches DataWindows through Control[] and changes one. */
  searched: "controls searched",
  madeNames: "made names",
};

const rebuilding = new Set(["Create", "CreateFrom", "SetFullState"]);
const createsControl =
  /\bcreate\s+(?:column|compute|text|line|bitmap|button|[a-z]*rectangle)\s*\(/i;

export function holdsDataObject({ type }: Pick<BoundExpression, "type">): boolean {
  return type.kind === "class" && inheritsFromSystem(type.class, "datastore", "datawindow");
}

export function isDataObjectProperty({ name, owner }: Variable): boolean {
  return (
    name === "DataObject" &&
    owner?.package !== undefined &&
    holdsDataObject({ type: { kind: "class", class: owner } })
  );
}

/** @param script Tells this script's locals from those of others. */
function holderOf(expression: BoundExpression, script: string): string {
  const value = asWritten(expression);
  if (value.type.kind !== "class") return anyAlias;
  if (value.kind === "this") return value.type.class.tsName;
  if (value.kind !== "variable" && value.kind !== "field") return anyAlias;
  const { variable } = value;
  if (variable.alwaysValid) return value.type.class.tsName;
  if (variable.storage === "parameter") return anyAlias;
  return variable.storage === "local" ? `${script}/${variable.tsName}` : symbolKey(variable);
}

export function scriptKey({ symbol }: BoundObject, position: number): string {
  return `${symbol.tsName}#${position}`;
}

export function surveyDataObjects(object: BoundObject, survey: SurveyBuilder): void {
  for (const { symbol, settings } of classesOf(object)) {
    const painted = settings.find(({ variable }) => isDataObjectProperty(variable));
    if (painted) survey.list(keys.painted(symbol), nameIn(painted.value));
  }
  scriptsOf(object).forEach(({ script }, position) =>
    surveyScript(script, scriptKey(object, position), survey),
  );
}

function isDataObjectStep(step: unknown): boolean {
  return typeof step === "string" && step.toLowerCase() === "dataobject";
}

function nameIn(value: BoundExpression): string {
  return constantText(value)?.trim().toLowerCase() ?? unknown;
}

function surveyScript(script: BoundScript, key: string, survey: SurveyBuilder): void {
  let [changes, searches, createsControls] = [false, false, false];
  const modified: BoundExpression[] = [];
  const change = (object: BoundExpression, dataObject: string) => {
    survey.list(keys.assigned(holderOf(object, key)), dataObject);
    survey.list(keys.changedHolders, holderOf(object, key));
    changes = true;
  };
  forEachAssignment(script, ({ target, value }) => {
    if (target.kind === "field" && isDataObjectProperty(target.variable)) {
      change(target.object, nameIn(value));
    } else if (target.kind === "dynamic-path" && target.path.some(isDataObjectStep)) {
      change(target, nameIn(value));
    } else if (holdsDataObject(target)) {
      const { kind, type } = asWritten(value);
      const holder = holderOf(target, key);
      if (kind === "create" && type.kind === "class")
        survey.list(keys.created(holder), type.class.key);
      else if (kind !== "literal") survey.claim(keys.alias(holder));
    }
  });
  forEachExpression(script, (value) => {
    if (value.kind === "call" && value.receiver && holdsDataObject(value.receiver)) {
      const { name } = value.callee;
      if (rebuilding.has(name)) change(value.receiver, unknown);
      if (name === "Modify" && !constantText(value.arguments[0])) modified.push(value.receiver);
    } else if (value.kind === "dynamic-call" && /^(?:create|setfullstate)$/i.test(value.name)) {
      change(value.object, unknown);
    } else if (value.kind === "reference" && holdsDataObject(value.operand)) {
      survey.claim(keys.alias(holderOf(value.operand, key)));
    } else if (value.kind === "reference" && value.operand.kind === "field") {
      if (isDataObjectProperty(value.operand.variable)) change(value.operand.object, unknown);
    } else if (value.kind === "field") {
      searches ||= value.variable.name === "Control";
    } else if (value.kind === "literal" && typeof value.value === "string") {
      createsControls ||= createsControl.test(value.value);
      for (const [, name = ""] of value.value.matchAll(/\bname\s*=\s*([^\s()'"~]+)/gi)) {
        survey.list(keys.madeNames, name.toLowerCase());
      }
    }
  });
  if (createsControls) for (const object of modified) change(object, unknown);
  if (changes && searches) survey.claim(keys.searched);
  forEachEscape(script, (object) => {
    if (holdsDataObject(object)) survey.claim(keys.escapes(holderOf(object, key)));
  });
}

export interface KnownDataObjects {
  /** Those that the painter or a script gives to this very control or variable. */
  readonly own: readonly string[];
  /** Those that it may get under another name, as when a function sets its argument's. */
  readonly others: () => readonly string[];
}

/** The DataObjects that an expression's DataWindow or DataStore can have, if they are known. */
export function dataObjectsOf(index: ProjectIndex, object: BoundExpression, script: string) {
  const holder = holderOf(object, script);
  const { type } = asWritten(object);
  if (holder === anyAlias || type.kind !== "class" || !holdsDataObject({ type })) return undefined;
  if (holder === type.class.tsName) return dataObjectsOfClass(index, type.class);
  if (index.facts.mayHold(keys.alias(holder))) return undefined;
  const created = index.facts.list(keys.created(holder)).flatMap((key) => {
    const found = index.findType(key);
    return found?.kind === "class" ? [found.class] : [];
  });
  return known(index, created, [holder]);
}

/** Likewise for a control, or for `This` in a class, which may be any of its descendants. */
export function dataObjectsOfClass(index: ProjectIndex, symbol: ClassSymbol) {
  return known(index, [symbol, ...descendantsOf(symbol)], []);
}

function known(
  { facts }: ProjectIndex,
  classes: readonly ClassSymbol[],
  variables: readonly string[],
): KnownDataObjects | undefined {
  if (classes.some(({ absentAncestor }) => absentAncestor !== undefined)) return undefined;
  const lineages = classes.map((each) => lineage(each).filter(({ object }) => object));
  const holders = [...new Set(lineages.flat().map(({ tsName }) => tsName)), ...variables];
  const painted = lineages.flatMap(
    (above) =>
      above.map((each) => facts.list(keys.painted(each))).find(({ length }) => length) ?? [],
  );
  const assigned = holders.flatMap((holder) => facts.list(keys.assigned(holder)));
  const own = [...new Set([...painted, ...assigned])].filter((name) => name !== "");
  if (own.length === 0 || own.includes(unknown)) return undefined;
  const others = () => {
    const escapes = holders.some((holder) => facts.mayHold(keys.escapes(holder)));
    if (!escapes && (variables.length > 0 || !facts.mayHold(keys.searched))) return [];
    const names = facts
      .list(keys.changedHolders)
      .filter((holder) => holder === anyAlias || facts.mayHold(keys.alias(holder)))
      .flatMap((holder) => facts.list(keys.assigned(holder)));
    return names.includes(unknown) ? allDataObjects(facts) : names;
  };
  return { own, others };
}

/** Whether the painter gave a DataObject to this class or to an ancestor. */
export function isPainted({ facts }: ProjectIndex, symbol: ClassSymbol): boolean {
  return lineage(symbol).some((each) => each.object && facts.list(keys.painted(each)).length > 0);
}

/** Whether some script's text gives a control this name, as the syntax for Modify does. */
export function isMadeByScript({ facts }: ProjectIndex, name: string): boolean {
  return facts.list(keys.madeNames).includes(name);
}
