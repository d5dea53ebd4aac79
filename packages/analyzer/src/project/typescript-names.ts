import type { PbType } from "../types/pb-type.js";
import type { RoutineParameter } from "./symbols.js";
import type { OutputStyle } from "./output-style.js";

/** Words that cannot name a variable, function or class in a converted module. */
const reserved = new Set(
  (
    "any arguments await bigint boolean break case catch class const continue debugger default " +
    "delete do else enum eval export extends false finally for function globals if implements " +
    "import in instanceof interface let never new null number object package private protected " +
    "public return static string super switch symbol this throw true try typeof undefined " +
    "unknown var void while with yield Globals Infinity NaN Object"
  ).split(" "),
);

const reservedMembers = new Set(["constructor", "parent", "prototype", "__proto__"]);

const replacements: Readonly<Record<string, string>> = { "#": "_no", "%": "_pct" };

/** A PowerScript name with the characters that JavaScript refuses replaced. */
export function spell(name: string): string {
  const spelt = name.replace(/[^\p{ID_Continue}$]/gu, (found) => replacements[found] ?? "_");
  return /^[\p{ID_Start}$_]/u.test(spelt) ? spelt : `_${spelt}`;
}

/** The one rule for clashes: the name gains underscores until it is free. */
export function freeName(name: string, isTaken: (candidate: string) => boolean): string {
  let candidate = spell(name);
  while (isTaken(candidate)) candidate += "_";
  return candidate;
}

export function freeBindingName(name: string, isTaken: (candidate: string) => boolean): string {
  return freeName(name, (candidate) => reserved.has(candidate) || isTaken(candidate));
}

export function freeMemberName(name: string, isTaken: (candidate: string) => boolean): string {
  return freeName(name, (candidate) => reservedMembers.has(candidate) || isTaken(candidate));
}

type Parameters = readonly Pick<RoutineParameter, "type">[];

/** A longer type name tells less than the number of parameters does. */
const longestWord = 12;

/**
 * The name of an overload that is not the first. Version 1 lists all its parameters' types, as in
 * `of_find_string_long`. Later ones add only what tells it from the others: a type that none of them
 * takes, the number of its parameters, or the types in which it differs from those with as many.
 */
export function overloadName(
  name: string,
  parameters: Parameters,
  all: readonly Parameters[],
  { version }: OutputStyle,
): string {
  const wordsOf = (list: Parameters) => list.map(({ type }) => word(type));
  const own = wordsOf(parameters);
  if (own.length === 0) return `${name}_none`;
  const others = all.map(wordsOf).filter((each) => each.join() !== own.join());
  return [name, ...(version === 1 ? own : shortestSuffix(own, others))].join("_");
}

function shortestSuffix(own: readonly string[], others: readonly string[][]): string[] {
  const [telling] = own
    .filter((each) => !others.some((other) => other.includes(each)))
    .sort((a, b) => a.length - b.length);
  let rivals = others.filter(({ length }) => length === own.length);
  if (telling && (telling.length <= longestWord || rivals.length > 0)) return [telling];
  const suffix = rivals.length < others.length || rivals.length === 0 ? [String(own.length)] : [];
  own.forEach((each, position) => {
    const left = rivals.filter((other) => other[position] === each);
    if (left.length < rivals.length) suffix.push(each);
    rivals = left;
  });
  return suffix;
}

function word(type: PbType): string {
  if (type.kind === "array") return `${word(type.element)}Array`;
  if (type.kind === "class") return type.class.key;
  return type.kind === "enumeration" ? type.enumeration.name.toLowerCase() : type.kind;
}
