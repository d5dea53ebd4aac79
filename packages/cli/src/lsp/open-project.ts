import type { ObjectDeclarations, ProjectIndex } from "@pb2ts/analyzer";
import type { SourceObject } from "@pb2ts/parser";
import { declareObject, type ParsedObject, parseObject } from "../pipeline/compile-object.js";
import { projectDeclarations } from "../preview/project-declarations.js";
import { identityOf, type Project } from "../pipeline/project.js";
import { readSupplied, type Supplied } from "../pipeline/supplied.js";
import type { Settings } from "../settings/schema.js";
import { QuickIndex } from "../preview/quick-index.js";

interface Entry {
  readonly source: SourceObject;
  readonly declarations: ObjectDeclarations;
}

/** An editor's text, which stands in for the object of its name. */
export interface Draft extends Entry {
  readonly parsed: ParsedObject;
}

/** A project held in memory, with the editor's texts in place of what is on disk. */
export class OpenProject {
  readonly settings: Settings;
  readonly supplied: Supplied;
  /** In library order, by identity. */
  readonly #saved: ReadonlyMap<string, Entry>;
  /** By file, the one that was used last at the end. */
  readonly #drafts = new Map<string, Draft>();
  readonly #quick: QuickIndex;
  /** The drafts that the index has its facts from. */
  #surveyed: readonly Draft[] = [];
  #current:
    { readonly entries: ReadonlyMap<string, Entry>; readonly index: ProjectIndex } | undefined;

  constructor(project: Project) {
    const { declarations: all, cache } = projectDeclarations(project);
    this.#quick = new QuickIndex(project, cache);
    this.settings = project.settings;
    this.supplied = readSupplied(project.settings, project.settings.out);
    this.#saved = new Map(
      project.objects.flatMap((source, n) => {
        const declarations = all[n];
        return declarations ? [[identityOf(source), { source, declarations }]] : [];
      }),
    );
  }

  /** Takes an editor's text. Of two files with one object's name, the last one given counts. */
  edit(given: SourceObject): Draft {
    const saved = this.#saved.get(identityOf(given));
    const before = this.#drafts.get(given.file);
    this.#drafts.delete(given.file);
    const draft =
      before?.source.text === given.text && before.source.name === given.name
        ? before
        : this.#draftOf(
            { ...given, library: saved?.source.library ?? given.library },
            before ?? saved,
          );
    this.#drafts.set(given.file, draft);
    return draft;
  }

  /** Goes back to the text that was read from disk. False if that is no longer what is there. */
  close(file: string): boolean {
    const source = this.#drafts.get(file)?.source;
    this.#drafts.delete(file);
    return !source || this.#saved.get(identityOf(source))?.source.text === source.text;
  }

  /** It stays the same object for as long as edits leave all the declarations as they are. */
  get index(): ProjectIndex {
    const entries = new Map(this.#saved);
    for (const draft of this.#drafts.values()) entries.set(identityOf(draft.source), draft);
    const known = this.#current;
    const isSame =
      known?.entries.size === entries.size &&
      [...entries].every(
        ([key, { declarations }]) => known.entries.get(key)?.declarations === declarations,
      );
    const drafts = [...this.#drafts.values()];
    const index = isSame
      ? known.index
      : this.#quick.open(
          [...entries.values()].map(({ declarations }) => declarations),
          drafts,
        );
    const isSurveyed =
      drafts.length === this.#surveyed.length &&
      drafts.every((each) => this.#surveyed.includes(each));
    if (isSame && !isSurveyed) this.#quick.update(index, drafts);
    this.#surveyed = drafts;
    this.#current = { entries, index };
    return index;
  }

  /** The source behind an object of the latest index. */
  sourceOf(object: Pick<SourceObject, "name" | "kind">): SourceObject | undefined {
    return this.#current?.entries.get(identityOf(object))?.source;
  }

  /** Likewise, with its tree. */
  read(object: Pick<SourceObject, "name" | "kind">): Omit<Draft, "declarations"> | undefined {
    const source = this.sourceOf(object);
    if (!source) return undefined;
    return (
      this.#drafts.get(source.file) ?? { source, parsed: parseObject(source, this.settings.define) }
    );
  }

  #draftOf(source: SourceObject, before: Entry | undefined): Draft {
    const parsed = parseObject(source, this.settings.define);
    const declared = declareObject(source, parsed);
    const isSame = before && JSON.stringify(before.declarations) === JSON.stringify(declared);
    return { source, parsed, declarations: isSame ? before.declarations : declared };
  }
}
