import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { type SourceObject, sourceFromText } from "@pb2ts/parser";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { digest } from "../digest.js";
import { userCacheFolder } from "../installation.js";
import type { Project } from "../pipeline/project.js";
import { holderOf, projectsAround, samePath, settingsAround } from "../preview/project-around.js";
import type { Settings } from "../settings/schema.js";
import { fileHolding } from "../watch/watched-paths.js";
import { Analysis } from "./analysis.js";
import { OpenProject } from "./open-project.js";

/** The projects of the documents that an editor has open. Each is read when first needed. */
export class Workspace {
  readonly #settingsNear: (file: string | undefined) => Settings;
  /** By their settings. */
  readonly #read = new Map<string, [Project, ...Project[]]>();
  readonly #opened = new Map<Project, OpenProject>();
  readonly #searched = new Map<Project, OpenProject>();
  /** By a document's URI. */
  readonly #homes = new Map<string, OpenProject>();
  readonly #analyses = new Map<string, Analysis>();
  /** The entries of binary libraries, by the path of the copy that the editor was given. */
  readonly #entries = new Map<string, string>();
  readonly #uris = new WeakMap<SourceObject, string>();

  constructor(settingsNear: (file: string | undefined) => Settings) {
    this.#settingsNear = settingsNear;
  }

  /** After a reading from disk, the projects have yet to hear of the unsaved texts. */
  submitNew(documents: readonly TextDocument[]): void {
    for (const document of documents.filter(({ uri }) => !this.#homes.has(uri))) {
      try {
        this.#submit(document);
      } catch {
        // Analyzing that document fails in the same way, and says so.
      }
    }
  }

  /** Gives a document's text to its project, so that other documents see it too. */
  #submit(document: TextDocument) {
    const project = this.#homes.get(document.uri) ?? this.#open(this.#fileOf(document.uri));
    this.#homes.set(document.uri, project);
    const source = sourceFromText(document.getText(), this.#fileOf(document.uri) ?? document.uri);
    return { project, draft: project.edit(source) };
  }

  analyze(document: TextDocument): Analysis {
    const { project, draft } = this.#submit(document);
    const { index } = project;
    const known = this.#analyses.get(document.uri);
    if (known?.draft === draft && known.index === index) return known;
    const analysis = new Analysis(project, draft, index);
    this.#analyses.set(document.uri, analysis);
    return analysis;
  }

  /** The projects that are open, or else those of the editor's folders. */
  projects(roots: readonly string[]): OpenProject[] {
    const folders = this.#opened.size > 0 ? [] : roots.flatMap((uri) => this.#fileOf(uri) ?? []);
    for (const folder of folders) {
      const settings = this.#settingsNear(folder);
      const inputs = settings.inputs ?? [folder];
      for (const project of this.#projects(undefined, { ...settings, inputs })) {
        // A folder of several applications is good for a search, but no home for a document.
        if (!this.#searched.has(project)) this.#searched.set(project, new OpenProject(project));
      }
    }
    return [...(this.#opened.size > 0 ? this.#opened : this.#searched).values()];
  }

  close(uri: string): void {
    const project = this.#homes.get(uri);
    this.#homes.delete(uri);
    this.#analyses.delete(uri);
    if (project && !project.close(this.#fileOf(uri) ?? uri)) this.forget();
  }

  /** Has everything read from disk again. */
  forget(): void {
    for (const known of [this.#read, this.#opened, this.#searched, this.#homes, this.#analyses])
      known.clear();
  }

  /** An entry of a binary library is no file, so the editor gets a read-only copy. */
  uriOf(source: SourceObject): string {
    const uri = this.#uris.get(source) ?? this.#publish(source);
    this.#uris.set(source, uri);
    return uri;
  }

  #publish({ file, text }: SourceObject): string {
    if (!path.isAbsolute(file)) return file;
    if (fileHolding(file) === file) return pathToFileURL(file).href;
    const library = `${path.basename(path.dirname(file))}-${digest(path.dirname(file)).slice(0, 8)}`;
    const copy = path.join(userCacheFolder(), "entries", library, path.basename(file));
    mkdirSync(path.dirname(copy), { recursive: true, mode: 0o700 });
    rmSync(copy, { force: true });
    writeFileSync(copy, text, { mode: 0o400 });
    this.#entries.set(copy, file);
    return pathToFileURL(copy).href;
  }

  /** Undefined for a document that was never saved. */
  #fileOf(uri: string): string | undefined {
    if (!uri.startsWith("file:")) return undefined;
    const file = fileURLToPath(uri);
    return [...this.#entries].find(([copy]) => samePath(copy, file))?.[1] ?? file;
  }

  #open(file: string | undefined): OpenProject {
    const settings = this.#settingsNear(file);
    // Where no setting names the inputs, a file goes with a project that is open and has it.
    const holder = [...this.#opened.keys()].find(
      ({ objects }) => !settings.inputs && objects.some((each) => samePath(each.file, file ?? "")),
    );
    const project = holder ?? holderOf(file, this.#projects(file, settings));
    const opened =
      this.#opened.get(project) ?? this.#searched.get(project) ?? new OpenProject(project);
    this.#opened.set(project, opened);
    return opened;
  }

  #projects(file: string | undefined, settings: Settings): [Project, ...Project[]] {
    const key = JSON.stringify(settingsAround(file, settings));
    const projects = this.#read.get(key) ?? projectsAround(file, settings);
    this.#read.set(key, projects);
    return projects;
  }
}
