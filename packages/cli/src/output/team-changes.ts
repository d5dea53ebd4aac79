import { readdirSync } from "node:fs";
import path from "node:path";
import { formatTypeScript } from "@pb2ts/emitter/project";
import type { Conversion } from "../pipeline/convert-project.js";
import { recordPath } from "../pipeline/output-style.js";
import { basePath, readManifest } from "./manifest.js";
import { OutputFolder } from "./output-folder.js";
import { Renamer, renamesOf } from "./renames.js";
import type { OutputFile, Rebased } from "./write-files.js";

const indexPath = "src/index.ts";

/**
 * Fits a conversion's files to what the team has done with the last one. Modules that they moved or
 * deleted stay so, and a name that changes is changed in their code too.
 *
 * @param prefix The project's folder under `out`, with its slash, if it is one of several.
 */
export async function followTeam(
  out: string,
  prefix: string,
  conversion: Conversion,
  files: readonly OutputFile[],
): Promise<OutputFile[]> {
  const project = new TeamProject(new OutputFolder(out), prefix, files);
  // With no index left, the sources were cleared to start again.
  if (project.read(indexPath) === undefined) return [...files];
  project.findMoves(conversion.objects.map(({ module }) => module.path));
  if (project.read(recordPath) !== project.generated(recordPath)) project.carryRenames(conversion);
  await project.followMoves();
  return project.files(files);
}

class TeamProject {
  /** Each file that is merged. All paths are relative to the project. */
  readonly #generated = new Map<string, OutputFile["text"]>();
  readonly #manifest: ReadonlyMap<string, unknown>;
  /** Where each module that is not in its place has gone. Undefined if it was deleted. */
  readonly #moves = new Map<string, string | undefined>();
  /** The texts that differ from those on disk: of files, by where they are, and of bases. */
  readonly #present = new Map<string, string>();
  readonly #bases = new Map<string, string>();
  readonly #next = new Map<string, string>();
  #own: string[] | undefined;

  constructor(
    private readonly folder: OutputFolder,
    private readonly prefix: string,
    files: readonly OutputFile[],
  ) {
    this.#manifest = readManifest(folder, false);
    for (const { path: file, text, policy } of files) {
      if (policy === "merged" && file.startsWith(prefix)) {
        this.#generated.set(file.slice(prefix.length), text);
      }
    }
  }

  generated(file: string): string {
    const text = this.#generated.get(file) ?? "";
    return (typeof text === "function" ? text() : text).toString();
  }

  /** Text that is not UTF-8 counts as absent, since it would lose characters. */
  read(file: string): string | undefined {
    const content = this.#present.get(file) ?? this.folder.content(this.prefix + file);
    return typeof content === "string" ? content : undefined;
  }

