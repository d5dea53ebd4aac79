import { dirname, resolve } from "node:path";
import { parserDiagnostics } from "../diagnostics.js";
import { limits } from "../limits.js";
import type { ObjectKind, SourceObject } from "../source-object.js";
import { conflictFindings } from "./conflict-marks.js";
import { decodeFile, isKnownEncoding, type DecodedText } from "./encodings.js";
import { normalizeLineEnds, readExport } from "./export-format.js";
import { finding, tooLarge, type InputFinding } from "./finding.js";
import {
  definesClass,
  globalTypeIn,
  kindOfFile,
  libraryName,
  recognizeKind,
  safeName,
  splitFileName,
} from "./object-kinds.js";

export interface DecodeOptions {
  /** Where the bytes came from. Its name and extension serve when they have no export header. */
  readonly file: string;
  /** The code page of a source that is not Unicode. The default is Windows-1252. */
  readonly encoding?: string;
  /** The default is the name of the file's folder. */
  readonly library?: string;
}

export interface DecodeResult {
  /** Absent when there is nothing to convert, and then a diagnostic says why. */
  readonly source?: SourceObject;
  readonly diagnostics: readonly InputFinding[];
}

/** Decodes an exported object or a bare script. */
export function decodeSource(bytes: Uint8Array, options: DecodeOptions): DecodeResult {
  const { file, encoding } = options;
  if (bytes.length > limits.sourceBytes) {
    return { diagnostics: [tooLarge(file, bytes.length, limits.sourceBytes)] };
  }
  const unknown = checkEncodingName(encoding, file);
  if (unknown) return { diagnostics: [unknown] };
  return sourceFromDecoded(decodeFile(bytes, encoding), options);
}

export function checkEncodingName(
  encoding: string | undefined,
  file: string,
): InputFinding | undefined {
  if (encoding === undefined || isKnownEncoding(encoding)) return undefined;
  const message = `--source-encoding ${encoding} names no encoding. Try gbk, big5 or windows-1251.`;
  return finding(parserDiagnostics.unreadableInput, file, message);
}

/** The object in text that is already decoded, such as an editor's. The text is not judged. */
export function sourceFromText(text: string, file: string): SourceObject {
  const entry = entryFromText(text, { file });
  return { ...entry, kind: entry.kind === "project" ? "script" : entry.kind };
}

export function sourceFromDecoded(decoded: DecodedText, options: DecodeOptions): DecodeResult {
  const { file } = options;
  const entry = entryFromText(decoded.text, options);
  const { kind, name } = entry;
  if (kind === "project") return { diagnostics: [leftOutProject(name, file)] };
  const objection = objectionTo(entry.text, kind);
  if (objection) return { diagnostics: [finding(parserDiagnostics.notSource, file, objection)] };
  const diagnostics = [
    ...encodingFindings(decoded, file),
    ...conflictFindings(entry.text, file, parserDiagnostics.conflictInSource),
  ];
  return { source: { ...entry, kind }, diagnostics };
}

function entryFromText(raw: string, { file, library }: DecodeOptions) {
  const { fileName = "", comment, text } = readExport(raw);
  const named = kindOfFile(fileName) ? fileName : file;
  const kind = kindOfFile(named) ?? recognizeKind(text);
  const stem = file === "-" && named === file ? "main" : splitFileName(named).stem;
  // With no header, a copy such as "w_main (2).srw" must still count as w_main.
  const declared = named === file && definesClass(kind) ? globalTypeIn(text)?.name : undefined;
  const name = declared?.toLowerCase() === stem.toLowerCase() ? stem : declared;
  return {
    name: safeName(name ?? stem),
    kind,
    library: library ?? libraryName(dirname(resolve(file))),
    file,
    text,
    ...(comment !== undefined && { comment }),
  };
}

function leftOutProject(name: string, file: string): InputFinding {
  const message = `The project object ${name} holds only build settings, and is left out.`;
  return finding(parserDiagnostics.projectObject, file, message, name);
}

/** Why the text cannot be an object of this kind, if it plainly is not one. */
function objectionTo(text: string, kind: ObjectKind): string | undefined {
  const start = text.slice(0, 2000);
  if (start.startsWith("version https://git-lfs")) {
    return "This is a Git LFS pointer, not the source. Run git lfs pull.";
  }
  const controlCharacters = start.match(/[^\s -\uffff]/g)?.length ?? 0;
  if (controlCharacters > 4 && controlCharacters * 20 > start.length) {
    return "This is a binary file, not PowerBuilder source.";
  }
  if (kind === "script" || kind === "query" || kind === "pipeline") return undefined;
  if (!/\S/.test(text)) return "This file has no source in it.";
  if (kind === "datawindow") {
    return /\b(?:release\s+\d|datawindow\s*\()/i.test(text)
      ? undefined
      : "This is not a DataWindow: it has no release line.";
  }
  return /\bglobal\s+type\s/i.test(text)
    ? undefined
    : "This is not an exported object: it defines no global type. A bare script needs the extension .pbs.";
}

export function encodingFindings(decoded: DecodedText, file: string): InputFinding[] {
  const { text, encoding, invalidAt, doubtfulAt, strayAt } = decoded;
  const offset = invalidAt ?? doubtfulAt ?? strayAt;
  if (offset === undefined) return [];
  const line = normalizeLineEnds(text.slice(0, offset)).split("\n").length;
  if (strayAt !== undefined) {
    const message = `The file is UTF-8, but this line has bytes that are not. Read as ${encoding}, they are "${text[strayAt]}".`;
    return [{ ...finding(parserDiagnostics.mixedEncoding, file, message), line }];
  }
  const advice = "Name the code page with --source-encoding.";
  if (invalidAt === undefined) {
    const sample = text.slice(offset, offset + 4);
    const message = `Read as ${encoding}, this line has "${sample}", which looks like another code page. ${advice}`;
    return [{ ...finding(parserDiagnostics.doubtfulEncoding, file, message), line }];
  }
  const message = /^UTF-\w+$/.test(encoding)
    ? `This line has bytes that are not ${encoding}, which the file is marked as. Save it again: --source-encoding applies only to files with no mark.`
    : `This line has bytes that are not ${encoding} text. ${advice}`;
  return [{ ...finding(parserDiagnostics.wrongEncoding, file, message), line }];
}
