import type * as MySql from "mysql2";
import { withMarkers } from "../commands.js";
import { DatabaseError } from "../driver.js";
import type {
  ConnectionOptions,
  SqlColumn,
  SqlCommand,
  SqlParameter,
  SqlType,
  SqlValue,
} from "../driver.js";
import { addressOf } from "../network/address.js";
import { TransactionUndone, workerFor } from "../network/remote-connection.js";
import type { RemoteConnection } from "../network/remote-connection.js";
import { Reply } from "../network/reply.js";
import { optionalLibrary } from "../optional-library.js";

/** By the protocol's codes. Any other is text, or bytes if its character set says so. */
const TYPES = new Map<number, SqlType>([
  [0, "decimal"],
  [1, "integer"],
  [2, "long"],
  [3, "longlong"],
  [4, "real"],
  [5, "double"],
  [6, "unknown"],
  [7, "datetime"],
  [8, "longlong"],
  [9, "long"],
  [10, "date"],
  [11, "time"],
  [12, "datetime"],
  [13, "integer"],
  [16, "longlong"],
  [245, "string"],
  [246, "decimal"],
]);
const [INT, BINARY_CHARACTER_SET, UNSIGNED_FLAG] = [3, 63, 32];
const BYTES_IN_A_CHARACTER = 4;
const DEADLOCK = 1213;
/** The server is shutting down, or has ended the connection. */
const ENDINGS = new Set([1053, 1927, 4031]);

function columnOf({
  name,
  columnType = 0,
  characterSet,
  columnLength = 0,
  decimals,
  flags,
}: MySql.FieldPacket): SqlColumn {
  const isSignedInt = columnType === INT && !(Number(flags) & UNSIGNED_FLAG);
  const type = isSignedInt
    ? "long"
    : (TYPES.get(columnType) ?? (characterSet === BINARY_CHARACTER_SET ? "blob" : "string"));
  if (type === "decimal") return { name, type, scale: decimals };
  const length = columnLength / BYTES_IN_A_CHARACTER;
  return type === "string" && length < 32_767 ? { name, type, length } : { name, type };
}

function valueOf(value: unknown, { type }: SqlColumn): SqlValue {
  // A BIT arrives as bytes, and a BIGINT as text.
  if (value instanceof Buffer)
    return type === "longlong" ? BigInt(`0x0${value.toString("hex")}`) : new Uint8Array(value);
  return type === "longlong" && typeof value === "string" ? BigInt(value) : (value as SqlValue);
}

/** The library binds a number as a double and the rest as text, so the statement must say what each is. */
function marker({ type, value }: SqlParameter, before: string): string {
  if (/\b(?:limit(?:\s*[\d?]+\s*,)?|offset)\s*$/i.test(before) || value === null) return "?";
  if (type === "decimal")
    return `CAST(? AS DECIMAL(65, ${String(value).split(".")[1]?.length ?? 0}))`;
  if (type === "date") return "CAST(? AS DATE)";
  return type === "integer" || type === "long" || type === "longlong" ? "CAST(? AS SIGNED)" : "?";
}

function boundValue({ type, value }: SqlParameter): unknown {
  if (value instanceof Uint8Array) return Buffer.from(value);
  return value === null || type === "double" || type === "real" || type === "boolean"
    ? value
    : String(value);
}

function serverError(error: unknown): DatabaseError {
  const { message, code, errno = -1, fatal, sqlState } = error as MySql.QueryError;
  const text = sqlState ? `SQLSTATE = ${sqlState}\r\n${message}` : message || code;
  if (errno === DEADLOCK) return new TransactionUndone(text, errno);
  return new DatabaseError(text, Math.max(errno, -1), fatal || ENDINGS.has(errno));
}

class MySqlConnection implements RemoteConnection {
  readonly #client: MySql.Connection;
  #reply: Reply | undefined;
  #lost: DatabaseError | undefined;

