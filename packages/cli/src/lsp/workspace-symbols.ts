import type { ObjectDeclarations } from "@pb2ts/analyzer";
import type { SourceObject } from "@pb2ts/parser";
import { type DocumentSymbol, type Range, SymbolKind } from "vscode-languageserver";
import type { OpenProject } from "./open-project.js";
import { outlineOf } from "./outline.js";

export interface FoundSymbol {
  readonly name: string;
  readonly kind: SymbolKind;
  readonly containerName: string;
  readonly source: SourceObject;
  readonly range: Range;
}

/** An editor asks again with each key, and each object that has a match must be parsed once. */
const mostSymbols = 200;
const mostObjects = 50;

const symbolsOfSources = new WeakMap<SourceObject, FoundSymbol[]>();

/** The objects, controls, scripts and variables whose names fit, the closest first. */
export function workspaceSymbols(projects: readonly OpenProject[], query: string): FoundSymbol[] {
  const distanceOf = distanceTo(query.trim().toLowerCase());
  const closest = (names: readonly string[]) => Math.min(...names.map(distanceOf));
  const candidates = projects
    .flatMap((project) =>
      project.index.objects.map(({ declarations }) => ({
        project,
        declarations,
        // An object comes before the members that fit as well.
        distance: Math.min(distanceOf(declarations.name), closest(namesIn(declarations)) + 0.5),
      })),
    )
    .filter(({ distance }) => distance < Infinity)
    .sort((a, b) => a.distance - b.distance)
    .slice(0, mostObjects);
  const files = new Set<string>();
  return candidates
    .flatMap(({ project, declarations }) => {
      const source = project.sourceOf(declarations);
      // Targets share libraries.
      return source && files.size < files.add(source.file).size ? symbolsOf(source, project) : [];
    })
    .map((symbol) => ({ symbol, distance: distanceOf(symbol.name) }))
    .filter(({ distance }) => distance < Infinity)
    .sort((a, b) => a.distance - b.distance)
    .slice(0, mostSymbols)
    .map(({ symbol }) => symbol);
}

/** The same name, then one that starts so, one that holds it, and one that has its letters in order. */
function distanceTo(query: string): (name: string) => number {
  return (name) => {
    const key = name.toLowerCase();
    const at = key.indexOf(query);
    if (at >= 0) return key === query ? 0 : Math.min(at, 1) + 1;
    let from = 0;
    for (const letter of query) if ((from = key.indexOf(letter, from) + 1) === 0) return Infinity;
    return 3;
  };
}

function namesIn({ types, globalVariables, sharedVariables }: ObjectDeclarations): string[] {
  const lines = [...globalVariables, ...sharedVariables, ...types.flatMap((t) => t.variables)];
  return [
    ...types.map(({ name }) => name),
    ...[
      ...types.flatMap(({ functions, events }) => [...functions, ...events]),
      ...lines.flatMap((line): readonly { name: { text: string } }[] =>
        line.kind === "declaration" ? line.declarators : [line],
      ),
    ].map(({ name }) => name.text),
  ];
}

function symbolsOf(source: SourceObject, project: OpenProject): FoundSymbol[] {
  const known = symbolsOfSources.get(source);
  if (known) return known;
  const flatten = (symbol: DocumentSymbol, containerName: string, path: string): FoundSymbol[] => [
    { name: symbol.name, kind: symbol.kind, containerName, source, range: symbol.selectionRange },
    ...(symbol.children ?? []).flatMap((child) => flatten(child, path, `${path}.${child.name}`)),
  ];
  const unit = project.read(source)?.parsed?.unit;
  const start = { line: 0, character: 0 };
  const [name, containerName, range] = [source.name, source.library, { start, end: start }];
  const symbols = unit
    ? outlineOf(source.text, unit).flatMap((symbol) =>
        flatten(symbol, symbol.name === name ? containerName : name, symbol.name),
      )
    : [{ name, kind: SymbolKind.File, containerName, source, range }];
  symbolsOfSources.set(source, symbols);
  return symbols;
}
