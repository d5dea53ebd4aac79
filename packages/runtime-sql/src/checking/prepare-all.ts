import type { SourceDialect, ValueType } from "@pb2ts/parser/sql";
import { DatabaseError } from "../drivers/driver.js";
import type { DatabaseConnection, SqlCommand, SqlType } from "../drivers/driver.js";
import { findRoutines } from "../drivers/postgresql/routine-catalog.js";
import { withoutOdbcEscapes } from "../text/odbc-escapes.js";
import { parseProcedureCall } from "../text/procedure-call.js";
import { firstKeyword, sqlTokens } from "../text/tokens.js";
import { Translator } from "../translating/translator.js";
import { withDatabase } from "./named-database.js";
import { PREPARERS } from "./preparing.js";

export interface Statement {
  readonly parts: readonly string[];
  /** Of the parameter between each two parts. */
  readonly types: readonly ValueType[];
}

/** Undefined for a statement that cannot be checked without being run, such as CREATE TABLE. */
export type Verdict = { readonly refusal?: string } | undefined;

const SQL_TYPES: Partial<Record<ValueType, SqlType>> = {
  integer: "long",
  float: "double",
  binary: "blob",
  null: "unknown",
};
const PREPARABLE = /^(?:select|with|insert|update|delete)$/;

/** Whether a second statement may follow the first. It would be run. */
function mayBeBatch({ parts }: SqlCommand): boolean {
  const tokens = [...sqlTokens(parts.join("?").replace(/[;\s]+$/, ""))];
  return tokens.some(({ kind, text }) => kind !== "string" && text.includes(";"));
}

function verdictOn(
  connection: DatabaseConnection,
  translator: Translator | undefined,
  { parts, types }: Statement,
): Verdict {
  const { dialect } = connection;
  // The values only say that they are not null. None is sent.
  const command = {
    parts,
    parameters: types.map((type) => ({ type: SQL_TYPES[type] ?? (type as SqlType), value: 0 })),
  };
  if (/^(?:exec|execute|call)$/.test(firstKeyword(parts.join("?")))) {
    if (!connection.call) return { refusal: "This database does not support stored procedures" };
    if (dialect !== "postgresql") return undefined;
    const call = parseProcedureCall(command);
    findRoutines(connection, {
      ...call,
      name: translator?.name(call.name, "procedure") ?? call.name,
      namesAreHints: true,
    });
    return {};
  }
  const lacksEscapes = dialect === "sqlite" || dialect === "postgresql";
  const commands = translator?.translate(command) ?? [
    lacksEscapes ? withoutOdbcEscapes(command) : command,
  ];
  const preparable = commands.filter(
    (each) => PREPARABLE.test(firstKeyword(each.parts.join("?"))) && !mayBeBatch(each),
  );
  for (const each of preparable) if (dialect) PREPARERS[dialect](connection, each);
  return preparable.length > 0 ? {} : undefined;
}

/** Has a database prepare each statement, translated if need be. It runs none, and commits nothing. */
export function prepareAll(
  database: string,
  sqlDialect: SourceDialect | undefined,
  statements: readonly Statement[],
): { failure: string } | { verdicts: Verdict[] } {
  return withDatabase(database, ({ connection, dialect, mask }) => {
    const isTarget = dialect === "sqlite" || dialect === "postgresql";
    const translator =
      sqlDialect && isTarget ? new Translator(connection, sqlDialect, "") : undefined;
    const verdicts = statements.map((statement) => {
      try {
        return verdictOn(connection, translator, statement);
      } catch (error) {
        if (!(error instanceof DatabaseError) || error.connectionLost) throw error;
        return { refusal: mask(error.message) };
      } finally {
        // Preparing takes locks on the tables, which others should not wait for.
        connection.rollback();
      }
    });
    return { verdicts };
  });
}
