import type { DiagnosticKind } from "@pb2ts/parser";

export const lintDiagnostics = {
  destructorNeverRuns: {
    code: "PB6001",
    severity: "warning",
    cause:
      "A script creates an object that has a Destructor script, and lets it go with no DESTROY. " +
      "PowerBuilder fires the Destructor when it collects the object. Converted code never does.",
    remedy: "DESTROY the object before the script ends.",
  },
  knownDifference: {
    code: "PB6002",
    severity: "warning",
    cause: "This built-in function or property is known to behave differently in converted code.",
    remedy: "Check whether the script depends on the difference that the message names.",
  },
  absentDataObject: {
    code: "PB6010",
    severity: "warning",
    cause: "A DataObject is named that none of the inputs defines, so its DataWindow stays empty.",
    remedy: "Add the library that holds it to the inputs, or correct the name.",
  },
  absentColumn: {
    code: "PB6011",
    severity: "warning",
    cause:
      "A script names a column or control that its DataWindow's DataObject lacks. GetItem and dot " +
      "notation raise a runtime error, and other functions return a failure.",
    remedy: "Correct the name, or add the column to the DataWindow object.",
  },
  wrongItemType: {
    code: "PB6012",
    severity: "warning",
    cause: "A GetItem function is not the one for its column's datatype, which is a runtime error.",
    remedy: "Use the function that the message names.",
  },
  dataWindowString: {
    code: "PB6013",
    severity: "warning",
    cause: "A string for SetFilter, SetSort, Find or Modify has a syntax error, so the call fails.",
    remedy: "Correct the string.",
  },
  absentEvent: {
    code: "PB6014",
    severity: "warning",
    cause: "TriggerEvent or PostEvent names an event that no class has, so nothing is run.",
    remedy: "Correct the name, declare the event, or remove the call.",
  },
  failingArgument: {
    code: "PB6015",
    severity: "warning",
    cause: "A built-in function throws when it is given this argument.",
    remedy: "Pass another value. Where the runtime lacks a format, choose one that it has.",
  },
  passwordInSource: {
    code: "PB6100",
    severity: "warning",
    cause: "A password or key is written in the source, and conversion copies it to the output.",
    remedy:
      "Read it at run time from a file or the environment. Change it if the source was shared.",
  },
} as const satisfies Record<string, DiagnosticKind>;
