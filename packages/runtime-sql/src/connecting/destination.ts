import { DatabaseError } from "../drivers/driver.js";
import type { ConnectionOptions, DatabaseDriver, IsolationLevel } from "../drivers/driver.js";
import { mysqlDriver } from "../drivers/mysql/mysql.js";
import { connectionEntries } from "../drivers/odbc/connection-string.js";
import { odbcDriver } from "../drivers/odbc/odbc.js";
import { oracleDriver } from "../drivers/oracle/oracle.js";
import { postgresqlDriver } from "../drivers/postgresql/postgresql.js";
import { sqliteDriver } from "../drivers/sqlite/sqlite.js";
import { sqlServerDriver } from "../drivers/sqlserver/sqlserver.js";
import { dbParmSeconds, parseDbParm } from "./db-parm.js";
import { fallbackDestination, interfaceCode, ruledDestination } from "./rules.js";
import type { Destination, Wanted } from "./rules.js";

/** The properties of a Transaction object that say where to connect. */
export type ConnectionProperties = Readonly<
  Record<
    | "dbms"
    | "database"
    | "dbParm"
    | "dbPass"
    | "lock"
    | "logID"
    | "logPass"
    | "serverName"
    | "userID",
    string | null
  >
>;

const builtIn: ReadonlyMap<string, DatabaseDriver> = new Map([
  ["sqlite", sqliteDriver],
  ["postgresql", postgresqlDriver],
  ["mysql", mysqlDriver],
  ["sqlserver", sqlServerDriver],
  ["oracle", oracleDriver],
  ["odbc", odbcDriver],
]);

const drivers = new Map(builtIn);

/** Adds a driver, or replaces one. Scripts reach it by that name in DBMS, or through a rule. */
export function registerDriver(name: string, driver: DatabaseDriver): void {
  drivers.set(name.toLowerCase(), driver);
}

export function driverNamed(name: string, subject = "The driver"): DatabaseDriver {
  const driver = drivers.get(name.toLowerCase());
  if (!driver)
    throw new DatabaseError(`${subject} is none of these: ${[...drivers.keys()].join(", ")}`);
  return driver;
}

const LOCKS = new Map<string, IsolationLevel>([
  ["RU", "read uncommitted"],
  ["RC", "read committed"],
  ["RR", "repeatable read"],
  ["TS", "serializable"],
  ["0", "read uncommitted"],
  ["1", "read committed"],
  ["2", "repeatable read"],
  ["3", "serializable"],
]);

function destinationOf(wanted: Wanted): Destination {
  const ruled = ruledDestination(wanted);
  if (ruled) return ruled;
  const name = wanted.dbms.toLowerCase();
  // Old code says these of the database that it had, which PB2TS_DATABASE is there to replace.
  const yields =
    name === "odbc" ||
    (/^(?:mysql|sqlserver|oracle)$/.test(name) && drivers.get(name) === builtIn.get(name));
  if (!yields && drivers.has(name)) return { driver: name };
  const fallback = fallbackDestination();
  if (fallback) return fallback;
  if (yields) return { driver: name };
  if (interfaceCode(name) === "ODB") return { driver: "odbc" };
  const asked = Object.entries(wanted).filter(([key, value]) => key === "dbms" || value !== "");
  const rule = { ...Object.fromEntries(asked), driver: "odbc", connection: "DSN=name" };
  throw new DatabaseError(
    `No driver is set for DBMS "${wanted.dbms}". Add a rule such as ${JSON.stringify(rule)} to ` +
      'the "databases" setting or to PB2TS_DATABASES, or set the environment variable ' +
      "PB2TS_DATABASE to sqlite:file, postgresql://host/database or odbc:DSN=name.",
  );
}

/** The driver and the options for what a Transaction object's properties ask for. */
export function resolveConnection(properties: ConnectionProperties): {
  dbms: string;
  driver: DatabaseDriver;
  options: ConnectionOptions;
} {
  const dbms = (properties.dbms ?? "").trim().replace(/^TRA(CE)?\s+/i, "");
  const dbParm = parseDbParm(properties.dbParm ?? "");
  const dsn = connectionEntries(dbParm.get("connectstring") ?? "").get("dsn") ?? "";
  const serverName = properties.serverName || (dbParm.get("datasource") ?? "");
  const database = properties.database || (dbParm.get("database") ?? "");
  const destination = destinationOf({ dbms, dsn, serverName, database });
  const driver = driverNamed(destination.driver, `The driver that is set for DBMS "${dbms}"`);
  const options = {
    connection: destination.connection,
    serverName,
    database,
    user: properties.logID || (properties.userID ?? ""),
    password: properties.logPass || (properties.dbPass ?? ""),
    isolation: LOCKS.get(properties.lock?.trim().toUpperCase() ?? ""),
    statementTimeout: dbParmSeconds(dbParm, "commandtimeout", "timeout"),
    loginTimeout: dbParmSeconds(dbParm, "logintimeout", "timeout"),
    dbParm,
  };
  return { dbms, driver, options };
}
