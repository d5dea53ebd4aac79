import { allRows, plainCommand } from "../commands.js";
import { DatabaseError } from "../driver.js";
import type { DatabaseConnection, DatabaseDriver, SqlDialect } from "../driver.js";
import { connectionString, withDefaults } from "./connection-string.js";
import { connectPlain } from "./plain-connection.js";
import { POSTGRESQL_OPTIONS, postgresqlOverOdbc } from "./postgresql-dialect.js";
import { callProcedure } from "./procedures.js";
import { withSafeText } from "./text-encoding.js";

/** The odbc package does not say what is behind a connection, so the database is asked. */
const VERSION_QUERIES = [
  "SELECT version()",
  "SELECT @@version",
  "SELECT banner FROM v$version",
] as const;
const VERSIONS: readonly (readonly [RegExp, SqlDialect])[] = [
  [/^PostgreSQL/, "postgresql"],
  [/^Microsoft SQL/, "sqlserver"],
  [/^Adaptive Server Enterprise/, "ase"],
  [/^\d+\.\d+\.\d+\.\d+$/, "sqlanywhere"],
  [/Oracle/, "oracle"],
  [/MariaDB|^\d+\.\d+\.\d+(?:-|$)/, "mysql"],
];

function dialectOf(connection: DatabaseConnection): SqlDialect | undefined {
  for (const text of VERSION_QUERIES) {
    try {
      const version = String(allRows(connection.query(plainCommand(text), 1))[0]?.[0]);
      return VERSIONS.find(([pattern]) => pattern.test(version))?.[1];
    } catch (error) {
      if (!(error instanceof DatabaseError)) throw error;
    }
  }
  return undefined;
}

/** Any database, through the optional odbc package. The connection is a connection string. */
export const odbcDriver: DatabaseDriver = {
  connect(options) {
    const text = connectionString(options);
    const plain = connectPlain(text, options);
    const dialect = dialectOf(plain);
    const encoding = options.dbParm.get("textencoding");
    if (dialect !== "postgresql") {
      const safe = withSafeText(plain, encoding);
      return { ...safe, dialect, call: (procedure) => callProcedure(safe, procedure, dialect) };
    }
    plain.close();
    const tuned = connectPlain(withDefaults(text, POSTGRESQL_OPTIONS), options);
    // The ANSI driver, and the other on Windows, would choose the machine's code page.
    tuned.execute(plainCommand("SET client_encoding = 'UTF8'"));
    const [[stored] = []] = allRows(tuned.query(plainCommand("SHOW server_encoding"), 1));
    // Such a database keeps bytes as they come, and counts them as letters.
    return postgresqlOverOdbc(
      withSafeText(tuned, encoding ?? (stored === "SQL_ASCII" ? "UTF8" : undefined)),
    );
  },
};
