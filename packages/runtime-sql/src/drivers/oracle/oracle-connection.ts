import type Oracle from "oracledb";
import { withoutOdbcEscapes } from "../../text/odbc-escapes.js";
import { firstKeyword } from "../../text/tokens.js";
import { withMarkers } from "../commands.js";
import { DatabaseError } from "../driver.js";
import type { SqlColumn, SqlCommand, SqlParameter, SqlType, SqlValue } from "../driver.js";
import { TransactionUndone } from "../network/remote-connection.js";
import type {
  OutputKind,
  RemoteConnection,
  RemoteRows,
  WholeResult,
} from "../network/remote-connection.js";

type Library = typeof Oracle;
export type Client = Pick<
  Oracle.Connection,
  "execute" | "commit" | "rollback" | "close" | "isHealthy"
>;

const BATCH_ROWS = 500;
/** The most bytes that SQL takes as CHAR or RAW, and as VARCHAR2; and that PL/SQL gives back. */
const [SHORT_BYTES, VARCHAR_BYTES, OUTPUT_BYTES] = [2000, 4000, 32_767];
const TRANSACTION_ROLLED_BACK = 2091;
const TYPES: readonly (readonly [RegExp, SqlType])[] = [
  [/^NUMBER|^BINARY_INTEGER/, "decimal"],
  [/^BINARY_FLOAT/, "real"],
  [/^BINARY_DOUBLE/, "double"],
  [/^DATE|^TIMESTAMP/, "datetime"],
  [/RAW|^BLOB/, "blob"],
  [/^BOOLEAN/, "boolean"],
];

/** The class of oracledb that reads values from the wire. */
export interface Reader {
  parseOracleDate(bytes: Buffer, isLocal?: boolean): unknown;
}

/**
 * oracledb makes a JavaScript date of local time, which has no microseconds and skips an hour each
 * spring. So its reader is replaced by one that gives the digits. Only this worker's copy is changed.
 */
export function readMomentsAsText(reader: Reader): void {
  const read = reader.parseOracleDate.bind(reader);
  const pad = (number: number, width = 2) => String(number).padStart(width, "0");
  reader.parseOracleDate = (bytes, isLocal = true) => {
    const [century = 0, year = 0, month = 0, day = 0, hour = 0, minute = 0, second = 0] = bytes;
    // One that has a zone is in UTC, and is given as this machine's local time.
    const zoned = isLocal ? undefined : (read(bytes, false) as Date);
    const [fullYear, ...rest] = zoned
      ? [
          zoned.getFullYear(),
          zoned.getMonth() + 1,
          zoned.getDate(),
          zoned.getHours(),
          zoned.getMinutes(),
          zoned.getSeconds(),
        ]
      : [(century - 100) * 100 + year - 100, month, day, hour - 1, minute - 1, second - 1];
    const [date, time] = [rest.slice(0, 2), rest.slice(2)].map((fields) =>
      fields.map((each) => pad(each)),
    );
    const microseconds = bytes.length >= 11 ? Math.floor(bytes.readUInt32BE(7) / 1000) : 0;
    const fraction = microseconds > 0 ? `.${pad(microseconds, 6)}` : "";
    return `${pad(Math.abs(fullYear), 4)}-${date?.join("-")} ${time?.join(":")}${fraction}${fullYear < 0 ? " BC" : ""}`;
  };
}

export function serverError(error: unknown, isLost = false): DatabaseError {
  const { message, errorNum } = error as Oracle.DBError;
  const Kind = errorNum === TRANSACTION_ROLLED_BACK ? TransactionUndone : DatabaseError;
  return new Kind(message.replace(/\nHelp: \S+/, ""), errorNum || -1, isLost);
}

function columnOf({
  name,
  dbTypeName = "",
  precision = 0,
  scale = -1,
  byteSize,
}: Oracle.Metadata<unknown[]>): SqlColumn {
  const type = TYPES.find(([pattern]) => pattern.test(dbTypeName))?.[1] ?? "string";
  if (type === "decimal" && scale === 0 && precision > 0 && precision < 10)
    return { name, type: "long" };
  if (type === "decimal")
    return precision > 0 && scale >= 0 ? { name, type, scale } : { name, type };
  return type === "string" && dbTypeName.includes("CHAR")
    ? { name, type, length: byteSize }
    : { name, type };
}

function valueOf(value: unknown, column?: SqlColumn): SqlValue {
  if (value instanceof Buffer) return new Uint8Array(value);
  if (value === null || value === undefined) return null;
  if (typeof value !== "object") return value as SqlValue;
  throw new DatabaseError(
    `The column ${column?.name} has a type that PowerScript lacks. Select it as text.`,
  );
}

/** What stands in the statement for a parameter, and what is bound. Neither depends on the session's language. */
function boundOf(
  oracle: Library,
  { type, value }: SqlParameter,
  name: string,
): [string, Oracle.BindParameter] {
  if (value instanceof Uint8Array) {
    return [
      name,
      {
        val: Buffer.from(value),
        type: value.length > SHORT_BYTES ? oracle.DB_TYPE_BLOB : oracle.DB_TYPE_RAW,
      },
    ];
  }
  if (typeof value !== "string")
    return [name, { val: typeof value === "boolean" ? Number(value) : value }];
  if (type === "decimal")
    return [
      `TO_NUMBER(${name})`,
      { val: `${value.replace(".", "")}E-${value.split(".")[1]?.length ?? 0}` },
    ];
  if (type === "date" || type === "time" || type === "datetime") {
    const text =
      type === "date" ? `${value} 00:00:00` : type === "time" ? `1900-01-01 ${value}` : value;
    // A TIMESTAMP would keep an index on a DATE column from being used.
    return [
      text.includes(".")
        ? `TO_TIMESTAMP(${name}, 'YYYY-MM-DD HH24:MI:SS.FF')`
        : `TO_DATE(${name}, 'YYYY-MM-DD HH24:MI:SS')`,
      { val: text },
    ];
  }
  // As CHAR it is compared as a literal is, with no regard to the blanks that fill a CHAR column.
  const bytes = Buffer.byteLength(value);
  return [
    name,
    {
      val: value,
      type:
        bytes > VARCHAR_BYTES
          ? oracle.DB_TYPE_CLOB
          : bytes > SHORT_BYTES
            ? oracle.DB_TYPE_VARCHAR
            : oracle.DB_TYPE_CHAR,
    },
  ];
}

