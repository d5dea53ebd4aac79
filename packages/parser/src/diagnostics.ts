import type { DiagnosticKind } from "./diagnostic.js";

export const parserDiagnostics = {
  unreadableInput: {
    code: "PB1001",
    severity: "error",
    cause: "A file or folder does not exist, cannot be read, or is not a kind of input.",
    remedy: "Check the path. Name a workspace, target, library, folder, export or script.",
  },
  nothingToConvert: {
    code: "PB1002",
    severity: "error",
    cause: "An input holds no PowerBuilder source.",
    remedy: "Name the target, or the folder that holds the libraries or exports.",
  },
  wrongEncoding: {
    code: "PB1003",
    severity: "error",
    cause: "A source has bytes that are not text in the encoding it was read with.",
    remedy: "Name its code page with --source-encoding, such as gbk, big5 or windows-1251.",
  },
  notSource: {
    code: "PB1004",
    severity: "error",
    cause: "A file's content is not what its extension says.",
    remedy: "Restore the file, or move it out of the input.",
  },
  corruptLibrary: {
    code: "PB1005",
    severity: "error",
    cause: "A library is truncated or damaged. The objects that are intact are still read.",
    remedy: "Restore the library from a backup or from source control.",
  },
  tooLarge: {
    code: "PB1006",
    severity: "error",
    cause: "A file is larger than the limit for its kind.",
    remedy: "Check that it is the right file, or split it.",
  },
  absentLibrary: {
    code: "PB1007",
    severity: "warning",
    cause: "A library list names a library that is not on disk, so its objects are unknown.",
    remedy: "Put the library where the list expects it, or name it as a further input.",
  },
  compiledLibrary: {
    code: "PB1008",
    severity: "warning",
    cause: "A compiled library holds no source, so its objects are unknown.",
    remedy: "Put its .pbl beside it, or replace the uses of its objects after conversion.",
  },
  shadowedObject: {
    code: "PB1009",
    severity: "warning",
    cause: "Two libraries or files define one name. The first in library order is used.",
    remedy: "Delete the copy that is not used, or reorder the libraries.",
  },
  projectObject: {
    code: "PB1011",
    severity: "info",
    cause: "A project object holds PowerBuilder's build settings, which have no counterpart.",
    remedy: "Nothing: the converted project has its own build.",
  },
  chosenInput: {
    code: "PB1012",
    severity: "info",
    cause: "A folder holds sources in several forms or targets, and one was chosen or left out.",
    remedy: "Name a target, library or folder itself to choose otherwise.",
  },
  unknownTarget: {
    code: "PB1013",
    severity: "error",
    cause: "No target among the inputs has the name given to --target.",
    remedy: "Use one of the names that the message lists.",
  },
  absentTarget: {
    code: "PB1014",
    severity: "warning",
    cause: "A workspace names a target that is not on disk.",
    remedy: "Restore the target, or remove it from the workspace.",
  },
  absentObject: {
    code: "PB1015",
    severity: "warning",
    cause: "A .pbg list names an export that is not on disk.",
    remedy: "Get the file from source control.",
  },
  doubtfulEncoding: {
    code: "PB1016",
    severity: "warning",
    cause: "A source was read as Windows-1252, but its text does not look Western.",
    remedy: "Name its code page with --source-encoding, even if that is windows-1252.",
  },
  mixedEncoding: {
    code: "PB1017",
    severity: "warning",
    cause: "A file is UTF-8 but for some bytes, which were read in the sources' code page.",
    remedy: "Check the character that the message shows, and save the file again as UTF-8.",
  },
  conflictInList: {
    code: "PB1018",
    severity: "error",
    cause: "A workspace, target or object list has the marks of an unfinished merge.",
    remedy: "Keep one side of each conflict, and delete the <<<<<<<, ======= and >>>>>>> lines.",
  },
  conflictInSource: {
    code: "PB1019",
    severity: "warning",
    cause: "A source has the marks of an unfinished merge, so it holds both sides.",
    remedy: "Keep one side of each conflict, and delete the <<<<<<<, ======= and >>>>>>> lines.",
  },
  severalApplications: {
    code: "PB1020",
    severity: "warning",
    cause:
      "A folder holds several applications. As one project, they would share their global variables.",
    remedy: "Name one with --target, or give its target or the workspace as the input.",
  },
  syntaxError: {
    code: "PB2001",
    severity: "error",
    cause: "The text is not PowerScript. The statement throws when it is reached.",
    remedy: "Correct the statement.",
  },
  unclosedBlock: {
    code: "PB2002",
    severity: "error",
    cause: "A statement, script or section lacks the keyword that closes it.",
    remedy: "Add the keyword that the message names.",
  },
  nestedTooDeeply: {
    code: "PB2003",
    severity: "error",
    cause: "Statements or expressions are nested past the limit. The script is not converted.",
    remedy: "Move the inner levels into functions, or use ELSEIF or CHOOSE CASE.",
  },
  tooManyErrors: {
    code: "PB2004",
    severity: "error",
    cause: "An object has so many syntax errors that the rest of it was skipped.",
    remedy: "Check that the file is PowerScript, and correct the first errors.",
  },
} as const satisfies Record<string, DiagnosticKind>;
