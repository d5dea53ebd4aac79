import {
  allRows,
  joinCommands,
  plainCommand,
  textParameter,
  withMarkers,
} from "../drivers/commands.js";
import { DatabaseError } from "../drivers/driver.js";
import type { DatabaseConnection, SqlCommand, SqlDialect, SqlType } from "../drivers/driver.js";
import { parameterType, retypeAfter } from "../drivers/postgresql/types.js";

/** Has the database look at one query, INSERT, UPDATE or DELETE, and not run it. It throws the refusal. */
type Preparer = (connection: DatabaseConnection, command: SqlCommand) => void;

const SQL_SERVER_TYPES: Partial<Record<SqlType, string>> = {
  long: "int",
  double: "float",
  decimal: "decimal(38, 10)",
  date: "date",
  time: "time",
  datetime: "datetime",
  blob: "varbinary(max)",
};

const run = (connection: DatabaseConnection, ...pieces: (string | SqlCommand)[]) =>
  allRows(connection.query(joinCommands(pieces)));
const withNulls = ({ parts }: SqlCommand) => withMarkers(parts, () => "NULL");

export const PREPARERS: Readonly<Record<SqlDialect, Preparer>> = {
  sqlite: (connection, { parts }) => run(connection, `EXPLAIN ${parts.join("?")}`),
  postgresql(connection, { parts, parameters }) {
    const types = parameters.map(parameterType);
    for (;;) {
      try {
        const list = types.length > 0 ? `(${types.join(", ")})` : "";
        connection.execute(
          plainCommand(
            `PREPARE pb2ts_check ${list} AS ${withMarkers(parts, (index) => `$${index + 1}`)}`,
          ),
        );
        return connection.execute(plainCommand("DEALLOCATE pb2ts_check"));
      } catch (error) {
        if (!retypeAfter(error, types)) throw error;
      }
    }
  },
  mysql(connection, { parts }) {
    connection.execute(joinCommands(["SET @pb2ts_check = ", textParameter(parts.join("?"))]));
    connection.execute(plainCommand("PREPARE pb2ts_check FROM @pb2ts_check"));
  },
  sqlserver(connection, { parts, parameters }) {
    const declared = parameters.map(
      ({ type }, index) => `@p${index} ${SQL_SERVER_TYPES[type] ?? "nvarchar(4000)"}`,
    );
    const text = withMarkers(parts, (index) => `@p${index}`);
    run(
      connection,
      "EXEC sp_describe_first_result_set ",
      textParameter(text),
      ", ",
      textParameter(declared.join(", ")),
    );
  },
  oracle(connection, { parts }) {
    const text = textParameter(withMarkers(parts, (index) => `:p${index}`));
    const closing = "DBMS_SQL.CLOSE_CURSOR(c);";
    const end = `, DBMS_SQL.NATIVE); ${closing} EXCEPTION WHEN OTHERS THEN ${closing} RAISE; END;`;
    connection.execute(
      joinCommands([
        "DECLARE c INTEGER := DBMS_SQL.OPEN_CURSOR; BEGIN DBMS_SQL.PARSE(c, ",
        text,
        end,
      ]),
    );
  },
  sqlanywhere: (connection, command) =>
    run(connection, "SELECT EXPLANATION(", textParameter(withNulls(command)), ")"),
  ase(connection, command) {
    connection.execute(plainCommand("SET NOEXEC ON"));
    try {
      if (run(connection, "SELECT 1").length > 0)
        throw new DatabaseError("The database runs statements despite SET NOEXEC ON", -1, true);
      connection.execute(plainCommand(withNulls(command)));
    } finally {
      connection.execute(plainCommand("SET NOEXEC OFF"));
    }
  },
};
