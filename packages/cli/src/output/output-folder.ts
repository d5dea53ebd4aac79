import { isUtf8 } from "node:buffer";
import {
  copyFileSync,
  linkSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import path from "node:path";
import { digest } from "../digest.js";
import { naming } from "../file-errors.js";

export type Content = string | Buffer;

/** The files under --out, by their paths with forward slashes. A failure names its file. */
export class OutputFolder {
  readonly root: string;
  readonly #made = new Set<string>();

  constructor(root: string) {
    this.root = root;
  }

  pathOf(file: string): string {
    return path.join(this.root, file);
  }

  has(file: string): boolean {
    const full = this.pathOf(file);
    return naming("write", full, () => statSync(full, { throwIfNoEntry: false })) !== undefined;
  }

  content(file: string): Content | undefined {
    const full = this.pathOf(file);
    return this.has(file) ? comparable(naming("read", full, () => readFileSync(full))) : undefined;
  }

  read(file: string): string | undefined {
    return this.content(file)?.toString();
  }

  digestOf(file: string): string | undefined {
    const content = this.content(file);
    return content === undefined ? undefined : contentDigest(content);
  }

  /** Makes a new file that stands in for `meant`. With `flush` it outlasts a loss of power. */
  create(file: string, content: Content, meant: string, flush = false): void {
    naming("write", this.pathOf(meant), () => {
      this.#makeFolderOf(file);
      writeFileSync(this.pathOf(file), content, { flag: "wx", flush });
    });
  }

  /** Gives a file a second name, which keeps the present content when the first is replaced. */
  keep(file: string, as: string): void {
    naming("write", this.pathOf(file), () => {
      this.#makeFolderOf(as);
      try {
        linkSync(this.pathOf(file), this.pathOf(as));
      } catch {
        copyFileSync(this.pathOf(file), this.pathOf(as));
      }
    });
  }

  /** One step that happens wholly or not at all. A failure names `meant`. */
  move(from: string, to: string, meant = to): void {
    naming("write", this.pathOf(meant), () => {
      this.#makeFolderOf(to);
      renamePatiently(this.pathOf(from), this.pathOf(to));
    });
  }

  /** Deletes a file or folder, if it is there, and the folders that this leaves empty. */
  remove(file: string): void {
    const full = this.pathOf(file);
    naming("delete", full, () => rmSync(full, { force: true, recursive: true }));
    this.prune(file);
  }

  prune(gone: string): void {
    this.#made.clear();
    for (let up = path.posix.dirname(gone); up !== "."; up = path.posix.dirname(up)) {
      try {
        rmdirSync(this.pathOf(up));
      } catch {
        return;
      }
    }
  }

  #makeFolderOf(file: string): void {
    const folder = path.dirname(this.pathOf(file));
    if (!this.#made.has(folder)) mkdirSync(folder, { recursive: true });
    this.#made.add(folder);
  }
}

/** On Windows, a virus scanner or the search indexer holds a new file open for a moment. */
function renamePatiently(from: string, to: string): void {
  for (let wait = 10; ; wait *= 2) {
    try {
      return renameSync(from, to);
    } catch (error) {
      const isHeld = /^E(?:PERM|BUSY|ACCES)$/.test((error as NodeJS.ErrnoException).code ?? "");
      if (process.platform !== "win32" || !isHeld || wait > 1000) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, wait);
    }
  }
}

/** Text with `\n` line ends, since git on Windows changes them without anyone editing; else bytes. */
export function comparable(content: Content): Content {
  return typeof content === "string" || isUtf8(content)
    ? withLineFeeds(content.toString())
    : content;
}

/** The digest of what `comparable` gives. */
export function contentDigest(content: Content): string {
  return typeof content === "string"
    ? digest(content)
    : digest("bytes", content.toString("latin1"));
}

export function withLineFeeds(text: string): string {
  return text.includes("\r") ? text.replaceAll("\r\n", "\n") : text;
}
