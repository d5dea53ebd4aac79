import { isTypeVariable } from "./global-symbols.js";
import { classPath, functionPaths, normalPath } from "./name-paths.js";
import type { ProjectIndex } from "./project-index.js";
import {
  type ClassSymbol,
  findFunctions,
  findVariable,
  hasOwnClass,
  type ObjectSymbol,
} from "./symbols.js";

/** Something that a converted project declares, and that other code can name. */
export interface DeclaredName {
  /** The paths that lead to it in the `names` setting. The first is its identity. */
  readonly paths: readonly string[];
  /** What PowerScript calls it. */
  readonly name: string;
  readonly tsName: string;
  /** The object whose module declares it. */
  readonly object: ObjectSymbol;
  /** For a member, the identity of its class. */
  readonly within?: string;
}

/** Each export and member once: an override has the name of what it overrides. */
export function declaredNames(index: ProjectIndex): DeclaredName[] {
  const functions = [...index.globalFunctions().values()].flatMap((overloads) =>
    overloads.flatMap(({ name, tsName, object, header }, position) =>
      object && header
        ? [{ paths: functionPaths("", header, position === 0), name, tsName, object }]
        : [],
    ),
  );
  const globals = [...index.globalVariables()].flatMap(([key, variable]) => {
    const { name, tsName, alwaysValid } = variable;
    const object = variable.owner?.object;
    if (!object || alwaysValid || isTypeVariable(variable)) return [];
    return [{ paths: [`globals.${key}`], name, tsName, object, within: companionPath(object) }];
  });
  return [...index.objects.flatMap(namesIn), ...functions, ...globals];
}

function companionPath({ declarations }: ObjectSymbol): string {
  return `${declarations.name.toLowerCase()} companion`;
}

function namesIn(object: ObjectSymbol): DeclaredName[] {
  const { declarations, tsName, companionName, main } = object;
  const { name, kind } = declarations;
  if (kind === "function") return [];
  const companion = `${name}_${kind === "datawindow" ? "row" : "globals"}`;
  return [
    // A DataWindow may have the name of a class.
    ...(main
      ? []
      : [{ paths: [`${name.toLowerCase()} ${kind}`, name.toLowerCase()], name, tsName, object }]),
    ...(companionName
      ? [{ paths: [companionPath(object)], name: companion, tsName: companionName, object }]
      : []),
    ...object.classes.filter(hasOwnClass).flatMap((symbol) => namesInClass(symbol, object)),
  ];
}

function namesInClass(symbol: ClassSymbol, object: ObjectSymbol): DeclaredName[] {
  const path = classPath(symbol);
  const within = symbol.container ? `${path} class` : path;
  const { variables, functions, events } = symbol.members();
  const member = ({ name, tsName }: { name: string; tsName: string }, paths: string[]) =>
    ({ paths, name, tsName, object, within }) satisfies DeclaredName;
  const name = symbol === object.main ? symbol.name : `${object.declarations.name}_${symbol.name}`;
  return [
    { paths: [within], name, tsName: symbol.tsName, object },
    ...[...variables]
      .filter(([key, { tsName }]) => findVariable(symbol.ancestor, key)?.tsName !== tsName)
      .map(([key, each]) => member(each, [`${path}.${key}`])),
    ...[...functions].flatMap(([key, overloads]) =>
      overloads.flatMap((each, position) => {
        const isFirst = position === 0 && findFunctions(symbol.ancestor, key).length === 0;
        return each.header && !each.overrides
          ? [member(each, functionPaths(`${path}.`, each.header, isFirst))]
          : [];
      }),
    ),
    ...[...events]
      .filter(([, { overrides }]) => !overrides)
      .map(([key, each]) => member(each, [`${path}.${key} event`, `${path}.${key}`])),
  ];
}

/** What is wrong with the `names` setting, a sentence for each entry. */
export function nameProblems(index: ProjectIndex): string[] {
  const chosen = Object.entries(index.style.names ?? {});
  const all = chosen.length > 0 ? declaredNames(index) : [];
  return chosen.flatMap(([path, name]) => {
    const named = all.filter(({ paths }) => paths.includes(normalPath(path)));
    if (named.length === 0) {
      return `"${path}" is nothing that the sources declare. Name an override where it is first declared.`;
    }
    const isUsed = named.some(({ tsName }) => tsName === name);
    return isUsed
      ? []
      : `"${path}" cannot be named "${name}": that is taken, reserved or not a name.`;
  });
}
