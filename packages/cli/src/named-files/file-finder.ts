import path from "node:path";
import { Disk, fileIdentity, typeOf } from "@pb2ts/parser";
import { isInside, isSafePath } from "../output/safe-paths.js";
import { isPicture } from "./file-names.js";

export interface FoundFile {
  /** Where it is. */
  readonly source: string;
  /** Its path within the application's files, with forward slashes. */
  readonly path: string;
}

/** Computed names are matched against this many files, nearest first. */
const listedLimit = 100_000;

/** Finds files as the running program will: by any letter case, and by the end of a long path. */
export class FileFinder {
  readonly #disk = new Disk();
  readonly #folders: readonly string[];
  /** A source cannot have files from elsewhere on the machine copied, by `..` or by a link. */
  readonly #reach: readonly string[];
  #listed: FoundFile[] | undefined;

  constructor(folders: readonly string[]) {
    this.#folders = folders;
    this.#reach = folders.map((folder) => path.dirname(fileIdentity(folder)));
  }

  /** One file or none, unless the name has a computed part. */
  find(name: string): FoundFile[] {
    const [start = "", end] = name.split("*");
    if (end === undefined) return this.#plain(name);
    // What is computed is most often the application's folder.
    const hasFileName = /[\\/]/.test(end);
    const whole = hasFileName || start === "" ? this.#plain(end) : [];
    // Other files whose own names are computed are more likely logs and exports than inputs.
    return whole.length === 0 && (hasFileName || isPicture(end))
      ? this.#matching(start, end)
      : whole;
  }

  /** The resource files, in which PowerBuilder's build is told what else to put in the program. */
  resourceLists(): string[] {
    return this.#folders
      .flatMap((folder) => this.#disk.list(folder, []))
      .filter(({ name, type }) => type === "file" && /\.pbr$/i.test(name))
      .map((entry) => entry.path);
  }

  #plain(name: string): FoundFile[] {
    const parts = partsOf(name);
    for (let first = 0; first < parts.length; first++) {
      const tail = parts.slice(first);
      const depth = tail.length - tail.lastIndexOf("..") - 1;
      for (const folder of this.#folders) {
        const source = this.#disk.follow(folder, tail.join("/"));
        if (typeOf(source) !== "file") continue;
        const found = { source, path: source.split(path.sep).slice(-depth).join("/") };
        if (this.#mayCopy(found)) return [found];
      }
    }
    return [];
  }

  #matching(start: string, end: string): FoundFile[] {
    const loose = (text: string) => text.replace(/[\\/]+/g, "/").toLowerCase();
    const parts = partsOf(`${start}*`).filter((part) => part !== "..");
    this.#listed ??= this.#list();
    const ending = this.#listed.filter((file) => loose(file.path).endsWith(loose(end)));
    for (let first = 0; first < parts.length; first++) {
      const prefix = loose(parts.slice(first).join("/").slice(0, -1));
      if (prefix === "" && end.startsWith(".")) break;
      const found = ending.filter((file) => `/${loose(file.path)}`.includes(`/${prefix}`));
      if (found.length > 0) return found.filter((file) => this.#mayCopy(file));
    }
    return [];
  }

  #list(): FoundFile[] {
    const found: FoundFile[] = [];
    const seen = new Set<string>();
    const waiting = this.#folders.map((source): FoundFile => ({ source, path: "" }));
    let count = 0;
    for (const folder of waiting) {
      if (count > listedLimit || seen.size === seen.add(fileIdentity(folder.source)).size) continue;
      const entries = this.#disk.list(folder.source, []);
      count += entries.length;
      // A converted project holds copies.
      if (folder.path && entries.some(({ name }) => name === ".pb2ts")) continue;
      for (const { name, path: source, type } of entries) {
        if (name.startsWith(".") || name === "node_modules") continue;
        const entry = { source, path: path.posix.join(folder.path, name) };
        if (type === "folder") waiting.push(entry);
        else if (type === "file") found.push(entry);
      }
    }
    return found;
  }

  #mayCopy({ source, path: inside }: FoundFile): boolean {
    const real = fileIdentity(source);
    const isHidden = /(?:^|\/)\./.test(inside);
    return isSafePath(inside) && !isHidden && this.#reach.some((each) => isInside(each, real));
  }
}

function partsOf(name: string): string[] {
  return name.split(/[\\/]+/).filter((part) => !["", "."].includes(part) && !part.endsWith(":"));
}
