import type { DiagnosticKind } from "@pb2ts/parser";

export const sqlDiagnostics = {
  sqlNotTranslated: {
    code: "PB5200",
    severity: "warning",
    cause:
      "The setting sqlDialect is on, and a statement cannot be read, or has a construct that PostgreSQL or SQLite cannot do in the same way. It will give SQLCode -1.",
    remedy: "Rewrite the statement without that construct, or keep its own database.",
  },
  sqlRefused: {
    code: "PB5201",
    severity: "error",
    cause: "The database that --database names refused to prepare a statement.",
    remedy:
      "Correct the statement, or add what the database lacks. If the SQL is in another database's dialect, set sqlDialect.",
  },
} as const satisfies Record<string, DiagnosticKind>;
