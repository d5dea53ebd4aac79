import { existsSync } from "node:fs";
import { parserDiagnostics } from "../diagnostics.js";
import { checkEncodingName } from "../source/decode.js";
import { finding, type InputFinding } from "../source/finding.js";
import { kindOfFile, safeName, splitFileName } from "../source/object-kinds.js";
import { listOfApplication } from "./applications.js";
import { TargetAssembler } from "./assemble.js";
import { Disk, typeOf } from "./disk.js";
import { FolderSurvey } from "./folders.js";
import {
  chooseTargets,
  listOfTarget,
  targetsOfWorkspace,
  type LibraryList,
  type ListContext,
} from "./library-lists.js";
import { located, Locator, type Location } from "./locations.js";
import type { Inputs, ReadOptions, Target } from "./types.js";

/** One argument. Only a workspace has more than one list. */
interface Input {
  readonly path: string;
  readonly lists: readonly LibraryList[];
  /** The targets in it that `--target` can name. */
  readonly targets: readonly LibraryList[];
}

/**
 * Reads workspaces, targets, libraries, folders, exports and scripts. Together they form one
 * project, or one for each target of a workspace. It never throws for what is on the disk.
 */
export function readInputs(paths: readonly string[], options: ReadOptions = {}): Inputs {
  const { encoding, target } = options;
  const unknown = checkEncodingName(encoding, paths[0] ?? ".");
  if (unknown) return { targets: [], findings: [unknown] };

  const findings: InputFinding[] = [];
  const context = { locator: new Locator(new Disk(), encoding), encoding, findings };
  let inputs = paths.flatMap((path) => openInput(path, context) ?? []);
  const assembler = new TargetAssembler(encoding);
  if (target !== undefined) inputs = narrow(inputs, target, assembler, findings);

  const targets = assembleTargets(inputs, assembler);
  const withObjects = targets.filter(({ objects }) => objects.length > 0);
  // What made a target empty must still be told.
  for (const empty of targets.filter(({ objects }) => objects.length === 0)) {
    for (const found of empty.findings) findings.push(found);
  }
  const { chosenInput, nothingToConvert } = parserDiagnostics;
  for (const { path, lists } of inputs) {
    const libraries = lists.flatMap((list) => list.libraries);
    if (libraries.some((library) => assembler.contentsOf(library).objects.length > 0)) continue;
    // Beside other inputs, one that is named in a finding of its own is no quiet success.
    const explained = libraries.some((library) =>
      assembler.contentsOf(library).findings.some(({ code }) => code !== chosenInput.code),
    );
    if (withObjects.length > 0 && explained) continue;
    const message = "There is nothing to convert here.";
    findings.push(finding(nothingToConvert, path, message));
  }
  return { targets: withObjects, findings };
}

function openInput(path: string, context: ListContext): Input | undefined {
  const { locator } = context;
  const { stem, extension } = splitFileName(path);
  const type = typeOf(path);
  const ofTargets = (lists: LibraryList[]) => ({ path, lists, targets: lists });
  const ofLibrary = (library: Location) => {
    return { path, lists: [{ name: safeName(stem), libraries: [library] }], targets: [] };
  };
  const refuse = (message: string) => {
    context.findings.push(finding(parserDiagnostics.unreadableInput, path, message));
    return undefined;
  };

  if (type === "folder") {
    const survey = new FolderSurvey(path, context);
    return { path, lists: [survey.everything()], targets: survey.targets };
  }
  if (!type) {
    const library = extension === "pbl" ? locator.library(path) : undefined;
    if (library?.form === "exports") return ofLibrary(library);
    return refuse(existsSync(path) ? "This is not a file or a folder." : "This does not exist.");
  }
  switch (extension) {
    case "pbw":
    case "pbsln":
      return ofTargets(targetsOfWorkspace(path, context).flatMap((t) => listOfTarget(t, context)));
    case "pbt":
    case "pbproj":
      return ofTargets(listOfTarget(path, context));
    case "pbl":
      return ofLibrary(locator.binary(path));
    case "pbd":
      return ofLibrary(located(path, "compiled"));
    case "pbg":
      return ofLibrary(locator.objectList(path));
    default:
      if (kindOfFile(path)) return ofLibrary(locator.file(path));
      return refuse(
        "This is not a workspace (.pbw, .pbsln), target (.pbt, .pbproj), library (.pbl, .pbg), export (.sr?) or script (.pbs).",
      );
  }
}

/** Keeps only the wanted target of each input that has it, or else the application of that name. */
function narrow(
  inputs: Input[],
  wanted: string,
  assembler: TargetAssembler,
  findings: InputFinding[],
): Input[] {
  const all = inputs.flatMap((input) => input.targets);
  const chosen = new Set(chooseTargets(all, wanted));
  if (chosen.size > 0) {
    return inputs.flatMap((input) => {
      const lists = input.targets.filter((target) => chosen.has(target));
      if (lists.length > 0) return { ...input, lists };
      return input.lists.length > 1 ? [] : input;
    });
  }
  for (const input of inputs) {
    const [list, other] = input.lists;
    const own = list && !other && listOfApplication(list, wanted, assembler);
    if (own) return inputs.map((each) => (each === input ? { ...input, lists: [own] } : each));
  }
  const names = all.map(({ name }) => name).join(", ");
  const known = names ? `The targets are: ${names}.` : "The inputs have no target.";
  const message = `No target is named ${wanted}. ${known}`;
  const [first] = inputs;
  if (first) findings.push(finding(parserDiagnostics.unknownTarget, first.path, message, wanted));
  return [];
}

/** Each target of a workspace is joined with the inputs that are not workspaces of several. */
function assembleTargets(inputs: readonly Input[], assembler: TargetAssembler): Target[] {
  const alternatives = inputs.flatMap(({ lists }) => (lists.length > 1 ? lists : []));
  if (alternatives.length === 0) {
    const lists = inputs.flatMap((input) => input.lists);
    const main = lists.find((list) => list.application) ?? lists[0];
    return main ? [assembler.assemble(main.name, lists)] : [];
  }
  const names = new Set<string>();
  return alternatives.map((target) => {
    let name = target.name;
    for (let count = 2; names.has(name.toLowerCase()); count++) name = `${target.name}-${count}`;
    names.add(name.toLowerCase());
    const lists = inputs.flatMap((input) =>
      input.lists.filter((list) => input.lists.length === 1 || list === target),
    );
    return assembler.assemble(name, lists);
  });
}
