import { accessSync, constants, statSync } from "node:fs";
import { decodeFile, diagnose, limits, readBytes, reasonOf } from "@pb2ts/parser";
import { cliDiagnostics } from "../diagnostics.js";
import type { CompiledModule } from "../pipeline/compile-object.js";
import type { Finding } from "../pipeline/finding.js";
import type { Project } from "../pipeline/project.js";
import { FileFinder, type FoundFile } from "./file-finder.js";
import { isPicture } from "./file-names.js";

/** Where a converted project keeps them. */
export const filesFolder = "files";

const largestCopyBytes = 256 * 2 ** 20;

export interface NamedFiles {
  /** What was found for each name of a file, DLL or assembly, as it is written. */
  readonly found: ReadonlyMap<string, readonly FoundFile[]>;
  /** What belongs in the converted project, each path once. */
  readonly copies: readonly FoundFile[];
  readonly findings: readonly Finding[];
}

/** Looks on disk for the files that the objects and the resource files name. */
export function findNamedFiles(
  { fileFolders, settings }: Project,
  modules: readonly Pick<CompiledModule, "fileNames" | "dependencies">[],
): NamedFiles {
  const finder = new FileFinder(fileFolders);
  const found = new Map<string, FoundFile[]>();
  const find = (name: string, file = name) => {
    const files = found.get(name) ?? finder.find(file);
    found.set(name, files);
    return files;
  };
  const wanted = modules.flatMap(({ fileNames }) => fileNames.flatMap(({ name }) => find(name)));
  for (const { kind, name } of modules.flatMap(({ dependencies }) => dependencies)) {
    if (kind === "ole" || kind === "database") continue;
    const files = find(name, /\.\w+$/.test(name) ? name : `${name}.dll`);
    // The runtime loads a DLL, but it runs no .NET code.
    if (kind === "dll") wanted.push(...files);
  }
  for (const list of finder.resourceLists()) {
    const bytes = readBytes(list, limits.projectFileBytes, []) ?? Buffer.alloc(0);
    const lines = decodeFile(bytes, settings.sourceEncoding).text.split(/[\r\n]+/);
    for (const name of lines.map((line) => line.trim()).filter(isPicture)) {
      wanted.push(...find(name));
    }
  }
  return { found, ...chooseCopies(wanted) };
}

function chooseCopies(wanted: readonly FoundFile[]): Omit<NamedFiles, "found"> {
  const copies = new Map<string, FoundFile>();
  const findings: Finding[] = [];
  const leaveOut = ({ source }: FoundFile, reason: string) => {
    const message = `This file is not copied: ${reason}.`;
    findings.push({ ...diagnose(cliDiagnostics.fileNotCopied, message), file: source });
  };
  for (const file of new Map(
    wanted.map((each) => [`${each.source}\0${each.path}`, each]),
  ).values()) {
    const other = copies.get(file.path.toLowerCase());
    const fault = other
      ? `${other.source} has its place, ${filesFolder}/${file.path}`
      : faultOf(file);
    if (fault) leaveOut(file, fault);
    else copies.set(file.path.toLowerCase(), file);
  }
  return { copies: [...copies.values()], findings };
}

function faultOf({ source }: FoundFile): string | undefined {
  try {
    accessSync(source, constants.R_OK);
    const isLarge = statSync(source).size > largestCopyBytes;
    return isLarge ? `it is larger than ${largestCopyBytes / 2 ** 20} MB` : undefined;
  } catch (error) {
    return reasonOf(error);
  }
}
