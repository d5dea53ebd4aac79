import { discardPending, type Entry, type Journal, ownerText, pending } from "./journal.js";
import { basePath, type Manifest, manifestText } from "./manifest.js";
import { comparable, type Content, contentDigest, type OutputFolder } from "./output-folder.js";

/** Changes to a folder that take effect together, or are undone by `rollBack`. */
export class Transaction {
  readonly #folder: OutputFolder;
  readonly #entries: Entry[] = [];
  #isOpen = false;

  constructor(folder: OutputFolder) {
    this.#folder = folder;
  }

  /** `holdsEdits` is for content that exists nowhere else. */
  write(path: string, content: Content, holdsEdits = false): void {
    this.#stage({ path }, content, holdsEdits);
  }

  /** The generated text that later conversions of `file` are merged against. */
  writeBase(file: string, text: string): void {
    this.#stage({ path: basePath(file), baseOf: file }, text, false);
  }

  remove(path: string): void {
    const before = this.#folder.digestOf(path);
    if (before !== undefined) this.#entries.push({ path, before });
  }

  commit(manifestFile: string, manifest: Manifest): void {
    const folder = this.#folder;
    const text = manifestText(manifest);
    if (this.#entries.length === 0 && folder.read(manifestFile) === text) return;
    const entries = this.#entries.map((entry) => ({
      ...entry,
      generated: manifest.get(entry.path)?.[0],
    }));
    const journal: Journal = { formatVersion: 1, manifestFile, entries };
    this.#open(manifestFile);
    folder.create(pending.manifest, text, manifestFile);
    folder.create(`${pending.journal}.new`, JSON.stringify(journal), pending.journal, true);
    folder.move(`${pending.journal}.new`, pending.journal);

    for (const [n, { path, after }] of entries.entries()) {
      if (after !== undefined) folder.move(pending.next(n), path);
      else {
        folder.move(path, pending.earlier(n), path);
        folder.prune(path);
      }
    }
    folder.move(pending.manifest, manifestFile);
    discardPending(folder);
  }

  #stage(entry: Entry, content: Content, flush: boolean): void {
    const [folder, n] = [this.#folder, this.#entries.length];
    const before = folder.digestOf(entry.path);
    this.#open(entry.path);
    folder.create(pending.next(n), content, entry.path, flush);
    if (before !== undefined) folder.keep(entry.path, pending.earlier(n));
    this.#entries.push({ ...entry, before, after: contentDigest(comparable(content)) });
  }

  #open(first: string): void {
    if (!this.#isOpen) this.#folder.create(pending.owner, ownerText(), first);
    this.#isOpen = true;
  }
}
