import { diagnose } from "@pb2ts/parser";
import { lastName, parseSql, splitAtParameters, usesOf } from "@pb2ts/parser/sql";
import type { Conversion } from "../pipeline/convert-project.js";
import { type Finding, locate } from "../pipeline/finding.js";
import { counted, figure } from "../report/terminal.js";
import { UsageError } from "../usage-error.js";
import { parameterType } from "./datatypes.js";
import { sqlDiagnostics } from "./diagnostics.js";
import { sqlInventory } from "./inventory.js";
import { runtimeChecks } from "./runtime-checks.js";

export interface SqlCheck {
  readonly findings: readonly Finding[];
  /** A line for the summary, or nothing. */
  readonly summaryText: string;
}

/** Names the construct, so that the findings for one are grouped. */
const subjectOf = (message: string) =>
  /^Cannot translate (.*) from \w+ to \w+\.$/.exec(message)?.[1];

function untranslatable(conversion: Conversion): Finding[] {
  if (!conversion.project.runtime.sqlDialect) return [];
  const inventory = sqlInventory(conversion);
  return conversion.objects.flatMap(({ source, module }, at) =>
    module.sql.flatMap(({ span }, number) => {
      const problem = inventory[at]?.[number]?.problem;
      return problem
        ? locate(
            diagnose(sqlDiagnostics.sqlNotTranslated, problem, span, subjectOf(problem)),
            source,
          )
        : [];
    }),
  );
}

function refused({ objects, project }: Conversion, database: string): SqlCheck {
  const { sqlDialect } = project.runtime;
  const all = objects.flatMap(({ source, module }) =>
    module.sql.map((found) => ({
      source,
      found,
      tables: usesOf(parseSql(found.text, sqlDialect).statements ?? []).tables,
    })),
  );
  // A table that the program creates as it runs is not there to be asked about.
  const nameOf = (table: (typeof all)[number]["tables"][number]) =>
    lastName(table.path).toLowerCase();
  const created = new Set(
    all.flatMap(({ tables }) => tables.filter(({ access }) => access === "create").map(nameOf)),
  );
  const asked = all.filter(
    ({ tables }) => !tables.map(nameOf).some((name) => name.startsWith("#") || created.has(name)),
  );
  const statements = asked.map(({ found }) => {
    const { parts, parameters } = splitAtParameters(found.text, sqlDialect);
    return { parts, types: parameters.map((each) => parameterType(found, each)) };
  });
  const answer = runtimeChecks().prepareAll(database, sqlDialect, statements);
  if (answer.failure !== undefined) throw new UsageError(`--database: ${answer.failure}`);

  const findings = asked.flatMap(({ source, found }, at) => {
    const message = answer.verdicts[at]?.refusal?.replace(/\s*\r?\n\s*/g, " ");
    return message
      ? locate(
          diagnose(sqlDiagnostics.sqlRefused, message, found.span, subjectOf(message) ?? message),
          source,
        )
      : [];
  });
  const checked = answer.verdicts.filter(Boolean).length;
  const rest =
    checked < all.length
      ? ` ${figure(all.length - checked)} more cannot be checked without being run.`
      : "";
  return {
    findings,
    summaryText: `The database accepts ${figure(checked - findings.length)} of ${counted(checked, "SQL statement")}.${rest}\n`,
  };
}

/** The statements that the database refuses. With none to ask, those that cannot be translated. */
export function checkSql(conversion: Conversion, database: string | undefined): SqlCheck {
  return database === undefined
    ? { findings: untranslatable(conversion), summaryText: "" }
    : refused(conversion, database);
}
