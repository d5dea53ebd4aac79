/**
 * A value on its way to or from a database. Decimals, dates and times travel as text, such as
 * "-1.50", "2020-01-31", "04:05:06.500000" and "2020-01-31 04:05:06", so that nothing is rounded.
 */
export type SqlValue = null | string | number | bigint | boolean | Uint8Array;

/** The PowerScript datatype that suits a column or a parameter. */
export type SqlType =
  | "string"
  | "boolean"
  | "integer"
  | "long"
  | "longlong"
  | "real"
  | "double"
  | "decimal"
  | "date"
  | "time"
  | "datetime"
  | "blob"
  | "unknown";

export interface SqlParameter {
  readonly type: SqlType;
  readonly value: SqlValue;
  /** It is stored in a column or compared with one, so it should take that column's type. */
  readonly forColumn?: boolean;
}

/** One statement. A parameter belongs between each two parts, and must be bound there. */
export interface SqlCommand {
  readonly parts: readonly string[];
  readonly parameters: readonly SqlParameter[];
}

export interface SqlColumn {
  readonly name: string;
  readonly type: SqlType;
  /** The declared length of a string. */
  readonly length?: number;
  /** The declared number of places of a decimal. */
  readonly scale?: number;
}

/** A result set, read a batch at a time. */
export interface SqlRows {
  readonly columns: readonly SqlColumn[];
  /** The next rows, which then belong to the caller. None means the end. */
  read(): SqlValue[][];
  close(): void;
  /**
   * For WHERE CURRENT OF: puts the database's cursor on a row (the first is 1) and returns the
   * cursor's name. The next `read` starts after that row.
   */
  position?(row: number): string;
}

export interface ProcedureArgument {
  /** The parameter's name with no `@`, when the script gives it. */
  readonly name?: string;
  /** A lone parameter, or an expression such as a literal. */
  readonly value: SqlCommand;
  readonly output: boolean;
}

export interface ProcedureCall {
  /** As the script spells it, with any owner and quotes. */
  readonly name: string;
  readonly arguments: readonly ProcedureArgument[];
  /** The script asks for the return value. */
  readonly returnsValue: boolean;
  /** The arguments are in the parameters' order, so a name that fits none need not be a fault. */
  readonly namesAreHints?: boolean;
}

export interface ProcedureOutput {
  /** Which argument it is the new value of, from 0; none for the return value. */
  readonly argument?: number;
  readonly column: SqlColumn;
  readonly value: SqlValue;
}

export interface ProcedureResult {
  readonly resultSets: readonly SqlRows[];
  /** The return value if it was asked for, then the output arguments. Asked after the result sets. */
  outputs(): readonly ProcedureOutput[];
}

export type SqlDialect =
  "sqlite" | "postgresql" | "sqlserver" | "ase" | "sqlanywhere" | "oracle" | "mysql";

/**
 * An open connection. Every call is synchronous and throws a {@link DatabaseError} when it fails.
 * A failed statement must undo only itself, and leave the transaction usable.
 */
export interface DatabaseConnection {
  readonly dialect?: SqlDialect;
  /** Runs a statement, and returns the number of rows that it changed. */
  execute(command: SqlCommand): number;
  /** Runs a query. With `maxRows`, no more than that many rows will be read. */
  query(command: SqlCommand, maxRows?: number): SqlRows;
  /** Called before the first statement, and afterwards only between transactions. */
  setAutoCommit(on: boolean): void;
  /** All result sets are closed before this and the next two are called. */
  commit(): void;
  rollback(): void;
  /** Work that was not committed is lost. */
  close(): void;
  /** Left out when the database has no stored procedures. */
  call?(procedure: ProcedureCall): ProcedureResult;
  /** The names of the columns of a table's primary key, for SyntaxFromSQL. */
  primaryKey?(table: string): string[];
}

export type IsolationLevel =
  "read uncommitted" | "read committed" | "repeatable read" | "serializable";

/** What a Transaction object says about a connection, after the `databases` setting. */
export interface ConnectionOptions {
  /** The `connection` of the matching rule: a file, a URL or a connection string. */
  readonly connection?: string;
  readonly serverName: string;
  readonly database: string;
  /** LogID, or else UserID. */
  readonly user: string;
  /** LogPass, or else DBPass. */
  readonly password: string;
  /** From the Lock property. */
  readonly isolation?: IsolationLevel;
  /** How many seconds a statement may take: DBParm's CommandTimeout, or else TimeOut. */
  readonly statementTimeout?: number;
  /** Likewise for connecting: LoginTimeOut, or else TimeOut. */
  readonly loginTimeout?: number;
  /** The entries of DBParm, by lower-case name. */
  readonly dbParm: ReadonlyMap<string, string>;
}

export interface DatabaseDriver {
  connect(options: ConnectionOptions): DatabaseConnection;
}

/** A failure that a script sees as SQLCode -1, with this code in SQLDBCode. */
export class DatabaseError extends Error {
  override name = "DatabaseError";

  constructor(
    message: string,
    readonly code = -1,
    /** The connection is gone, and its open transaction with it. */
    readonly connectionLost = false,
  ) {
    super(message);
  }
}
