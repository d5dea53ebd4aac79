import { parserDiagnostics } from "../diagnostics.js";
import { readSourceEntries } from "../library/entries.js";
import { limits } from "../limits.js";
import type { SourceObject } from "../source-object.js";
import { decodeSource, sourceFromDecoded } from "../source/decode.js";
import { normalizeLineEnds } from "../source/export-format.js";
import { finding, type InputFinding } from "../source/finding.js";
import { kindOfFile, splitFileName } from "../source/object-kinds.js";
import { readBytes } from "./disk.js";
import type { Location } from "./locations.js";
import type { LeftOutObject, Library } from "./types.js";

export interface LibraryContents {
  form: Library["form"];
  ansi: boolean;
  readonly objects: SourceObject[];
  readonly findings: InputFinding[];
  readonly leftOut: readonly LeftOutObject[];
}

export function readLibrary(location: Location, encoding: string | undefined): LibraryContents {
  const { name, path, form } = location;
  const findings = [...location.findings];
  const contents: LibraryContents = { form, ansi: false, objects: [], findings, leftOut: [] };
  const damaged = form === "binary" ? readBinary(location, encoding, contents) : [];
  for (const file of location.files) {
    const bytes = readBytes(file, limits.sourceBytes, findings);
    if (!bytes) continue;
    const { source, diagnostics } = decodeSource(bytes, { file, encoding, library: name });
    if (source) contents.objects.push(source);
    findings.push(...diagnostics);
  }
  // Of the files that define one object, the one that has its name is the original.
  const isRenamed = ({ name, file }: SourceObject) =>
    Number(splitFileName(file).stem.toLowerCase() !== name.toLowerCase());
  contents.objects.sort((a, b) => isRenamed(a) - isRenamed(b));

  const { absentLibrary, compiledLibrary } = parserDiagnostics;
  const effect = "so code that uses its objects cannot be converted.";
  if (contents.form === "absent") {
    findings.push(finding(absentLibrary, path, `The library ${name} is absent, ${effect}`, name));
  } else if (contents.form === "compiled") {
    const message = `The library ${name} is compiled and has no source, ${effect}`;
    findings.push(finding(compiledLibrary, path, message, name));
  }
  const leftOut = leftOutOf(contents, damaged, name);
  return { ...contents, findings: mergeEncodingDoubts(findings, path), leftOut };
}

/** Each source file or entry that gave a finding and no object. Build settings are no loss. */
function leftOutOf(
  { objects, findings }: LibraryContents,
  damaged: readonly string[],
  library: string,
): LeftOutObject[] {
  const read = new Set(objects.map(({ file }) => file));
  const faulty = findings.filter(({ code }) => code !== parserDiagnostics.projectObject.code);
  return [...new Set([...damaged, ...faulty.map(({ file }) => file)])].flatMap((file) => {
    const kind = kindOfFile(file);
    const isLost = kind && kind !== "project" && !read.has(file);
    return isLost ? { name: splitFileName(file).stem, kind, library, file } : [];
  });
}

/** Gives the paths of its damaged entries. */
function readBinary(
  { name: library, path }: Location,
  encoding: string | undefined,
  contents: LibraryContents,
): string[] {
  const bytes = readBytes(path, limits.libraryBytes, contents.findings);
  if (!bytes) return [];
  const { entries, damaged, ansi, compiled, findings } = readSourceEntries(bytes, path, encoding);
  contents.ansi = ansi;
  if (compiled) contents.form = "compiled";
  for (const fault of findings) contents.findings.push(fault);
  for (const entry of entries) {
    const file = `${path}/${entry.fileName}`;
    const { source, diagnostics } = sourceFromDecoded(entry.source, { file, library });
    const comment = normalizeLineEnds(entry.comment).trim();
    if (source) contents.objects.push(comment ? { ...source, comment } : source);
    contents.findings.push(...diagnostics);
  }
  return damaged.map((fileName) => `${path}/${fileName}`);
}

/** A library has one code page, so one example of a doubt about it is enough. */
function mergeEncodingDoubts(findings: InputFinding[], path: string): InputFinding[] {
  const doubts = findings.filter(({ code }) => code === parserDiagnostics.doubtfulEncoding.code);
  const [first] = doubts;
  if (!first || doubts.length === 1) return findings;
  const message = `${first.message} ${doubts.length - 1} more in ${path} look the same.`;
  return [...findings.filter(({ code }) => code !== first.code), { ...first, message }];
}
