import {
  analyzeObject,
  type ClassSymbol,
  isTypeVariable,
  lineage,
  type NameMeaning,
  type ObjectSymbol,
  type Routine,
  type Variable,
} from "@pb2ts/analyzer";
import type { SourceObject, Span } from "@pb2ts/parser";
import type { Analysis, NameUse } from "./analysis.js";
import { declaredNames } from "./declared-names.js";
import { type Definition, definitionOf, objectNamedAt } from "./definition.js";

/** What is looked for. */
interface Sought {
  readonly name: string;
  readonly isMeant: (meaning: NameMeaning) => boolean;
  /** No other object can name it. */
  readonly isLocal?: boolean;
  /** Scripts also name it in strings, as with TriggerEvent or DataObject. */
  readonly inStrings?: boolean;
  /** A DYNAMIC call of that name may reach it. */
  readonly isDynamic?: boolean;
  readonly inDataWindows?: boolean;
}

/** The places that use the name at an offset, in library order. */
export function referencesAt(
  analysis: Analysis,
  offset: number,
  withDeclaration: boolean,
): Definition[] {
  const { index, project, draft } = analysis;
  const meaning = analysis.nameAt(offset)?.meaning;
  const object = meaning ? undefined : objectAt(analysis, offset);
  const sought = meaning ? soughtBy(meaning) : object && soughtObject(object);
  if (!sought) return [];

  const word = new RegExp(`(?<![\\w$#%])${sought.name.replaceAll("$", "\\$")}(?![\\w$#%])`, "gi");
  const objects = sought.isLocal ? [index.objectOf(draft.source)] : index.objects;
  const found = objects.flatMap(({ declarations }) => {
    const source = project.sourceOf(declarations);
    if (!source || source.text.search(word) < 0) return [];
    return usesIn(source, analysis, sought, word).map((span) => ({ source, span }));
  });

  const declared = meaning && definitionOf(meaning, analysis);
  const others = found.filter(
    ({ source, span }) =>
      !declared || source !== declared.source || span.start !== declared.span.start,
  );
  return withDeclaration && declared ? [declared, ...others] : others;
}

/** The object that a string names, or else the DataWindow that the document is. */
function objectAt(analysis: Analysis, offset: number): ObjectSymbol | undefined {
  const own = analysis.bound ? undefined : analysis.index.objectOf(analysis.draft.source);
  return objectNamedAt(analysis, offset) ?? own;
}

function usesIn(source: SourceObject, analysis: Analysis, sought: Sought, word: RegExp): Span[] {
  const { text } = source;
  const mentions = [...text.matchAll(word)].map(({ 0: { length }, index }) => ({
    start: index,
    end: index + length,
  }));
  const unit = analysis.project.read(source)?.parsed?.unit;
  if (!unit) return sought.inDataWindows ? mentions : [];

  const names: NameUse[] = source === analysis.draft.source ? analysis.names : [];
  if (source !== analysis.draft.source) {
    const onName = ({ start, end }: Span, meaning: NameMeaning) =>
      names.push({ start, end, meaning });
    const bound = analyzeObject(source, unit, analysis.index, { simplify: false, onName });
    declaredNames(bound, unit, onName);
  }
  const resolved = new Set(
    names.filter((name) => sought.isMeant(name.meaning)).map(({ start }) => start),
  );
  return mentions.filter(({ start, end }) => {
    if (resolved.has(start)) return true;
    const before = text.slice(Math.max(0, start - 40), start);
    const isQuoted = /["']$/.test(before) && /["'~]/.test(text[end] ?? "");
    const isDynamicCall = /\bdynamic\s+(?:(?:function|event|post|trigger)\s+)*$/i.test(before);
    const mayMean = (sought.inStrings && isQuoted) || (sought.isDynamic && isDynamicCall);
    return (
      mayMean && !unit.comments.some((comment) => comment.start <= start && end <= comment.end)
    );
  });
}

function soughtBy(meaning: NameMeaning): Sought | undefined {
  const symbol = classOf(meaning);
  if (symbol) return soughtClass(symbol);
  if ("routine" in meaning) return soughtRoutine(meaning.routine);
  return "variable" in meaning ? soughtVariable(meaning.variable) : undefined;
}

function soughtObject({ main, declarations }: ObjectSymbol): Sought {
  if (main) return soughtClass(main);
  return { name: declarations.name, isMeant: () => false, inStrings: true, inDataWindows: true };
}

function soughtClass(symbol: ClassSymbol): Sought {
  return {
    name: symbol.name,
    isMeant: (other) => classOf(other) === symbol,
    inStrings: !symbol.container,
    inDataWindows: symbol.object?.declarations.kind === "function",
  };
}

/** A call through an ancestor may reach it, and a descendant's script stands in for it. */
function soughtRoutine(routine: Routine): Sought {
  const overrides = (own: Routine | undefined, other: Routine): boolean =>
    own !== undefined && (own === other || overrides(own.overrides, other));
  return {
    name: routine.name,
    isMeant: (other) =>
      "routine" in other &&
      (overrides(other.routine, routine) || overrides(routine, other.routine)),
    inStrings: routine.kind === "event",
    isDynamic: routine.owner !== undefined,
    inDataWindows: routine.object !== undefined && !routine.owner,
  };
}

function soughtVariable(variable: Variable): Sought {
  return {
    name: variable.name,
    isMeant: (other) => "variable" in other && other.variable === variable,
    isLocal: variable.storage !== "instance" && variable.storage !== "global",
  };
}

/** `w_main` is one name to a reader, as a type and as its variable. So is an inherited control. */
function classOf(meaning: NameMeaning): ClassSymbol | undefined {
  if ("routine" in meaning) return undefined;
  const { type } = "variable" in meaning ? meaning.variable : meaning;
  if (type.kind !== "class") return undefined;
  if ("variable" in meaning) {
    const { variable } = meaning;
    const isControl = variable.storage === "instance" && variable.alwaysValid;
    if (!isControl && !isTypeVariable(variable)) return undefined;
  }
  return lineage(type.class).findLast(({ key }) => key === type.class.key);
}
