import { parserDiagnostics } from "../diagnostics.js";
import { limits } from "../limits.js";
import { decodeCodePage, decodeUtf16, type DecodedText } from "../source/encodings.js";
import { finding, tooLarge, type InputFinding } from "../source/finding.js";
import { kindOfFile, safeName, splitFileName } from "../source/object-kinds.js";
import { DamagedLibrary, LibraryFile } from "./blocks.js";

export interface SourceEntry {
  /** `name.ext`, fit to be a file's name. */
  readonly fileName: string;
  readonly comment: string;
  readonly source: DecodedText;
}

export interface LibrarySources {
  /** Ordered by name. */
  readonly entries: readonly SourceEntry[];
  /** The names of the entries that could not be read. */
  readonly damaged: readonly string[];
  readonly ansi: boolean;
  /** It has entries, but no source among them. */
  readonly compiled: boolean;
  readonly findings: readonly InputFinding[];
}

/** Decodes the source entries of a binary library, going on past those that are damaged. */
export function readSourceEntries(
  bytes: Uint8Array,
  file: string,
  codePage: string | undefined,
): LibrarySources {
  const { corruptLibrary, notSource } = parserDiagnostics;
  if (!LibraryFile.recognizes(bytes)) {
    const findings = [finding(notSource, file, whyNotALibrary(bytes))];
    return { entries: [], damaged: [], ansi: false, compiled: false, findings };
  }
  const library = new LibraryFile(bytes);
  const decode = (text: Buffer) =>
    library.unicode ? decodeUtf16(text, "LE") : decodeCodePage(text, codePage);
  const decodeTerminated = (text: Buffer) => decode(text).text.split("\0", 1)[0] ?? "";

  const directory = library.readDirectory();
  const findings = directory.faults.slice(0, 1).map((fault) => {
    const message = `The library's directory is damaged, so objects may be missing: ${fault}.`;
    return finding(corruptLibrary, file, message);
  });
  const entries: SourceEntry[] = [];
  const damaged: string[] = [];
  for (const entry of directory.entries) {
    const name = decodeTerminated(entry.name);
    const kind = kindOfFile(name);
    if (!kind || kind === "script") continue;
    const { stem, extension } = splitFileName(name);
    const fileName = `${safeName(stem)}.${extension}`;
    if (entry.size > limits.sourceBytes && entry.size < bytes.length) {
      findings.push(tooLarge(`${file}/${fileName}`, entry.size, limits.sourceBytes));
      continue;
    }
    try {
      const { comment, content } = library.readEntry(entry);
      entries.push({ fileName, comment: decodeTerminated(comment), source: decode(content) });
    } catch (error) {
      if (!(error instanceof DamagedLibrary)) throw error;
      const message = `${fileName} is damaged and is left out: ${error.message}.`;
      findings.push(finding(corruptLibrary, file, message, stem));
      damaged.push(fileName);
    }
  }
  entries.sort((a, b) => compareNames(a.fileName, b.fileName));
  const compiled = directory.entries.length > 0 && entries.length + findings.length === 0;
  return { entries, damaged, ansi: !library.unicode && entries.length > 0, compiled, findings };
}

function whyNotALibrary(bytes: Uint8Array): string {
  if (bytes.length === 0) return "This library is an empty file.";
  return String.fromCharCode(...bytes.subarray(0, 23)) === "version https://git-lfs"
    ? "This is a Git LFS pointer, not the library. Run git lfs pull."
    : "This is not a PowerBuilder library: it does not start with HDR*.";
}

/** An order that ignores case, and is the same in every locale. */
export function compareNames(a: string, b: string): number {
  const [lowerA, lowerB] = [a.toLowerCase(), b.toLowerCase()];
  if (lowerA !== lowerB) return lowerA < lowerB ? -1 : 1;
  return a < b ? -1 : Number(a > b);
}
