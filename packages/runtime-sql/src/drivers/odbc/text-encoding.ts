import { allRows, joinCommands, textParameter } from "../commands.js";
import { DatabaseError } from "../driver.js";
import type { DatabaseConnection, SqlCommand, SqlRows } from "../driver.js";
import type { PlainConnection } from "./plain-connection.js";

// The odbc package hands over text as UTF-8, and a driver reads it in an encoding of its own. Where
// the two differ, text comes back as it was sent, and only the database's own copy is wrong.

const ONE_ROW_TABLES = ["", " FROM dual", " FROM sysibm.sysdummy1", " FROM rdb$database"];
const BEYOND_ASCII = /[^\p{ASCII}]/u;
const REMEDY =
  "Set the ODBC driver's client character set to UTF-8, or use the driver sqlserver, oracle, mysql or postgresql.";

/** Whether the database takes a letter of several bytes for one letter. Undefined if it cannot be asked. */
function readsUtf8(connection: DatabaseConnection): boolean | undefined {
  // One of the two may not be in the database's character set.
  const answers = ["€x", "üx"].flatMap((text) => {
    const forms = ONE_ROW_TABLES.flatMap((from) => [
      ["SELECT {fn SUBSTRING(CAST(", ` AS VARCHAR(20)), 2, 1)}${from}`],
      ["SELECT {fn SUBSTRING(", `, 2, 1)}${from}`],
    ]);
    for (const [before = "", after = ""] of forms) {
      try {
        return (
          allRows(
            connection.query(joinCommands([before, textParameter(text), after]), 1),
          )[0]?.[0] === "x"
        );
      } catch (error) {
        if (!(error instanceof DatabaseError) || error.connectionLost) throw error;
      }
    }
    return [];
  });
  return answers.length > 0 ? answers.every(Boolean) : undefined;
}

function asciiOnly(connection: PlainConnection): PlainConnection {
  const check = (values: readonly unknown[]) => {
    if (!values.some((value) => typeof value === "string" && BEYOND_ASCII.test(value))) return;
    throw new DatabaseError(
      `Text beyond ASCII would be corrupted unless this ODBC driver uses UTF-8. ${REMEDY} If it does use UTF-8, add TextEncoding='UTF8' to DBParm.`,
    );
  };
  const checked = (command: SqlCommand) => {
    check([...command.parts, ...command.parameters.map(({ value }) => value)]);
    return command;
  };
  const checkedRows = (rows: SqlRows): SqlRows => ({
    ...rows,
    read() {
      const batch = rows.read();
      batch.forEach(check);
      return batch;
    },
  });
  return {
    ...connection,
    execute: (command) => connection.execute(checked(command)),
    query: (command, maxRows) => checkedRows(connection.query(checked(command), maxRows)),
    callInOrder(name, values) {
      check(values);
      const result = connection.callInOrder(name, values);
      [result.values, ...result.rows].forEach(check);
      return result;
    },
  };
}

/** A connection that corrupts no text. `stated` is DBParm's TextEncoding. */
export function withSafeText(
  connection: PlainConnection,
  stated: string | undefined,
): PlainConnection {
  if (/^utf-?8$/i.test(stated ?? "")) return connection;
  const isSafe = /^ascii$/i.test(stated ?? "") ? undefined : readsUtf8(connection);
  if (isSafe !== false) return isSafe ? connection : asciiOnly(connection);
  connection.close();
  throw new DatabaseError(
    `This ODBC driver does not take text as UTF-8, so letters such as ü would be stored wrongly. ${REMEDY} If all your text is ASCII, add TextEncoding='ASCII' to DBParm.`,
  );
}
