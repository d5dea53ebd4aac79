import type * as Tedious from "tedious";
import { withMarkers } from "../commands.js";
import { DatabaseError } from "../driver.js";
import type { ConnectionOptions, SqlColumn, SqlCommand } from "../driver.js";
import { addressOf } from "../network/address.js";
import { TransactionUndone, workerFor } from "../network/remote-connection.js";
import type { RemoteConnection } from "../network/remote-connection.js";
import { Reply } from "../network/reply.js";
import { optionalLibrary } from "../optional-library.js";
import { boundOf, columnOf, readExactly, valueOf } from "./values.js";
import type { Metadata, ValueParser } from "./values.js";

/** An error of this class or above ends the connection. */
const FATAL_CLASS = 20;
/** Any other code is that of a socket or a connection. */
const REQUEST_FAULTS = /^(?:EREQUEST|ETIMEOUT|ECANCEL|EPARAM|UNKNOWN)$/;

let loaded: typeof Tedious | undefined;

function tedious(): typeof Tedious {
  if (!loaded) {
    const library = optionalLibrary<typeof Tedious>("tedious", "SQL Server", "@19");
    readExactly(optionalLibrary<ValueParser>("tedious/lib/value-parser.js", "SQL Server"));
    loaded = library;
  }
  return loaded;
}

function serverError(error: unknown, Kind = DatabaseError): DatabaseError {
  const all = (error instanceof AggregateError ? error.errors : [error]) as Tedious.RequestError[];
  const isLost = all.some(
    (each) => (each.class ?? 0) >= FATAL_CLASS || !REQUEST_FAULTS.test(each.code ?? ""),
  );
  return new Kind(all.map(({ message }) => message).join("\r\n"), all[0]?.number ?? -1, isLost);
}

const plain = (text: string): SqlCommand => ({ parts: [text], parameters: [] });

class SqlServerConnection implements RemoteConnection {
  readonly #client: Tedious.Connection;
  #reply: Reply | undefined;
  #autoCommit = false;

  constructor(client: Tedious.Connection) {
    this.#client = client;
    client.on("error", (error) => this.#reply?.end(new DatabaseError(error.message, -1, true)));
  }

  async run(command: SqlCommand) {
    return (await this.#inTransaction(command)).whole();
  }

  async query(command: SqlCommand) {
    return (await this.#inTransaction(command)).rows();
  }

  setAutoCommit(on: boolean): Promise<void> {
    this.#autoCommit = on;
    return Promise.resolve();
  }

  async end(verb: "commit" | "rollback"): Promise<void> {
    // A script or a procedure may have begun another inside it.
    await (await this.#send(plain(`WHILE @@TRANCOUNT > 0 ${verb.toUpperCase()}`))).whole();
  }

  close(): Promise<void> {
    this.#client.close();
    return Promise.resolve();
  }

  async #inTransaction(command: SqlCommand): Promise<Reply> {
    await this.#reply?.settle();
    if (!this.#autoCommit && !this.#client.inTransaction)
      await (await this.#send(plain("BEGIN TRANSACTION"))).whole();
    return this.#send(command);
  }

  async #send({ parts, parameters }: SqlCommand): Promise<Reply> {
    await this.#reply?.settle();
    const client = this.#client;
    const { Request, TYPES } = tedious();
    const bound = parameters.map(boundOf);
    const text = withMarkers(parts, (at) => bound[at]?.marker.replace("?", `@pb2ts_${at}`) ?? "");
    const wasInTransaction = client.inTransaction;
    const request = new Request(text, (error) => {
      const isUndone = wasInTransaction && !client.inTransaction;
      reply.end(error && serverError(error, isUndone ? TransactionUndone : DatabaseError));
    });
    const reply = (this.#reply = new Reply(request));
    for (const [at, { type, value }] of bound.entries())
      if (type) request.addParameter(`pb2ts_${at}`, TYPES[type], value);
    let columns: SqlColumn[] = [];
    request.on("columnMetadata", (all) =>
      reply.startResultSet((columns = (all as Metadata[]).map(columnOf))),
    );
    request.on("row", (row: { value: unknown }[]) =>
      reply.addRow(columns.map((column, at) => valueOf(row[at]?.value, column))),
    );
    // The counts of triggers come before the statement's own.
    const count = (rows: number | undefined) => rows !== undefined && reply.count(rows);
    request.on("done", count).on("doneInProc", count);
    // A #table or a SET would end with the procedure that takes the parameters.
    if (request.parameters.length > 0) client.execSql(request);
    else client.execSqlBatch(request);
    return reply;
  }
}

async function open(options: ConnectionOptions): Promise<RemoteConnection> {
  const { host, port, database, user, password, choices, loginMilliseconds } = addressOf(
    "sqlserver",
    options,
  );
  const [server = host, instanceName = choices.get("instance")] = host.split("\\");
  const [userName = user, domain] = user.split("\\").reverse();
  const isOn = (name: string, usual: string) => /^[1ty]/i.test(choices.get(name) ?? usual);
  const { Connection, ISOLATION_LEVEL } = tedious();
  const client = new Connection({
    server,
    authentication: domain
      ? { type: "ntlm", options: { userName, password, domain } }
      : { type: "default", options: { userName, password } },
    options: {
      ...(port === undefined && instanceName ? { instanceName } : { port: port ?? 1433 }),
      ...(database && { database }),
      ...(options.isolation && {
        connectionIsolationLevel:
          ISOLATION_LEVEL[options.isolation.toUpperCase().replace(" ", "_")],
      }),
      encrypt: isOn("encrypt", "yes"),
      trustServerCertificate: isOn("trustservercertificate", "no"),
      connectTimeout: loginMilliseconds,
      requestTimeout: (options.statementTimeout ?? 0) * 1000,
      maxRetriesOnTransientErrors: 0,
      appName: choices.get("appname") ?? "pb2ts",
    },
  });
  const connection = new SqlServerConnection(client);
  await new Promise((resolve, reject) =>
    client.connect((error) => (error ? reject(serverError(error)) : resolve(undefined))),
  );
  return connection;
}

export const { connect, ask } = workerFor(open);
