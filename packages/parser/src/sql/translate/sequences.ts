import type { Path } from "../tree.js";
import { lastName } from "../walk.js";
import type { Scope } from "./scope.js";
import { refuse } from "./translation.js";
import type { Translation, Value } from "./translation.js";
import { failure, quotedText } from "./values.js";

/** SQLite has no sequences, so each is a row of this table. */
export const SEQUENCE_TABLE = "pb2ts_sequences";

const keyOf = (path: Path) => quotedText(lastName(path).toLowerCase());

export function sequenceValue(scope: Scope, path: Path, which: "nextval" | "currval"): Value {
  const { to } = scope;
  const key = to.isPostgres ? quotedText(to.newPath(path)) : keyOf(path);
  if (which === "nextval") to.draws.set(key, (to.draws.get(key) ?? 0) + 1);
  if (to.isPostgres) return { sql: `${which}(${key})`, type: "integer", notNull: true };
  if (
    which === "nextval" &&
    scope.chain.some(({ relations }) => relations.some((each) => each.columns?.length !== 0))
  ) {
    refuse("NEXTVAL for each row of a table");
  }
  const absent = failure(`There is no sequence ${lastName(path)}`);
  return {
    sql: `coalesce((SELECT value FROM ${SEQUENCE_TABLE} WHERE name = ${key}), ${absent})`,
    type: "integer",
  };
}

/** The statements that must run before one that draws from sequences. `rows` is how many it lists. */
export function drawsFor(to: Translation, statement: string, rows: number): string[] {
  const draws = [...to.draws];
  to.draws.clear();
  if (!to.isPostgres) {
    if (draws.length > 0 && rows > 1) refuse("NEXTVAL in an INSERT of several rows");
    return draws.map(
      ([key]) => `UPDATE ${SEQUENCE_TABLE} SET value = value + step WHERE name = ${key}`,
    );
  }
  // The source gives one number for each row, however often it is asked for.
  if (draws.some(([key]) => statement.split(`nextval(${key})`).length - 1 > rows))
    refuse("NEXTVAL that is needed twice for one row");
  return [];
}

export function createSequence(to: Translation, path: Path, start: number, step: number): string[] {
  if (to.isPostgres)
    return [
      `CREATE SEQUENCE ${to.newPath(path)} START ${start} INCREMENT ${step} ${step > 0 ? "MIN" : "MAX"}VALUE ${start}`,
    ];
  return [
    `CREATE TABLE IF NOT EXISTS ${SEQUENCE_TABLE} (name TEXT PRIMARY KEY, value INTEGER, step INTEGER)`,
    `INSERT INTO ${SEQUENCE_TABLE} VALUES (${keyOf(path)}, ${start - step}, ${step})`,
  ];
}

export function dropSqliteSequence(path: Path): string {
  return `DELETE FROM ${SEQUENCE_TABLE} WHERE name = ${keyOf(path)}`;
}
