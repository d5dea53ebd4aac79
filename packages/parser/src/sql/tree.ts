export const SOURCE_DIALECTS = ["sqlserver", "ase", "anywhere", "oracle", "mysql"] as const;

/** A dialect that applications are written in. */
export type SourceDialect = (typeof SOURCE_DIALECTS)[number];

export interface Identifier {
  /** With no quotes. It is empty for the owner that `base..table` leaves out. */
  readonly text: string;
  readonly quote?: '"' | "[" | "`";
}

/** The parts of a name such as `dbo.orders.id`. */
export type Path = readonly Identifier[];

export interface DataType {
  /** In lower case, with one blank between its words. */
  readonly name: string;
  /** The length or precision. `varchar(max)` has Infinity. */
  readonly size?: number;
  readonly scale?: number;
}

export interface ColumnReference {
  readonly kind: "column";
  readonly path: Path;
  /** Oracle's `(+)` follows it. */
  readonly optional?: boolean;
}

export interface Literal {
  readonly kind: "literal";
  readonly type: "string" | "number" | "null" | "binary" | "date" | "time" | "datetime";
  readonly value: string;
}

export type ComparisonOperator = "=" | "<>" | "<" | "<=" | ">" | ">=";

export interface Comparison {
  readonly kind: "comparison";
  readonly operator: ComparisonOperator | "<=>";
  readonly left: Expression;
  readonly right: Expression;
  /** The side that loses no rows: `left` for `*=`, and `right` for `=*`. */
  readonly keeps?: "left" | "right";
}

export interface Operation {
  readonly kind: "operation";
  readonly operator: "+" | "-" | "*" | "/" | "%" | "||" | "&" | "|" | "^" | "div";
  readonly left: Expression;
  readonly right: Expression;
}

export interface Window {
  readonly partitionBy: readonly Expression[];
  readonly orderBy: readonly Ordering[];
  /** The ROWS or RANGE clause, as words and numbers. */
  readonly frame: string;
}

/** `EXTRACT(unit FROM x)`, `TRIM(LEADING c FROM x)` and the like are read as plain calls. */
export interface Call {
  readonly kind: "call";
  readonly path: Path;
  readonly arguments: readonly Expression[];
  readonly distinct?: boolean;
  /** The order in which an aggregate takes its values. */
  readonly orderBy?: readonly Ordering[];
  readonly over?: Window;
}

export interface Case {
  readonly kind: "case";
  readonly subject?: Expression;
  readonly branches: readonly { readonly when: Expression; readonly result: Expression }[];
  readonly otherwise?: Expression;
}

export interface Cast {
  readonly kind: "cast";
  readonly operand: Expression;
  readonly type: DataType;
  /** The third argument of CONVERT. */
  readonly style?: Expression;
}

export interface Like {
  readonly kind: "like";
  readonly operand: Expression;
  readonly pattern: Expression;
  readonly escape?: Expression;
}

/** The negated forms, such as NOT IN and IS NOT NULL, are a `not` around the plain one. */
export type Expression =
  | ColumnReference
  | Literal
  | Comparison
  | Operation
  | Call
  | Case
  | Cast
  | Like
  | { readonly kind: "star"; readonly path: Path }
  /** `?` or `:name`. They are numbered from 0 in the order of the text. */
  | { readonly kind: "parameter"; readonly index: number; readonly name?: string }
  /** `@name` or `@@name`, in lower case. */
  | { readonly kind: "variable"; readonly name: string }
  | {
      readonly kind: "prefix";
      readonly operator: "-" | "~" | "prior";
      readonly operand: Expression;
    }
  | { readonly kind: "not" | "is-null"; readonly operand: Expression }
  | { readonly kind: "and" | "or" | "row"; readonly operands: readonly Expression[] }
  | {
      readonly kind: "between";
      readonly operand: Expression;
      readonly low: Expression;
      readonly high: Expression;
    }
  | { readonly kind: "in"; readonly operand: Expression; readonly list: readonly Expression[] }
  /** `IN (SELECT ...)` is `= ANY`. */
  | {
      readonly kind: "quantified";
      readonly operator: ComparisonOperator;
      readonly quantifier: "any" | "all";
      readonly operand: Expression;
      readonly query: Query;
    }
  | { readonly kind: "exists" | "subquery"; readonly query: Query }
  | { readonly kind: "interval"; readonly operand: Expression; readonly unit: string }
  | { readonly kind: "collate"; readonly operand: Expression; readonly collation: string }
  | { readonly kind: "current-of"; readonly cursor: Identifier }
  | { readonly kind: "default" };

export interface Ordering {
  readonly value: Expression;
  readonly descending: boolean;
  readonly nulls?: "first" | "last";
}