export class OracleConnection implements RemoteConnection {
  #autoCommit = false;

  constructor(
    private readonly oracle: Library,
    private readonly client: Client,
  ) {}

  async run(command: SqlCommand, outputs: readonly OutputKind[] = []): Promise<WholeResult> {
    const result = await this.#execute(command, outputs);
    const given = outputs.map(
      (_, at) => (result.outBinds as Record<string, unknown> | undefined)?.[`o${at}`],
    );
    const cursors = [
      result.resultSet,
      ...given.filter((_, at) => outputs[at] === "cursor"),
      ...(result.implicitResults ?? []),
    ];
    const resultSets = [];
    for (const cursor of cursors.filter(Boolean)) {
      const source = this.#rowsOf(cursor as Oracle.ResultSet<unknown[]>);
      const rows: SqlValue[][] = [];
      try {
        for (let batch; (batch = await source.read()).length > 0;) rows.push(...batch);
      } finally {
        await source.close();
      }
      resultSets.push({ columns: source.columns, rows });
    }
    return {
      resultSets,
      changed: result.rowsAffected ?? 0,
      outputs: given.map((value, at) => (outputs[at] === "cursor" ? null : valueOf(value))),
    };
  }

  async query(command: SqlCommand): Promise<RemoteRows> {
    const { resultSet } = await this.#execute(command, []);
    return resultSet
      ? this.#rowsOf(resultSet)
      : { columns: [], read: () => Promise.resolve([]), close: () => Promise.resolve() };
  }

  setAutoCommit(on: boolean): Promise<void> {
    this.#autoCommit = on;
    return Promise.resolve();
  }

  end(verb: "commit" | "rollback"): Promise<void> {
    return this.#reported(this.client[verb]());
  }

  async close(): Promise<void> {
    await this.client.close().catch(() => undefined);
  }

  #execute(command: SqlCommand, outputs: readonly OutputKind[]): Promise<Oracle.Result<unknown[]>> {
    const { oracle } = this;
    const typed = command.parts.map((part) =>
      part.replace(
        /\{\s*(d|ts)\s*('[^']*')\s*\}/gi,
        (_, kind: string, text: string) => `${kind.length > 1 ? "TIMESTAMP" : "DATE"} ${text}`,
      ),
    );
    const bound = command.parameters.map((each, at) => boundOf(oracle, each, `:p${at}`));
    const text = withMarkers(
      withoutOdbcEscapes({ ...command, parts: typed }).parts,
      (at) => bound[at]?.[0] ?? "",
    );
    const types = {
      text: oracle.DB_TYPE_VARCHAR,
      moment: oracle.DB_TYPE_TIMESTAMP,
      bytes: oracle.DB_TYPE_RAW,
      cursor: oracle.DB_TYPE_CURSOR,
    };
    const binds = Object.fromEntries([
      ...bound.map(([, bind], at) => [`p${at}`, bind]),
      ...outputs.map((kind, at) => [
        `o${at}`,
        { dir: oracle.BIND_OUT, type: types[kind], maxSize: OUTPUT_BYTES },
      ]),
    ]) as Oracle.BindParameters;
    // PL/SQL needs its last semicolon, and SQL refuses one.
    const isBlock =
      /^(?:begin|declare)$/.test(firstKeyword(text)) ||
      (/\bend(?:\s+\w+)?\s*;\s*$/i.test(text.slice(-200)) && firstKeyword(text) === "create");
    const fetchTypeHandler = ({ dbType }: Oracle.Metadata<unknown>) => {
      if (dbType === oracle.DB_TYPE_BLOB) return { type: oracle.BUFFER };
      return dbType === oracle.DB_TYPE_NUMBER ||
        dbType === oracle.DB_TYPE_CLOB ||
        dbType === oracle.DB_TYPE_NCLOB
        ? { type: oracle.STRING }
        : undefined;
    };
    const options = {
      autoCommit: this.#autoCommit,
      resultSet: true,
      outFormat: oracle.OUT_FORMAT_ARRAY,
      fetchArraySize: BATCH_ROWS,
      fetchTypeHandler,
    };
    return this.#reported(
      this.client.execute<unknown[]>(
        isBlock ? text : text.trimEnd().replace(/;$/, ""),
        binds,
        options,
      ),
    );
  }

  #rowsOf(cursor: Oracle.ResultSet<unknown[]>): RemoteRows {
    const columns = cursor.metaData.map(columnOf);
    return {
      columns,
      read: async () =>
        (await this.#reported(cursor.getRows(BATCH_ROWS))).map((row) =>
          row.map((value, at) => valueOf(value, columns[at])),
        ),
      close: () => this.#reported(cursor.close()),
    };
  }

  async #reported<T>(work: Promise<T>): Promise<T> {
    try {
      return await work;
    } catch (error) {
      throw serverError(error, !this.client.isHealthy());
    }
  }
}
