import { dirname, resolve } from "node:path";
import { parserDiagnostics } from "../diagnostics.js";
import type { SourceObject } from "../source-object.js";
import { finding, type InputFinding } from "../source/finding.js";
import { definesClass } from "../source/object-kinds.js";
import { identityOf } from "./disk.js";
import { readLibrary, type LibraryContents } from "./library-contents.js";
import type { LibraryList } from "./library-lists.js";
import { homeOf, type Location } from "./locations.js";
import type { LeftOutObject, Library, Target } from "./types.js";

/** Reads library lists into targets. A library that several targets share is read once. */
export class TargetAssembler {
  readonly #read = new Map<string, LibraryContents>();

  constructor(private readonly encoding: string | undefined) {}

  contentsOf(location: Location): LibraryContents {
    const key = `${location.identity}\0${location.files.length}`;
    const contents = this.#read.get(key) ?? readLibrary(location, this.encoding);
    this.#read.set(key, contents);
    return contents;
  }

  /** Joins the lists into one, in which the first library to define a name wins. */
  assemble(name: string, lists: readonly LibraryList[]): Target {
    const findings = lists.flatMap((list) => list.findings ?? []);
    const libraries: Library[] = [];
    const objects = new Map<string, SourceObject>();
    const locations = distinct(lists.flatMap((list) => list.libraries));
    const leftOut: LeftOutObject[] = [];
    const only = lists.find((list) => list.isOnlyApplication)?.application;
    const swept = new Set<SourceObject>();
    let ansi = false;
    for (const location of locations) {
      const contents = this.contentsOf(location);
      libraries.push({ name: location.name, path: location.path, form: contents.form });
      for (const found of contents.findings) findings.push(found);
      leftOut.push(...contents.leftOut);
      const countBefore = objects.size;
      const wanted = contents.objects.filter(
        ({ kind, name }) => kind !== "application" || only === undefined || name === only,
      );
      if (location.incidental) for (const object of wanted) swept.add(object);
      addObjects(wanted, location, objects, findings);
      ansi ||= contents.ansi && objects.size > countBefore;
    }
    const taken = new Set(objects.keys());
    return {
      name,
      application: lists.find((list) => list.application)?.application,
      libraries,
      objects: [...objects.values()],
      // Where another library has an object of the name, nothing is lacking.
      leftOut: leftOut.filter((object) => taken.size < taken.add(keyOf(object)).size),
      folders: foldersOf(lists, locations),
      stringModel: ansi ? "ansi" : "unicode",
      findings: [
        ...explainPreference(locations),
        ...namedOnce(findings),
        ...severalApplications([...objects.values()], swept),
      ],
    };
  }
}

function distinct(locations: readonly Location[]): Location[] {
  const seen = new Set<string>();
  return locations.filter(({ identity }) => seen.size < seen.add(identity).size);
}

function foldersOf(lists: readonly LibraryList[], locations: readonly Location[]): string[] {
  const folders = [
    ...lists.flatMap(({ file }) => (file === undefined ? [] : dirname(file))),
    ...locations.filter(({ form }) => form !== "absent").map(homeOf),
  ];
  return [...new Set(folders.map((folder) => resolve(folder)))];
}

/** Each application has global variables of its own, which one project would mix. */
function severalApplications(
  objects: readonly SourceObject[],
  swept: ReadonlySet<SourceObject>,
): InputFinding[] {
  const applications = objects.filter(({ kind }) => kind === "application");
  const intruder = applications.slice(1).find((each) => swept.has(each));
  if (!intruder) return [];
  const names = applications.map(({ name }) => name).join(", ");
  const message = `The inputs hold several applications (${names}), whose global variables would be mixed. Choose one with --target.`;
  return [finding(parserDiagnostics.severalApplications, intruder.file, message)];
}

/** Copies of a library would otherwise each name the objects that are never converted. */
function namedOnce(findings: readonly InputFinding[]): InputFinding[] {
  const named = new Set<string>();
  return findings.filter(({ code, subject }) => {
    if (code !== parserDiagnostics.projectObject.code) return true;
    return named.size < named.add(subject?.toLowerCase() ?? "").size;
  });
}

/** Classes and functions share one namespace. DataWindows, queries and scripts each have theirs. */
function keyOf({ kind, name }: Pick<LeftOutObject, "kind" | "name">): string {
  return `${definesClass(kind) ? "class" : kind} ${name.toLowerCase()}`;
}

function addObjects(
  added: readonly SourceObject[],
  location: Location,
  objects: Map<string, SourceObject>,
  findings: InputFinding[],
): void {
  let copies = 0;
  for (const object of added) {
    const winner = objects.get(keyOf(object));
    if (!winner) {
      objects.set(keyOf(object), object);
      continue;
    }
    const same = winner.text.trim() === object.text.trim();
    if (same && identityOf(winner.file) === identityOf(object.file)) continue;
    if (same && location.incidental) {
      copies++;
    } else {
      const other = same ? "an identical one" : "a different one";
      const message = `${object.name} is left out: ${other} comes first, in ${winner.file}.`;
      findings.push(finding(parserDiagnostics.shadowedObject, object.file, message, object.name));
    }
  }
  if (copies > 0) {
    const message = `Left out ${copies} of the objects here, as exact copies of ones already taken.`;
    findings.push(finding(parserDiagnostics.chosenInput, location.path, message));
  }
}

function explainPreference(locations: readonly Location[]): InputFinding[] {
  const [first, ...others] = locations.filter((location) => location.hasBinary);
  if (!first) return [];
  const more = others.length > 0 ? ` and ${others.length} more` : "";
  const message = `Read ${first.name}${more} from ws_objects, since a binary library can be older.`;
  return [finding(parserDiagnostics.chosenInput, first.path, message)];
}
