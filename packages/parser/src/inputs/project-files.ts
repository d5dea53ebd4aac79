import { parserDiagnostics } from "../diagnostics.js";
import { limits } from "../limits.js";
import { conflictFindings } from "../source/conflict-marks.js";
import { encodingFindings } from "../source/decode.js";
import { decodeFile } from "../source/encodings.js";
import { finding, type InputFinding } from "../source/finding.js";
import { splitFileName } from "../source/object-kinds.js";
import { readBytes } from "./disk.js";

export interface TargetFile {
  readonly application?: string;
  /** As written: Windows paths, relative to the file's folder. */
  readonly libraries: readonly string[];
}

/** Reads the files that list other files: workspaces, targets and object lists. */
export class ProjectFileReader {
  constructor(
    private readonly encoding: string | undefined,
    private readonly findings: InputFinding[],
  ) {}

  /** The paths of a `.pbw` or `.pbsln` file's targets, the default one first. */
  workspace(path: string): string[] | undefined {
    const text = this.read(path);
    if (text === undefined) return undefined;
    const isXml = splitFileName(path).extension === "pbsln";
    const targets = isXml ? attributes(text, "Project", "Path") : firstStrings(text, "Targets");
    const main = isXml
      ? attributes(text, "Projects", "Default")[0]
      : setting(text, "DefaultTarget");
    if (targets.length === 0) return this.refuse(path, "This workspace lists no target.");
    const isMain = (target: string) => Number(target.toLowerCase() === main?.toLowerCase());
    return targets.sort((a, b) => isMain(b) - isMain(a));
  }

  /** A `.pbt` or `.pbproj` file. */
  target(path: string): TargetFile | undefined {
    const text = this.read(path);
    if (text === undefined) return undefined;
    const isXml = splitFileName(path).extension === "pbproj";
    const application = isXml
      ? attributes(text, "Application", "Name")[0]
      : setting(text, "appname");
    const main = isXml ? attributes(text, "Libraries", "AppEntry")[0] : setting(text, "applib");
    const listed = isXml
      ? attributes(text, "Library", "Path")
      : setting(text, "liblist")?.split(";");
    // The application's library belongs to the target even when the list leaves it out.
    const libraries = [...(listed ?? []), main ?? ""].map((name) => name.trim()).filter(Boolean);
    if (libraries.length === 0) return this.refuse(path, "This target has no library list.");
    return { application: application || undefined, libraries };
  }

  /** The paths of the exports that a `.pbg` file lists. */
  objectList(path: string): string[] | undefined {
    const text = this.read(path);
    if (text === undefined) return undefined;
    if (!/@begin/i.test(text)) return this.refuse(path, "This is not a list of objects.");
    return firstStrings(text, "Objects");
  }

  private read(path: string): string | undefined {
    const bytes = readBytes(path, limits.projectFileBytes, this.findings);
    if (!bytes) return undefined;
    const decoded = decodeFile(bytes, this.encoding);
    if (decoded.strayAt !== undefined) this.findings.push(...encodingFindings(decoded, path));
    const conflicts = conflictFindings(decoded.text, path, parserDiagnostics.conflictInList);
    this.findings.push(...conflicts);
    return conflicts.length > 0 ? undefined : decoded.text;
  }

  private refuse(path: string, message: string): undefined {
    this.findings.push(finding(parserDiagnostics.notSource, path, message));
    return undefined;
  }
}

function firstString(line: string): string | undefined {
  return line.split('"', 3)[1]?.replaceAll("\\\\", "\\");
}

function linesOf(text: string): string[] {
  return text.split(/[\r\n]+/).map((line) => line.trim());
}

/** The value of a `key "value";` line. */
function setting(text: string, key: string): string | undefined {
  const pattern = new RegExp(`^${key}\\s*"`, "i");
  return firstString(linesOf(text).find((line) => pattern.test(line)) ?? "");
}

/** The first string of each line from `@begin name` to `@end`. */
function firstStrings(text: string, name: string): string[] {
  const pattern = new RegExp(`^@begin\\s+${name}$`, "i");
  const lines = linesOf(text);
  const start = lines.findIndex((line) => pattern.test(line));
  if (start < 0) return [];
  const end = lines.findIndex((line, index) => index > start && line.startsWith("@"));
  return lines
    .slice(start + 1, end < 0 ? undefined : end)
    .flatMap((line) => firstString(line) || []);
}

const entities: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

/** One attribute of each element with this name. The files are flat, so no tree is needed. */
function attributes(xml: string, element: string, attribute: string): string[] {
  const tags = new RegExp(`<!--[^]*?(?:-->|$)|<${element}(\\s[^<>]*)`, "gi");
  const value = new RegExp(`\\s${attribute}\\s*=\\s*(?:"([^"]*)"|'([^']*)')`, "i");
  return [...xml.matchAll(tags)].flatMap(([, tag = ""]) => {
    const match = value.exec(tag);
    return match ? unescapeXml(match[1] ?? match[2] ?? "") : [];
  });
}

function unescapeXml(text: string): string {
  return text.replace(
    /&(?:(amp|lt|gt|quot|apos)|#(\d{1,5}|x[\da-fA-F]{1,5}));/g,
    (_, name: string | undefined, code: string) =>
      name ? entities[name]! : String.fromCodePoint(Number(`0${code}`)),
  );
}
