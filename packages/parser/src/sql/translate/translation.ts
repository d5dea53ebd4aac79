import type { Path, SourceDialect } from "../tree.js";
import { isOneRowTable } from "../walk.js";

export type TargetDialect = "postgresql" | "sqlite";

/** `null` is the type of a value that is known to be null. */
export type ValueType =
  | "string"
  | "integer"
  | "decimal"
  | "float"
  | "boolean"
  | "date"
  | "time"
  | "datetime"
  | "binary"
  | "null"
  | "unknown";

export interface ColumnFacts {
  /** As the database spells it. */
  readonly name: string;
  readonly type: ValueType;
  readonly length?: number;
  readonly scale?: number;
  readonly notNull?: boolean;
  readonly identity?: boolean;
}

export interface TableFacts {
  /** The name as the database spells it, after its schema if that is needed. */
  readonly path: readonly string[];
  readonly columns: readonly ColumnFacts[];
}

/** What the target database holds. Names are matched in any case. */
export interface SqlCatalog {
  /** The table or view of this owner, or else the one that the name alone would find. */
  table(owner: string | undefined, name: string): TableFacts | undefined;
  /** The schema of this name, as the database spells it. */
  schema(name: string): string | undefined;
}

export interface TranslateOptions {
  readonly from: SourceDialect;
  readonly to: TargetDialect;
  /** Without it, only what is untranslatable whatever the tables is refused. */
  readonly catalog?: SqlCatalog;
  /** The name that the script logged in with. SQLite has no users of its own. */
  readonly user?: string;
  /** The types of the values that will be bound. */
  readonly parameters?: readonly ValueType[];
}

/** A place for a parameter in the translated text. */
export interface Slot {
  /** Which of the original parameters goes here. */
  readonly parameter: number;
  /** For a string that is not bound as it is. `convert` may throw {@link Untranslatable}. */
  readonly adapter?: { readonly type: ValueType; readonly convert: (text: string) => string };
}

/** A construct that the target cannot do in the same way. The message names it. */
export class Untranslatable extends Error {}

export function refuse(construct: string): never {
  throw new Untranslatable(construct);
}

/** A piece of translated SQL. */
export interface Value {
  /** Safe as the operand of any operator. */
  readonly sql: string;
  readonly type: ValueType;
  readonly length?: number;
  readonly scale?: number;
  readonly notNull?: boolean;
  /** The text with no parentheses around it, and its outermost operator. */
  readonly open?: { readonly sql: string; readonly operator: string };
  /** The value of a literal. */
  readonly literal?: string;
  /** The number of the parameter that it is. */
  readonly parameter?: number;
}

/** Stands on both sides of a slot's number in translated text. The lexer lets none through. */
export const SLOT_MARK = "\0";

/** The work on one text. */
export class Translation {
  readonly dialect: SourceDialect;
  readonly isPostgres: boolean;
  readonly catalog: SqlCatalog | undefined;
  readonly user: string;
  readonly slots: Slot[] = [];
  /** For the statement in hand, how often it draws from each sequence. */
  readonly draws = new Map<string, number>();
  /** Whether every type so far that can be known is known. Else a doubt is the database's to raise. */
  knowsTypes: boolean;
  /** Whether the catalog was asked for a table that it lacks. */
  missesTables = false;
  readonly #parameters: readonly ValueType[];
  readonly #plainSlots = new Map<number, string>();
  #budget: number;

  constructor({ from, to, catalog, user = "", parameters = [] }: TranslateOptions, length: number) {
    this.dialect = from;
    this.isPostgres = to === "postgresql";
    this.catalog = catalog;
    this.user = user;
    this.knowsTypes = catalog !== undefined;
    this.#parameters = parameters;
    this.#budget = 20_000 + 4 * length;
  }

  /** Whether the source is Transact-SQL, or SQL Anywhere, which shares its functions. */
  get isTransact(): boolean {
    return this.dialect !== "oracle" && this.dialect !== "mysql";
  }

  parameter(index: number): Value {
    const sql = this.#plainSlots.get(index) ?? this.#slot({ parameter: index });
    this.#plainSlots.set(index, sql);
    return { sql, type: this.#parameters[index] ?? "unknown", parameter: index };
  }

  /** A parameter whose text is converted each time that it is bound. */
  adapted(parameter: number, type: ValueType, convert: (text: string) => string): Value {
    return { sql: this.#slot({ parameter, adapter: { type, convert } }), type };
  }

  /** Some constructs repeat an operand, so nesting them multiplies the work and the text. */
  counted(value: Value): Value {
    if (--this.#budget >= 0 && value.sql.length < 16_000_000) return value;
    return refuse("an expression that grows too large");
  }

  /** A quoted name. SQLite would take an unknown one in double quotes for a string. */
  quote(name: string): string {
    const mark = this.isPostgres ? '"' : "`";
    return mark + name.replaceAll(mark, mark + mark) + mark;
  }

  /** A name that the catalog does not have. PostgreSQL keeps its own in lower case. */
  newName(name: string): string {
    return this.quote(this.isPostgres ? name.toLowerCase() : name);
  }

  /** Likewise with its owner, if that is a schema of the target. */
  newPath(path: Path): string {
    const schema = this.catalog?.schema(path.at(-2)?.text ?? "");
    const name = this.newName(path.at(-1)?.text ?? "");
    return schema ? `${this.quote(schema)}.${name}` : name;
  }

  table(path: Path): (TableFacts & { readonly sql: string }) | undefined {
    const facts = this.catalog?.table(path.at(-2)?.text || undefined, path.at(-1)?.text ?? "");
    this.missesTables ||= !facts && !isOneRowTable(path);
    return facts && { ...facts, sql: facts.path.map((part) => this.quote(part)).join(".") };
  }

  #slot(slot: Slot): string {
    return `${SLOT_MARK}${this.slots.push(slot) - 1}${SLOT_MARK}`;
  }
}
