import { createRequire } from "node:module";
import path from "node:path";
import type { ValueType } from "@pb2ts/parser/sql";
import { distFolder } from "../installation.js";

/** What the commands use of @pb2ts/runtime-sql/check, which says what each part means. */
interface RuntimeChecks {
  prepareAll(
    database: string,
    sqlDialect: string | undefined,
    statements: readonly { parts: readonly string[]; types: readonly ValueType[] }[],
  ): { failure: string } | { failure?: undefined; verdicts: ({ refusal?: string } | undefined)[] };
  testDriver(
    url: string,
    report: (result: {
      name: string;
      outcome: "passed" | "failed" | "skipped";
      message?: string;
    }) => void,
  ): { failure: string } | undefined;
}

/** The same drivers that converted programs use. */
export function runtimeChecks(): RuntimeChecks {
  return createRequire(path.join(distFolder, "build.json"))(
    "@pb2ts/runtime-sql/check",
  ) as RuntimeChecks;
}
