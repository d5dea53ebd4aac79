import { writeSyntax } from "@pb2ts/parser/datawindow/definition";
import {
  formatValue,
  type Integer,
  type LibDirType,
  type LibExportType,
  type LibImportType,
  PbDateTime,
  projectLibraries,
  projectObjects,
  type Ref,
} from "@pb2ts/runtime-core";
import { pipelineObjects } from "@pb2ts/runtime-sql/internal";
import { parsers } from "../model/parsers.js";
import { syntaxMessage } from "../properties/modify.js";
import { dataWindows, type LibraryEntry, queries } from "../model/registry.js";

/** Libraries that LibraryCreate has made. They last until the program ends. */
const created = new Set<string>();

/** A library is known by its file's name alone, whatever the folder and the extension. */
function libraryKey(path: string): string {
  return path
    .trim()
    .toLowerCase()
    .replace(/^.*[\\/]/, "")
    .replace(/\.(?:pbl|pbd|dll|exe)$/, "");
}

function isIn(path: string, entry: LibraryEntry | undefined): boolean {
  return entry !== undefined && libraryKey(entry.library ?? "") === libraryKey(path);
}

function entriesIn(path: string): (LibraryEntry & { readonly type: string })[] {
  return [
    ...Array.from(dataWindows.values(), (entry) => ({ ...entry, type: "DataWindow" })),
    ...Array.from(queries.values(), (entry) => ({ ...entry, type: "Query" })),
    ...Array.from(pipelineObjects.values(), (entry) => ({ ...entry, type: "Pipeline" })),
    ...projectObjects(),
  ].filter((entry) => isIn(path, entry));
}

function exists(path: string): boolean {
  const key = libraryKey(path);
  return (
    created.has(key) ||
    projectLibraries().some((name) => libraryKey(name) === key) ||
    entriesIn(path).length > 0
  );
}

function directory(path: string | null, kind: LibDirType | null, withType: boolean): string | null {
  if (path === null || kind === null) return null;
  // Exported source does not say when an object was changed.
  const modified = formatValue(PbDateTime.initial);
  return entriesIn(path)
    .filter(({ type }) => kind === "dirall!" || kind === `dir${type.toLowerCase()}!`)
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .map(
      ({ name, comment = "", type }) =>
        `${name}\t${modified}\t${comment}${withType ? `\t${type}` : ""}\n`,
    )
    .join("");
}

/** A line for each object of that kind in a library: its name, a date and its comment. */
export function libraryDirectory(library: string, kind: LibDirType): string;
export function libraryDirectory(library: string | null, kind: LibDirType | null): string | null;
export function libraryDirectory(library: string | null, kind: LibDirType | null): string | null {
  return directory(library, kind, false);
}

/** As LibraryDirectory, with each object's kind at the end of its line. */
export function libraryDirectoryEx(library: string, kind: LibDirType): string;
export function libraryDirectoryEx(library: string | null, kind: LibDirType | null): string | null;
export function libraryDirectoryEx(library: string | null, kind: LibDirType | null): string | null {
  return directory(library, kind, true);
}

/** The syntax of a DataWindow, query or pipeline; "" for any other, whose source is TypeScript now. */
export function libraryExport(library: string, name: string, kind: LibExportType): string;
export function libraryExport(
  library: string | null,
  name: string | null,
  kind: LibExportType | null,
): string | null;
export function libraryExport(
  library: string | null,
  name: string | null,
  kind: LibExportType | null,
): string | null {
  if (library === null || name === null || kind === null) return null;
  const key = name.trim().toLowerCase();
  const pipeline = kind === "exportpipeline!" ? pipelineObjects.get(key) : undefined;
  if (pipeline) return isIn(library, pipeline) ? pipeline.syntax : "";
  const entry =
    kind === "exportdatawindow!"
      ? dataWindows.get(key)
      : kind === "exportquery!"
        ? queries.get(key)
        : undefined;
  if (!entry || !isIn(library, entry)) return "";
  return "definition" in entry ? writeSyntax(entry.definition) : entry.select;
}

/** Adds a DataWindow object to a library, or replaces one, until the program ends. */
export function libraryImport(
  library: string,
  name: string,
  kind: LibImportType,
  syntax: string,
  errors: Ref<string>,
  comment?: string,
): Integer;
export function libraryImport(
  library: string | null,
  name: string | null,
  kind: LibImportType | null,
  syntax: string | null,
  errors: Ref<string>,
  comment?: string | null,
): Integer | null;
export function libraryImport(
  library: string | null,
  name: string | null,
  kind: LibImportType | null,
  syntax: string | null,
  errors: Ref<string>,
  comment?: string | null,
): Integer | null {
  if (library === null || name === null || kind === null || syntax === null || comment === null)
    return null;
  const { definition, diagnostics } = parsers().parseDataWindow(syntax);
  errors.value = definition ? "" : syntaxMessage(syntax, diagnostics[0]?.span?.start ?? 0);
  if (!definition || !exists(library)) return -1;
  dataWindows.set(name.toLowerCase(), { name: name.toLowerCase(), library, comment, definition });
  return 1;
}

/** Makes an empty library in memory. Returns -1 if there is one of that name. */
export function libraryCreate(library: string, comment?: string): Integer;
export function libraryCreate(library: string | null, comment?: string | null): Integer | null;
export function libraryCreate(library: string | null, comment?: string | null): Integer | null {
  if (library === null || comment === null) return null;
  if (libraryKey(library) === "" || exists(library)) return -1;
  created.add(libraryKey(library));
  return 1;
}

/** Removes a DataWindow object, or a whole library that LibraryCreate made. */
export function libraryDelete(library: string, name?: string, kind?: LibImportType): Integer;
export function libraryDelete(
  library: string | null,
  name?: string | null,
  kind?: LibImportType | null,
): Integer | null;
export function libraryDelete(
  library: string | null,
  name?: string | null,
  kind?: LibImportType | null,
): Integer | null {
  if (library === null || name === null || kind === null) return null;
  if (name !== undefined) {
    const key = name.toLowerCase();
    return isIn(library, dataWindows.get(key)) && dataWindows.delete(key) ? 1 : -1;
  }
  if (!created.delete(libraryKey(library))) return -1;
  for (const [key, entry] of dataWindows) if (isIn(library, entry)) dataWindows.delete(key);
  return 1;
}
