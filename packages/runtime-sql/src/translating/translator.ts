import { createRequire } from "node:module";
import type * as Grammar from "@pb2ts/parser/sql";
import type {
  Slot,
  SourceDialect,
  TranslatedStatement,
  TranslateOptions,
  ValueType,
} from "@pb2ts/parser/sql";
import { DatabaseError } from "../drivers/driver.js";
import type { DatabaseConnection, SqlCommand, SqlParameter, SqlType } from "../drivers/driver.js";
import { DatabaseCatalog, VALUE_TYPES } from "./catalog.js";

/** A translation depends on the types of the values, as when `+` joins two of them. */
interface Variant {
  readonly types: readonly SqlType[];
  readonly statements: readonly TranslatedStatement[];
  /** It is one query or change, which takes the parameters just as they are. */
  readonly isDirect: boolean;
}

export interface NativeCommand extends SqlCommand {
  readonly role: TranslatedStatement["role"];
}

const REMEMBERED_TEXTS = 2000;
const REMEMBERED_VARIANTS = 32;

let loaded: typeof Grammar | undefined;

/** Loaded on first use: a program whose SQL is not translated never needs it. */
function grammar(): typeof Grammar {
  loaded ??= createRequire(import.meta.url)("@pb2ts/parser/sql") as typeof Grammar;
  return loaded;
}

function fits({ types }: Variant, parameters: readonly SqlParameter[]): boolean {
  for (let at = 0; at < types.length; at++) if (types[at] !== parameters[at]?.type) return false;
  return true;
}

/** Translates the statements of one connection, each once. */
export class Translator {
  readonly #connection: DatabaseConnection;
  readonly #options: TranslateOptions;
  #catalog: DatabaseCatalog;
  #byText = new Map<string, Variant[]>();
  /** An embedded statement has the same array of parts each time, so it is found with no look at its text. */
  #byParts = new WeakMap<readonly string[], Variant[]>();

  constructor(connection: DatabaseConnection, from: SourceDialect, user: string) {
    if (!grammar().SOURCE_DIALECTS.includes(from)) {
      throw new DatabaseError(
        `The sqlDialect setting must be one of ${grammar().SOURCE_DIALECTS.join(", ")}`,
      );
    }
    this.#connection = connection;
    this.#options = { from, to: connection.dialect === "sqlite" ? "sqlite" : "postgresql", user };
    this.#catalog = new DatabaseCatalog(connection);
  }

  /** To be called when the tables may have changed. */
  forget(): void {
    this.#catalog = new DatabaseCatalog(this.#connection);
    this.#byText.clear();
    this.#byParts = new WeakMap();
  }

  translate(command: SqlCommand): NativeCommand[] {
    const { statements, isDirect } = this.#variantOf(command);
    const { parameters } = command;
    return statements.map(({ parts, slots, role }) => ({
      parts,
      role,
      parameters: isDirect ? parameters : slots.map((slot) => this.#bound(slot, parameters)),
    }));
  }

  /** The target's name for a table or a procedure, given as the source writes it. */
  name(written: string, kind: "table" | "procedure"): string {
    const [statement] =
      grammar().parseSql(`TRUNCATE TABLE ${written}`, this.#options.from).statements ?? [];
    if (statement?.kind !== "truncate") return written;
    const [name = "", owner = ""] = statement.path.map(({ text }) => text).reverse();
    const found =
      kind === "table" ? this.#catalog.table(owner || undefined, name)?.path : undefined;
    const schema = this.#catalog.schema(owner);
    const path = found ?? [...(schema ? [schema] : []), name.toLowerCase()];
    return path.map((part) => `"${part.replaceAll('"', '""')}"`).join(".");
  }

  #variantOf({ parts, parameters }: SqlCommand): Variant {
    const variants = this.#byParts.get(parts) ?? this.#variantsOf(parts);
    for (const variant of variants) if (fits(variant, parameters)) return variant;

    const translated = grammar().translateSql(parts.join(" ? "), {
      ...this.#options,
      catalog: this.#catalog,
      parameters: parameters.map(({ type, value }): ValueType =>
        value === null ? "null" : VALUE_TYPES[type],
      ),
    });
    if (translated.refusal !== undefined) throw new DatabaseError(translated.refusal);
    const { statements, isSettled } = translated;
    const slots = statements.length === 1 ? statements[0]?.slots : undefined;
    const isDirect =
      slots?.length === parameters.length &&
      slots.every(({ parameter, adapter }, at) => parameter === at && !adapter);
    // A null is bound with no type, so the types also tell which values are null.
    const variant = { types: parameters.map(({ type }) => type), statements, isDirect };
    const isTyped = parameters.every(
      ({ type, value }) => (value === null) === (type === "unknown"),
    );
    if (isSettled && isTyped && variants.push(variant) > REMEMBERED_VARIANTS) variants.shift();
    return variant;
  }

  #variantsOf(parts: readonly string[]): Variant[] {
    const text = parts.join("\0");
    let variants = this.#byText.get(text);
    if (!variants) {
      if (this.#byText.size >= REMEMBERED_TEXTS) this.#byText.clear();
      this.#byText.set(text, (variants = []));
    }
    if (Object.isFrozen(parts)) this.#byParts.set(parts, variants);
    return variants;
  }

  #bound({ parameter: index, adapter }: Slot, parameters: readonly SqlParameter[]): SqlParameter {
    const parameter = parameters[index];
    if (!parameter)
      throw new DatabaseError("The statement has a parameter that was given no value");
    if (!adapter || typeof parameter.value !== "string") return parameter;
    try {
      return { type: adapter.type as SqlType, value: adapter.convert(parameter.value) };
    } catch (error) {
      if (!(error instanceof grammar().Untranslatable)) throw error;
      throw new DatabaseError(grammar().refusalOf(error.message, this.#options));
    }
  }
}
