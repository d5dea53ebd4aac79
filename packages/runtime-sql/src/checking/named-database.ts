import { existsSync } from "node:fs";
import { driverNamed } from "../connecting/destination.js";
import { passwordMask } from "../connecting/passwords.js";
import { destinationIn } from "../connecting/rules.js";
import { DatabaseError } from "../drivers/driver.js";
import type { DatabaseConnection, SqlDialect } from "../drivers/driver.js";

export interface NamedDatabase {
  readonly connection: DatabaseConnection;
  readonly dialect: SqlDialect;
  /** Hides the password in a message. */
  readonly mask: (message: string) => string;
}

/** Works on the database that a URL names, in a transaction. Nothing is made or changed by connecting. */
export function withDatabase<T>(
  url: string,
  work: (database: NamedDatabase) => T,
): T | { failure: string } {
  let mask = (message: string) => message;
  let connection: DatabaseConnection | undefined;
  try {
    const { driver, connection: address = "" } = destinationIn(url, "The database");
    if (driver === "sqlite" && address !== ":memory:" && !existsSync(address))
      return { failure: `There is no file ${address}.` };
    const options = {
      connection: address,
      serverName: "",
      database: "",
      user: "",
      password: "",
      dbParm: new Map([["wal", "0"]]),
    };
    mask = passwordMask(options, []);
    connection = driverNamed(driver).connect(options);
    if (!connection.dialect) return { failure: "This kind of database is not known to pb2ts." };
    connection.setAutoCommit(false);
    return work({ connection, dialect: connection.dialect, mask });
  } catch (error) {
    if (!(error instanceof DatabaseError)) throw error;
    return { failure: mask(error.message) };
  } finally {
    connection?.close();
  }
}
