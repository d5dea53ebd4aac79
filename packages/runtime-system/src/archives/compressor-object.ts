import { lstatSync, readdirSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { PbBlob } from "@pb2ts/runtime-blob";
import type { ArchiveFormat, CompressionLevel, PbArray, Ref } from "@pb2ts/runtime-core";
import { attempt } from "../files/attempt.js";
import { statsOf } from "../files/file-system.js";
import { nativePath } from "../files/paths.js";
import { readablePath } from "../files/shipped-files.js";
import { CompressorObjectBase } from "../generated/CompressorObject.base.js";
import { archiveWorker, supported } from "./formats.js";
import type { NewEntry, Packing } from "./messages.js";
import { withProgress } from "./progress.js";

const CODES = {
  password: -2,
  format: -3,
  noSource: -6,
  emptyFolder: -7,
  oneFileOnly: -8,
  unreadable: -9,
  noTargetFolder: -10,
  sameName: -11,
  noTargetName: -12,
  failed: -13,
};
const LEVELS: Readonly<Record<CompressionLevel, number>> = {
  "compressionlevelstore!": 0,
  "compressionlevelfastest!": 1,
  "compressionlevelfast!": 3,
  "compressionlevelnormal!": 6,
  "compressionlevelmaximum!": 8,
  "compressionlevelbest!": 9,
};

function entriesAt(path: string, name: string, top: boolean): NewEntry[] {
  const stats = statSync(path);
  const entry = { content: path, modified: stats.mtime };
  if (stats.isFile()) return [{ ...entry, name, kind: "file", size: stats.size }];
  // A link to a folder may lead back to where it lies.
  if (!stats.isDirectory() || (!top && lstatSync(path).isSymbolicLink())) return [];
  const inside = readdirSync(path)
    .sort()
    .flatMap((child) => entriesAt(join(path, child), `${name}/${child}`, false));
  return [{ ...entry, name: `${name}/`, kind: "folder", size: 0 }, ...inside];
}

/** The entries for files and folders, or the error code. */
function gather(sources: readonly string[], target: string): NewEntry[] | number {
  if (sources.length === 0 || !sources.every((source) => source !== "" && statsOf(source)))
    return CODES.noSource;
  const paths = sources.map((source) => resolve(source));
  if (new Set(paths.map((path) => basename(path).toLowerCase())).size < paths.length)
    return CODES.sameName;
  return attempt(CODES.unreadable, () => {
    const entries = paths
      .flatMap((path) => entriesAt(path, basename(path), true))
      .filter(({ content }) => content !== resolve(target));
    return entries.length === 1 && entries[0]?.kind === "folder" ? CODES.emptyFolder : entries;
  });
}

/** Makes ZIP, GZIP and TAR archives of files, folders or a blob. */
export class CompressorObject extends CompressorObjectBase {
  override compress(
    source: string | PbArray<string | null> | PbBlob | null,
    target: string | Ref<PbBlob> | null,
    format: ArchiveFormat | null = "archiveformatzip!",
  ): number | null {
    if (source === null || target === null || format === null) return null;
    if (/rar|lzma/.test(format)) return CODES.format;
    const packing = {
      format: supported(format),
      level: LEVELS[this.level ?? "compressionlevelnormal!"],
      password: this.password ?? "",
    };
    // The other formats have no encryption, and the script must not believe that they do.
    if (packing.password !== "" && packing.format !== "zip") return CODES.password;
    if (source instanceof PbBlob)
      return typeof target === "string" ? -1 : this.#compressBlob(source, target, packing);
    const names = typeof source === "string" ? [source] : [...source];
    return typeof target === "string"
      ? this.#compressFiles(
          names.map((name) => readablePath(name ?? "")),
          nativePath(target),
          packing,
        )
      : -1;
  }

  /** Only an asynchronous task can be cancelled, and there are none. */
  override cancel(): number {
    return -1;
  }

  #compressFiles(sources: readonly string[], target: string, packing: Packing): number {
    if (/(?:^|[\\/])$/.test(target) || statsOf(target)?.isDirectory()) return CODES.noTargetName;
    if (!statsOf(dirname(target))?.isDirectory()) return CODES.noTargetFolder;
    const entries = gather(sources, target);
    if (typeof entries === "number") return entries;
    if (packing.format === "gzip" && entries.length > 1) return CODES.oneFileOnly;
    return withProgress(this, entries, () => {
      const problem = archiveWorker.call("packFile", entries, packing, target);
      return problem ? [CODES.failed, problem] : undefined;
    });
  }

  #compressBlob(source: PbBlob, target: Ref<PbBlob>, packing: Packing): number {
    const entries: NewEntry[] = [
      {
        name: "data",
        kind: "file",
        size: source.length,
        modified: new Date(),
        content: source.toBytes(),
      },
    ];
    return withProgress(this, entries, () => {
      const result = archiveWorker.call("packBytes", entries, packing);
      if (typeof result === "string") return [CODES.failed, result];
      target.value = PbBlob.from(result);
      return undefined;
    });
  }
}
