import type Oracle from "oracledb";
import { plainCommand } from "../commands.js";
import { DatabaseError } from "../driver.js";
import type { ConnectionOptions } from "../driver.js";
import { addressOf } from "../network/address.js";
import { workerFor } from "../network/remote-connection.js";
import type { RemoteConnection } from "../network/remote-connection.js";
import { optionalLibrary } from "../optional-library.js";
import { OracleConnection, readMomentsAsText, serverError } from "./oracle-connection.js";
import type { Reader } from "./oracle-connection.js";

let loaded: typeof Oracle | undefined;

function oracledb(): typeof Oracle {
  if (!loaded) {
    const library = optionalLibrary<typeof Oracle>("oracledb", "Oracle", "@6");
    const { BaseBuffer } = optionalLibrary<{ BaseBuffer?: { prototype: Partial<Reader> } }>(
      "oracledb/lib/impl/datahandlers/buffer.js",
      "Oracle",
    );
    if (!BaseBuffer?.prototype.parseOracleDate)
      throw new DatabaseError(
        'This release of oracledb is not supported. Run "npm install oracledb@6".',
      );
    readMomentsAsText(BaseBuffer.prototype as Reader);
    loaded = library;
  }
  return loaded;
}

async function open(options: ConnectionOptions): Promise<RemoteConnection> {
  const {
    host,
    port = 1521,
    database,
    user,
    password,
    choices,
    loginMilliseconds,
  } = addressOf("oracle", options);
  const protocol = /^[1ty]/i.test(choices.get("ssl") ?? "") ? "tcps" : "tcp";
  // ServerName may be a name from tnsnames.ora, or `host:port/service`, as it is for Oracle's own client.
  const connectString =
    options.connection === undefined
      ? options.serverName.replace(/^@/, "")
      : `${protocol}://${host.includes(":") ? `[${host}]` : host}:${port}/${database}`;
  const oracle = oracledb();
  const client = await oracle
    .getConnection({ user, password, connectString, connectTimeout: loginMilliseconds / 1000 })
    .catch((error: unknown) => {
      throw serverError(error);
    });
  client.callTimeout = (options.statementTimeout ?? 0) * 1000;
  const connection = new OracleConnection(oracle, client);
  // Oracle has two levels, and the stricter serves for repeatable reads.
  if (options.isolation === "serializable" || options.isolation === "repeatable read") {
    await connection.run(plainCommand("ALTER SESSION SET isolation_level = SERIALIZABLE"));
  }
  return connection;
}

export const { connect, ask } = workerFor(open);