  #base(file: string): string | undefined {
    return this.#bases.get(file) ?? this.folder.read(basePath(this.prefix + file));
  }

  /** The TypeScript files that pb2ts did not write. */
  #ownFiles(): string[] {
    const within = (folder: string): string[] =>
      readdirSync(path.join(this.folder.root, this.prefix, folder), {
        withFileTypes: true,
      }).flatMap((entry) => {
        const file = `${folder}${entry.name}`;
        if (entry.isDirectory())
          return /(?:^|\/)(?:\.|node_modules$)|^(?:runtime|dist)$/.test(file)
            ? []
            : within(`${file}/`);
        return entry.isFile() &&
          /\.[cm]?tsx?$/.test(file) &&
          !this.#manifest.has(this.prefix + file)
          ? [file]
          : [];
      });
    return (this.#own ??= within("").filter((file) => this.read(file) !== undefined));
  }

  /** A module has moved to the file that now declares its first export. */
  findMoves(modules: readonly string[]): void {
    const firstExport = (text = "") =>
      /^export (?:class|function|const) ([^\s(:]+)/m.exec(text)?.[1];
    const gone = modules.filter(
      (file) => this.#manifest.has(this.prefix + file) && !this.folder.has(this.prefix + file),
    );
    if (gone.length === 0) return;
    const homes = new Map<string | undefined, string>();
    for (const file of this.#ownFiles()) {
      for (const line of this.read(file)?.match(/^export .*/gm) ?? [])
        homes.set(firstExport(line), file);
    }
    homes.delete(undefined);
    for (const file of gone) this.#moves.set(file, homes.get(firstExport(this.#base(file))));
  }

  #placeOf(file: string): string | undefined {
    return this.#moves.has(file) ? this.#moves.get(file) : file;
  }

  carryRenames({ project }: Conversion): void {
    const bases = new Map<string, string>();
    const origins = new Map<string, string>();
    for (const file of this.#generated.keys()) {
      const [place, base] = [
        this.#placeOf(file),
        file.endsWith(".ts") ? this.#base(file) : undefined,
      ];
      if (place === undefined || base === undefined) continue;
      if (place === file && (this.read(file) ?? base) === base) continue;
      bases.set(place, this.#relocated(file, base));
      origins.set(place, file);
    }
    const places = [...new Set([...bases.keys(), ...this.#ownFiles()])];
    const renames = renamesOf(project).map((each) => ({
      ...each,
      module: this.#placeOf(each.module) ?? each.module,
    }));
    if (renames.length === 0 || places.length === 0) return;
    const renamer = new Renamer(path.join(this.folder.root, this.prefix), places);
    const present = new Map(places.map((place) => [place, this.read(place) ?? ""]));
    for (const [place, text] of renamer.rename(present, renames)) {
      if (text !== present.get(place)) this.#present.set(place, text);
    }
    for (const [place, text] of renamer.rename(bases, renames)) {
      if (text !== bases.get(place)) this.#bases.set(origins.get(place) ?? place, text);
    }
  }

  /** A generated file's text, with the imports that the moves call for. */
  #relocated(file: string, text: string): string {
    const specifier = (from: string, to: string) =>
      JSON.stringify(
        path.posix
          .relative(path.posix.dirname(from), to)
          .replace(/^(?!\.\.\/)/, "./")
          .replace(/\.ts$/, ".js"),
      );
    const place = this.#moves.get(file);
    if (place)
      return text.replaceAll(specifier(file, indexPath), () => specifier(place, indexPath));
    if (file !== indexPath) return text;
    return text.replace(/^export [^;]*? from ("[^"]+");\n/gm, (statement, quoted: string) => {
      const [moved, to] = [...this.#moves].find(([each]) => specifier(file, each) === quoted) ?? [];
      if (!moved) return statement;
      return to ? statement.replace(quoted, () => specifier(file, to)) : "";
    });
  }

  async followMoves(): Promise<void> {
    for (const file of this.#moves.size > 0 ? [indexPath, ...this.#moves.keys()] : []) {
      const place = this.#placeOf(file);
      const [present, base] = [place && this.read(place), this.#base(file)];
      if (!place || present === undefined || base === undefined) continue;
      this.#present.set(place, this.#relocated(file, present));
      this.#bases.set(file, this.#relocated(file, base));
      this.#next.set(file, this.#relocated(file, this.generated(file)));
    }
    // A longer or shorter name moves line breaks, which would look like edits.
    for (const texts of [this.#bases, this.#next]) {
      for (const [file, text] of texts) texts.set(file, await formatted(text));
    }
    for (const [file, text] of this.#present) {
      const before = this.folder.read(this.prefix + file) ?? "";
      if (text !== before && (await formatted(before)) === before)
        this.#present.set(file, await formatted(text));
    }
  }

  files(all: readonly OutputFile[]): OutputFile[] {
    const followed = new Set<string>();
    const generated = all.map((each): OutputFile => {
      const file = each.path.slice(this.prefix.length);
      if (!each.path.startsWith(this.prefix) || !this.#generated.has(file)) return each;
      const place = this.#placeOf(file);
      if (place === undefined) return { ...each, rebased: "deleted" };
      if (!this.#bases.has(file) && !this.#present.has(place)) return each;
      followed.add(place);
      const rebased: Rebased = {
        path: this.prefix + place,
        present: this.read(place) ?? "",
        base: this.#base(file) ?? "",
        text: this.#next.get(file) ?? this.generated(file),
      };
      return { ...each, rebased };
    });
    const own = [...this.#present]
      .filter(([file]) => !followed.has(file))
      .map(([file, text]): OutputFile => ({ path: this.prefix + file, text, policy: "theirs" }));
    return [...generated, ...own];
  }
}

/** A file with a syntax error stays as it is. */
function formatted(text: string): Promise<string> {
  return formatTypeScript(text).catch(() => text);
}
