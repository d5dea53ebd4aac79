import type { DiagnosticKind } from "@pb2ts/parser";

export const cliDiagnostics = {
  objectFailed: {
    code: "PB5001",
    severity: "error",
    cause: "pb2ts itself failed on an object, or ran out of memory or stack while converting it.",
    remedy: "Report it with the object's source. The other objects are converted as usual.",
  },
  typeError: {
    code: "PB5002",
    severity: "error",
    cause: "The TypeScript compiler refuses the converted code.",
    remedy:
      "Fix the object's other errors first. If it has none, correct the TypeScript by hand and report it.",
  },
  notFormatted: {
    code: "PB5003",
    severity: "error",
    cause: "Prettier could not read a converted module, so it is written unformatted.",
    remedy: "Report it with the object's source.",
  },
  missingBuiltin: {
    code: "PB5004",
    severity: "warning",
    cause: "The runtime does not implement this built-in. The call throws NotImplementedError.",
    remedy: "Implement it in src/supplied.ts of the converted project, or remove the call.",
  },
  fileNotCopied: {
    code: "PB5005",
    severity: "warning",
    cause: "A file that the sources name was found, but could not be copied to files/.",
    remedy: "Copy it there by hand, or give it another name in the sources.",
  },
  mergeConflict: {
    code: "PB5010",
    severity: "error",
    cause: "The PowerScript and its converted module were both changed in the same place.",
    remedy:
      "Edit the file between the <<<<<<< and >>>>>>> marks, or discard its edits with --force.",
  },
  editedFile: {
    code: "PB5011",
    severity: "error",
    cause:
      "A file needs replacing, but it was edited and there is no earlier text to merge against.",
    remedy: "Move the file away and convert again, or discard its edits with --force.",
  },
  orphanedFile: {
    code: "PB5012",
    severity: "warning",
    cause: "A file is no longer part of the output, and was kept because it was edited.",
    remedy: "Delete it when you no longer need the edits, or let --force do so.",
  },
  typeErrorInEdits: {
    code: "PB5013",
    severity: "error",
    cause: "The TypeScript compiler refuses a file of the converted project that has your edits.",
    remedy: "Correct the TypeScript. npm run check in the project shows the same errors.",
  },
  packagesNotInstalled: {
    code: "PB5014",
    severity: "warning",
    cause: "A file with your edits imports a package, and the project has no node_modules.",
    remedy: "Run npm install in the project, and convert again to have that file checked.",
  },
  deletedModule: {
    code: "PB5030",
    severity: "warning",
    cause: "An object changed whose module was deleted from the converted project.",
    remedy:
      "Carry the change into the code that replaced it, or let --force write the module again.",
  },
} as const satisfies Record<string, DiagnosticKind>;
