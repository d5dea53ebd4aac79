import { resolve } from "node:path";
import { PbBlob } from "@pb2ts/runtime-blob";
import { type ArchiveFormat, assign, type PbArray, type Ref } from "@pb2ts/runtime-core";
import { statsOf } from "../files/file-system.js";
import { nativePath } from "../files/paths.js";
import { readablePath } from "../files/shipped-files.js";
import { ExtractorObjectBase } from "../generated/ExtractorObject.base.js";
import { entryPath, stepsOf } from "./entry-paths.js";
import { archiveWorker, formatByExtension, supported } from "./formats.js";
import type { Archive, Entry, Problem } from "./messages.js";
import { withProgress } from "./progress.js";

type Names = PbArray<string | null>;
type Opened = { readonly archive: Archive; readonly entries: readonly Entry[] };

const UNRECOGNIZED = -10;
const NO_ARCHIVE = -12;
const NO_FOLDER = -13;
const FAILED = -14;
const CODES: Readonly<Record<Problem, number>> = {
  "no password": -6,
  "wrong password": -7,
  "access denied": -11,
  damaged: FAILED,
  "not written": FAILED,
};

/** An entry's name as scripts see it. */
const shown = (name: string) => stepsOf(name).join("\\");
const folded = (name: string | null) => shown(name ?? "").toLowerCase();

/** Reads ZIP, GZIP and TAR archives. One with an entry that would leave the folder is refused whole. */
export class ExtractorObject extends ExtractorObjectBase {
  override extract(
    source: string | PbBlob | null,
    ...rest:
      | [folder: string | null]
      | [items: Names, folder: string | null]
      | [item: string | null, target: Ref<PbBlob>]
      | [target: Ref<PbBlob>, format?: ArchiveFormat | null]
  ): number | null {
    const [second, third] = rest;
    if (source === null || second === null || third === null) return null;
    if (source instanceof PbBlob) {
      const opened = this.#open(
        source.toBytes(),
        (third as ArchiveFormat | undefined) ?? "archiveformatzip!",
      );
      return typeof opened === "number"
        ? opened
        : this.#toBlob(opened, undefined, second as Ref<PbBlob>);
    }
    const opened = this.#openFile(source);
    if (typeof opened === "number") return opened;
    if (typeof second !== "string")
      return this.#toFolder(opened, third as string, [...(second as Names)].map(folded));
    return typeof third === "object"
      ? this.#toBlob(opened, folded(second), third)
      : this.#toFolder(opened, second);
  }

  override getFilesCount(source: string | null): number | null {
    if (source === null) return null;
    const opened = this.#openFile(source);
    return typeof opened === "number"
      ? opened
      : opened.entries.filter(({ kind }) => kind === "file").length;
  }

  override getFilesList(source: string | null, list: Names): number | null {
    if (source === null) return null;
    const opened = this.#openFile(source);
    if (typeof opened === "number") return opened;
    assign(
      list,
      opened.entries.map(({ name }) => shown(name)),
    );
    return 1;
  }

  /** Only an asynchronous task can be cancelled, and there are none. */
  override cancel(): number {
    return -1;
  }

  #openFile(source: string): Opened | number {
    const path = readablePath(source);
    if (!statsOf(path)?.isFile()) return NO_ARCHIVE;
    const format = formatByExtension(path);
    return format ? this.#open(path, format) : UNRECOGNIZED;
  }

  #open(content: Archive["content"], format: ArchiveFormat): Opened | number {
    const archive = { content, format: supported(format), password: this.password ?? "" };
    const entries = archiveWorker.call("listEntries", archive);
    return typeof entries === "string" ? UNRECOGNIZED : { archive, entries };
  }

  #toFolder({ archive, entries }: Opened, target: string, items?: readonly string[]): number {
    const folder = resolve(nativePath(target));
    if (target === "" || !statsOf(folder)?.isDirectory()) return NO_FOLDER;
    const within = (item: string, { name }: Entry) => `${folded(name)}\\`.startsWith(`${item}\\`);
    if (items?.some((item) => !entries.some((entry) => within(item, entry)))) return FAILED;
    const chosen = entries.filter((entry) => items?.some((item) => within(item, entry)) ?? true);
    const paths = new Map(chosen.map((entry) => [entry, entryPath(folder, entry)]));
    return withProgress(this, chosen, () => {
      const unsafe = chosen.find((entry) => paths.get(entry) === undefined);
      if (unsafe) return [FAILED, `${unsafe.name} is a link, or lies outside the folder`];
      const problem = archiveWorker.call(
        "unpackFiles",
        archive,
        entries.map((entry) => paths.get(entry)),
      );
      return problem ? [CODES[problem], problem] : undefined;
    });
  }

  #toBlob({ archive, entries }: Opened, item: string | undefined, target: Ref<PbBlob>): number {
    const index = entries.findIndex(
      ({ kind, name }) => kind === "file" && (item === undefined || folded(name) === item),
    );
    if (index < 0) return FAILED;
    return withProgress(this, entries.slice(index, index + 1), () => {
      const result = archiveWorker.call("unpackBytes", archive, index);
      if (typeof result === "string") return [CODES[result], result];
      target.value = PbBlob.from(result);
      return undefined;
    });
  }
}