/** TOP, FIRST, LIMIT, or OFFSET and FETCH. */
export interface RowLimit {
  readonly count?: Expression;
  readonly offset?: Expression;
  readonly percent?: boolean;
  readonly withTies?: boolean;
}

export interface TableSource {
  readonly kind: "table";
  readonly path: Path;
  readonly alias?: Identifier;
  /** The words of its locking and index hints, in lower case. */
  readonly hints: readonly string[];
}

export interface Join {
  readonly kind: "join";
  readonly type: "inner" | "left" | "right" | "full" | "cross";
  /** NATURAL, SQL Anywhere's KEY, and SQL Server's APPLY. */
  readonly method?: "natural" | "key" | "apply";
  readonly left: Source;
  readonly right: Source;
  readonly on?: Expression;
  readonly using?: readonly Identifier[];
}

export type Source =
  | TableSource
  | Join
  | {
      readonly kind: "derived";
      readonly query: Query;
      readonly alias?: Identifier;
      readonly columns?: readonly Identifier[];
    }
  | { readonly kind: "function"; readonly call: Call; readonly alias?: Identifier };

export interface SelectItem {
  readonly value: Expression;
  readonly alias?: Identifier;
}

export interface Select {
  readonly kind: "select";
  readonly distinct: boolean;
  readonly top?: RowLimit;
  readonly items: readonly SelectItem[];
  /** The table that Transact-SQL's SELECT INTO creates. */
  readonly into?: Path;
  readonly from: readonly Source[];
  readonly where?: Expression;
  /** The conditions of Oracle's START WITH and CONNECT BY. */
  readonly hierarchy: readonly Expression[];
  readonly groupBy: readonly Expression[];
  readonly having?: Expression;
}

export interface NamedQuery {
  readonly name: Identifier;
  readonly columns?: readonly Identifier[];
  readonly query: Query;
}

export interface Query {
  readonly kind: "query";
  readonly with: readonly NamedQuery[];
  readonly first: Select | Query;
  readonly rest: readonly {
    readonly operator: "union" | "union all" | "intersect" | "except";
    readonly query: Select | Query;
  }[];
  readonly orderBy: readonly Ordering[];
  readonly limit?: RowLimit;
  readonly lock?: "update" | "update nowait" | "update skip locked" | "share";
}

export interface Insert {
  readonly kind: "insert";
  readonly table: TableSource;
  readonly columns?: readonly Identifier[];
  /** DEFAULT VALUES has neither rows nor a query. */
  readonly rows: readonly (readonly Expression[])[];
  readonly query?: Query;
}

export interface Assignment {
  readonly column: Path;
  readonly value: Expression;
}

export interface Change {
  readonly kind: "update" | "delete";
  /** It may be the name or the alias of a table in `from`. */
  readonly table: TableSource;
  readonly assignments: readonly Assignment[];
  readonly from: readonly Source[];
  readonly where?: Expression;
  readonly orderBy: readonly Ordering[];
  readonly top?: RowLimit;
}

export interface ProcedureCall {
  readonly kind: "execute";
  readonly path: Path;
  readonly arguments: readonly Expression[];
}

export interface ColumnDeclaration {
  readonly name: Identifier;
  readonly type: DataType;
  readonly identity?: { readonly start: number; readonly step: number };
  readonly default?: Expression;
  readonly notNull: boolean;
}

/** One that is written beside a column is listed with the table's. */
export type Constraint = { readonly name?: Identifier } & (
  | { readonly kind: "primary key" | "unique"; readonly columns: readonly Identifier[] }
  | { readonly kind: "check"; readonly condition: Expression }
  | {
      readonly kind: "foreign key";
      readonly columns: readonly Identifier[];
      readonly table: Path;
      readonly keys?: readonly Identifier[];
      /** Such as `ON DELETE CASCADE`. */
      readonly actions: string;
    }
);

export interface CreateTable {
  readonly kind: "create-table";
  readonly path: Path;
  readonly temporary: boolean;
  readonly ifAbsent: boolean;
  readonly columns: readonly ColumnDeclaration[];
  readonly constraints: readonly Constraint[];
}

export type Statement =
  | Query
  | Insert
  | Change
  | ProcedureCall
  | CreateTable
  | {
      readonly kind: "create-as";
      readonly subject: "table" | "view";
      readonly path: Path;
      readonly columns?: readonly Identifier[];
      readonly query: Query;
    }
  | {
      readonly kind: "create-sequence";
      readonly path: Path;
      readonly start: number;
      readonly step: number;
    }
  | {
      readonly kind: "drop";
      readonly subject: "table" | "view" | "sequence";
      readonly path: Path;
      readonly ifPresent: boolean;
    }
  | { readonly kind: "truncate"; readonly path: Path }
  /** Any other statement, such as GRANT or SET. Only its first word is known to be valid. */
  | { readonly kind: "other"; readonly text: string };
