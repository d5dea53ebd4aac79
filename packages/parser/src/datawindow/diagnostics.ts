import type { DiagnosticKind } from "../diagnostic.js";

export const dataWindowDiagnostics = {
  dataWindowSyntax: {
    code: "PB2100",
    severity: "error",
    cause:
      "The text is not valid DataWindow, query or pipeline syntax, or nests deeper than the limit.",
    remedy: "Export the object from PowerBuilder again, or correct the syntax at that position.",
  },
  dataWindowExpression: {
    code: "PB2101",
    severity: "warning",
    cause: "An expression in a DataWindow object is not valid. It fails when it is evaluated.",
    remedy: "Correct the expression in the DataWindow painter or in the converted definition.",
  },
} as const satisfies Record<string, DiagnosticKind>;
