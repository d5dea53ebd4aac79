import { basename, dirname, join, relative, resolve } from "node:path";
import { parserDiagnostics } from "../diagnostics.js";
import { finding, type InputFinding } from "../source/finding.js";
import { kindOfFile, libraryName } from "../source/object-kinds.js";
import { foldersUpFrom, identityOf, typeOf, type Disk } from "./disk.js";
import { ProjectFileReader } from "./project-files.js";
import type { Library } from "./types.js";

/** A library that has been found, or found to be absent, but not yet read. */
export interface Location extends Library {
  /** The same for every path to it. */
  readonly identity: string;
  /** Its sources, if its form is `exports`. */
  readonly files: readonly string[];
  /** Its exports are under ws_objects, and a binary library beside them was passed over. */
  readonly hasBinary?: boolean;
  /** It was met in a folder, outside the first target, so its copies of objects are no surprise. */
  readonly incidental?: boolean;
  readonly findings: readonly InputFinding[];
}

/** Finds the best form in which a library is on disk. */
export class Locator {
  constructor(
    readonly disk: Disk,
    private readonly encoding: string | undefined,
  ) {}

  /** A library that a target in `base` lists. */
  listed(base: string, written: string): Location {
    const found = this.disk.candidates(base, written).map((path) => this.library(path));
    return (
      found.find(({ form }) => form !== "absent") ?? { ...found.at(-1)!, path: found[0]!.path }
    );
  }

  /** The library at `path`, which may exist only as exports, or only compiled. */
  library(path: string): Location {
    const sibling = (extension: string) =>
      this.disk.follow(dirname(path), basename(path).replace(/\.pb[ld]$/i, extension));
    const binary = sibling(".pbl");
    const type = typeOf(binary);
    const exports = this.sourceControlFolder(binary);
    if (exports?.files.length) return { ...exports, hasBinary: type === "file" };
    if (type === "folder") return this.folder(binary);
    if (type === "file") return located(binary, "binary");
    if (exports) return exports;
    const list = sibling(".pbg");
    const listed = typeOf(list) === "file" ? this.objectList(list) : undefined;
    if (listed?.files.length) return listed;
    const compiled = sibling(".pbd");
    return typeOf(compiled) === "file" || /\.pbd$/i.test(path)
      ? located(compiled, "compiled")
      : located(binary, "absent");
  }

  /** A binary library that an argument names, which is read even if it has exports too. */
  binary(path: string): Location {
    const exports = this.sourceControlFolder(path);
    if (!exports?.files.length) return located(path, "binary");
    const message = `Read this library as named. Its exports can be newer: to use them, name ${exports.path} or the target.`;
    const findings = [finding(parserDiagnostics.chosenInput, path, message)];
    return { ...located(path, "binary"), findings };
  }

  /** `ws_objects/<path of the library>.src`, in the workspace's folder, which is somewhere above. */
  private sourceControlFolder(library: string): Location | undefined {
    for (const root of foldersUpFrom(dirname(library))) {
      const objects = this.disk.follow(root, "ws_objects");
      if (typeOf(objects) !== "folder") continue;
      const folder = this.disk.follow(objects, `${relative(root, library)}.src`);
      if (typeOf(folder) === "folder") return this.folder(folder);
    }
    return undefined;
  }

  /** The exports and scripts directly in a folder. */
  folder(path: string): Location {
    const findings: InputFinding[] = [];
    const files = this.disk
      .list(path, findings)
      .filter(({ name, type }) => type !== "folder" && !name.startsWith(".") && kindOfFile(name))
      .map((entry) => entry.path);
    return { ...located(path, "exports"), files, findings };
  }

  /** One export or script, as part of the library that its folder stands for. */
  file(path: string): Location {
    const name = libraryName(identityOf(dirname(path)));
    return { ...located(path, "exports"), name, files: [path] };
  }

  /** The exports that a `.pbg` lists. Its paths start at a source control root that it omits. */
  objectList(path: string): Location {
    const findings: InputFinding[] = [];
    const listed = new ProjectFileReader(this.encoding, findings).objectList(path) ?? [];
    const files: string[] = [];
    for (const written of listed.filter((name) => kindOfFile(name))) {
      const file = this.listedExport(dirname(path), written);
      if (file) files.push(file);
      else {
        const message = `${written} is listed but is not on disk, so it is left out.`;
        findings.push(finding(parserDiagnostics.absentObject, path, message, written));
      }
    }
    return { ...located(path, "exports"), files, findings };
  }

  private listedExport(folder: string, written: string): string | undefined {
    const beside = this.disk.follow(folder, written.split(/[\\/]/).at(-1)!);
    if (typeOf(beside) === "file") return beside;
    return [...foldersUpFrom(folder)]
      .map((root) => this.disk.follow(root, written))
      .find((path) => typeOf(path) === "file");
  }
}

export function located(path: string, form: Library["form"]): Location {
  const identity = identityOf(path);
  const name = libraryName(/^\.\.?$/.test(basename(join(path))) ? identity : path);
  return { name, path, form, identity, files: [], findings: [] };
}

/** The folder that a library is in, or would be in if it were a .pbl. */
export function homeOf({ path }: Location): string {
  const own = typeOf(path) === "folder" ? path : dirname(path);
  const home = /\.pbl(?:\.src)?$/i.test(own) ? dirname(own) : own;
  return resolve(home).replace(/[\\/]ws_objects(?=[\\/]|$)/i, "");
}
