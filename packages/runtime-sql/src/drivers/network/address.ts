import { DatabaseError } from "../driver.js";
import type { ConnectionOptions } from "../driver.js";

export interface Address {
  readonly host: string;
  readonly port: number | undefined;
  readonly database: string;
  readonly user: string;
  readonly password: string;
  /** What follows `?` in the URL, over the entries of DBParm, by lower-case name. */
  readonly choices: ReadonlyMap<string, string>;
  readonly loginMilliseconds: number;
}

const LOGIN_SECONDS = 30;

/** Reads `scheme://user:password@host:port/database`. What it leaves out comes from the Transaction object. */
export function addressOf(scheme: string, options: ConnectionOptions): Address {
  const {
    connection,
    serverName,
    database,
    user,
    password,
    dbParm,
    loginTimeout = LOGIN_SECONDS,
  } = options;
  const given = {
    database,
    user,
    password,
    choices: dbParm,
    loginMilliseconds: loginTimeout * 1000,
  };
  if (connection === undefined) {
    const [, host = serverName, port = dbParm.get("port")] =
      /^(.*)[:,](\d+)$/.exec(serverName) ?? [];
    return { ...given, host: host || "localhost", port: port ? Number(port) : undefined };
  }
  try {
    const url = new URL(connection);
    if (url.protocol !== `${scheme}:` || !url.hostname) throw new TypeError();
    return {
      ...given,
      host: url.hostname.replace(/^\[|\]$/g, ""),
      port: url.port ? Number(url.port) : undefined,
      database: decodeURIComponent(url.pathname.slice(1)) || database,
      user: decodeURIComponent(url.username) || user,
      password: decodeURIComponent(url.password) || password,
      choices: new Map([
        ...dbParm,
        ...[...url.searchParams].map(([name, value]) => [name.toLowerCase(), value] as const),
      ]),
    };
  } catch {
    throw new DatabaseError(`The connection is not a URL of the form ${scheme}://host/database`);
  }
}