  constructor(client: MySql.Connection) {
    this.#client = client;
    client.on("error", (error: Error) => {
      this.#lost ??= new DatabaseError(error.message, -1, true);
      this.#reply?.end(this.#lost);
    });
  }

  async run(command: SqlCommand | string) {
    return (
      await this.#send(typeof command === "string" ? { parts: [command], parameters: [] } : command)
    ).whole();
  }

  async query(command: SqlCommand) {
    return (await this.#send(command)).rows();
  }

  async setAutoCommit(on: boolean): Promise<void> {
    await this.run(`SET autocommit = ${Number(on)}`);
  }

  async end(verb: "commit" | "rollback"): Promise<void> {
    await this.run(verb);
  }

  async close(): Promise<void> {
    await this.#reply?.settle();
    if (!this.#lost) await new Promise((resolve) => this.#client.end(resolve));
    this.#client.destroy();
  }

  async #send({ parts, parameters }: SqlCommand): Promise<Reply> {
    await this.#reply?.settle();
    if (this.#lost) throw this.#lost;
    const client = this.#client;
    const reply = (this.#reply = new Reply(client));
    const sql = withMarkers(parts, (at) =>
      marker(parameters[at] as SqlParameter, parts.slice(Math.max(at - 1, 0), at + 1).join("?")),
    );
    // `query` would paste the values into the text. It serves what has none, and cannot always be prepared.
    const request =
      parameters.length > 0
        ? client.execute({ sql, values: parameters.map(boundValue) })
        : client.query(sql);
    let columns: SqlColumn[] = [];
    request.on(
      "fields",
      (fields: MySql.FieldPacket[] | undefined) =>
        fields && reply.startResultSet((columns = fields.map(columnOf))),
    );
    request.on("result", (row: unknown) => {
      if (Array.isArray(row)) reply.addRow(columns.map((column, at) => valueOf(row[at], column)));
      else reply.count(Number((row as MySql.ResultSetHeader).affectedRows));
    });
    request.on("error", (error) => reply.end(serverError(error)));
    request.on("end", () => reply.end());
    return reply;
  }
}

async function open(options: ConnectionOptions): Promise<RemoteConnection> {
  const { choices, loginMilliseconds, ...address } = addressOf("mysql", options);
  const client = optionalLibrary<typeof MySql>("mysql2", "MySQL").createConnection({
    ...address,
    connectTimeout: loginMilliseconds,
    ssl: /^[1ty]/i.test(choices.get("ssl") ?? "") ? { verifyIdentity: true } : undefined,
    charset: "utf8mb4",
    rowsAsArray: true,
    dateStrings: true,
    jsonStrings: true,
    supportBigNumbers: true,
    bigNumberStrings: true,
    multipleStatements: true,
    // The server allows 16,382 for all of its connections together.
    maxPreparedStatements: 200,
    flags: ["-LOCAL_FILES"],
  });
  const connection = new MySqlConnection(client);
  try {
    await new Promise((resolve, reject) =>
      client.connect((error) => (error ? reject(serverError(error)) : resolve(undefined))),
    );
    // The server's own collation, which is that of the tables, in place of the library's.
    await connection.run("SET NAMES utf8mb4");
    if (options.isolation)
      await connection.run(`SET SESSION TRANSACTION ISOLATION LEVEL ${options.isolation}`);
    const seconds = options.statementTimeout;
    if (seconds) {
      // MariaDB alone runs the first comment, and takes the second for one of a later release.
      const limits = `/*M! , max_statement_time = ${seconds} */ /*!50708 , max_execution_time = ${seconds * 1000} */`;
      await connection.run(
        `SET innodb_lock_wait_timeout = ${seconds}, lock_wait_timeout = ${seconds} ${limits}`,
      );
    }
    return connection;
  } catch (error) {
    client.destroy();
    throw error;
  }
}

export const { connect, ask } = workerFor(open);
