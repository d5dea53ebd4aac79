import { firstKeyword } from "../../text/tokens.js";
import { allRows, derivedTable, heldRows, joinCommands, plainCommand } from "../commands.js";
import { withMarkers, withNoRows } from "../commands.js";
import type { DatabaseConnection, SqlColumn, SqlCommand, SqlParameter } from "../driver.js";
import { postgresPrimaryKey } from "../postgresql/primary-key.js";
import { callRoutine } from "../postgresql/routines.js";
import { parameterType, retypeAfter } from "../postgresql/types.js";
import { withSavepoints } from "./postgresql-savepoints.js";

/** Options of PostgreSQL's ODBC driver: stream rows, leave errors to us, and cut no text. */
export const POSTGRESQL_OPTIONS = {
  UseDeclareFetch: "1",
  Fetch: "1000",
  Protocol: "7.4-0",
  BoolsAsChar: "0",
  UnknownsAsLongVarchar: "1",
  UnknownSizes: "2",
};
const DESCRIBED_QUERIES = 500;
/** What the driver reports for a varchar of any length. */
const UNDECLARED_LENGTH = 255;

/** The ODBC layers round these, or cut them short; as text they arrive whole. */
const travelsAsText = ({ type, length = Infinity }: SqlColumn) =>
  ["decimal", "real", "date", "time", "datetime"].includes(type) ||
  (type === "string" && length >= UNDECLARED_LENGTH);

/** Sends a command with each parameter cast to the type that the pg driver would give it. */
function sendTyped<T>(command: SqlCommand, send: (command: SqlCommand) => T): T {
  const types = command.parameters.map((each) =>
    parameterType({ ...each, forColumn: each.forColumn && each.type !== "time" }),
  );
  const parameters = command.parameters.map(({ type, value }): SqlParameter => {
    return { type, value: value === null || value instanceof Uint8Array ? value : String(value) };
  });
  const cast = (type = "unknown") =>
    type === "unknown" ? "" : type === "bytea" ? "::bytea" : `::text::${type}`;
  for (;;) {
    try {
      const text = withMarkers(command.parts, (index) => `\0${cast(types[index])}`);
      return send({ parts: text.split("\0"), parameters });
    } catch (error) {
      if (!retypeAfter(error, types)) throw error;
    }
  }
}

/** Makes values and procedures behave through ODBC as they do through pg. */
export function postgresqlOverOdbc(unguarded: DatabaseConnection): DatabaseConnection {
  const plain = withSavepoints(unguarded);
  const described = new Map<string, readonly SqlColumn[]>();
  let autoCommit = false;

  const describe = (command: SqlCommand) => {
    const key = JSON.stringify([command.parts, command.parameters.map(({ type }) => type)]);
    let columns = described.get(key);
    if (columns) return columns;
    columns = sendTyped(withNoRows(command), (typed) => plain.query(typed, 1)).columns;
    if (described.size >= DESCRIBED_QUERIES) described.clear();
    described.set(key, columns);
    return columns;
  };

  const connection: DatabaseConnection = {
    ...plain,
    dialect: "postgresql",
    execute(command) {
      if (!/^(insert|update|delete)$/.test(firstKeyword(command.parts[0] ?? ""))) described.clear();
      return sendTyped(command, (typed) => plain.execute(typed));
    },
    query(command, maxRows) {
      const isQuery = /^(select|with)$/.test(firstKeyword(command.parts[0] ?? ""));
      const columns = isQuery ? describe(command) : [];
      if (!columns.some(travelsAsText)) return sendTyped(command, (c) => plain.query(c, maxRows));
      const names = columns.map((_, index) => `c${index}`);
      const list = columns.map((each, index) => `c${index}${travelsAsText(each) ? "::text" : ""}`);
      const outer = joinCommands([
        `SELECT ${list.join()} FROM `,
        derivedTable(command),
        `(${names.join()})`,
      ]);
      return { ...sendTyped(outer, (typed) => plain.query(typed, maxRows)), columns };
    },
    setAutoCommit(on) {
      plain.setAutoCommit(on);
      autoCommit = on;
    },
    call: (procedure) =>
      callRoutine(connection, procedure, {
        autoCommit,
        readCursor(name) {
          const rows = plain.query(plainCommand(`FETCH ALL FROM ${name}`));
          const held = heldRows(rows.columns, allRows(rows));
          plain.execute(plainCommand(`CLOSE ${name}`));
          return held;
        },
      }),
    primaryKey: (table) => postgresPrimaryKey(connection, table),
  };
  return connection;
}
