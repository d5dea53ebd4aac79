import { parseSql } from "../parse.js";
import type { Statement } from "../tree.js";
import { change, insert } from "./changes.js";
import { createTable, createWords, otherStatement, tableName } from "./definitions.js";
import { givenValue } from "./expressions.js";
import { rowsOf } from "./queries.js";
import { Scope } from "./scope.js";
import { createSequence, drawsFor, dropSqliteSequence } from "./sequences.js";
import { refuse, SLOT_MARK, Translation, Untranslatable } from "./translation.js";
import type { Slot, TranslateOptions } from "./translation.js";
import { listed } from "./values.js";

/** One statement for the target. A slot belongs between each two parts. */
export interface TranslatedStatement {
  readonly parts: readonly string[];
  readonly slots: readonly Slot[];
  /** A `preparation` only serves the statement after it, and a `definition` may change the tables. */
  readonly role: "query" | "change" | "call" | "preparation" | "definition" | "commit" | "rollback";
}

export type TranslatedSql =
  | {
      readonly statements: readonly TranslatedStatement[];
      /** Whether the catalog had all the tables. If not, a later try may do better. */
      readonly isSettled: boolean;
      readonly refusal?: undefined;
    }
  | { readonly refusal: string };

const TARGET_NAMES = { postgresql: "PostgreSQL", sqlite: "SQLite" };

/** The message for a construct that {@link Untranslatable} names. */
export function refusalOf(construct: string, { from, to }: TranslateOptions): string {
  return `Cannot translate ${construct} from ${from} to ${TARGET_NAMES[to]}.`;
}

function textsOf(
  to: Translation,
  statement: Statement,
): [TranslatedStatement["role"], ...string[]] {
  const scope = new Scope(to);
  switch (statement.kind) {
    case "query": {
      const into = statement.first.kind === "select" && statement.first.into;
      if (into)
        return textsOf(to, { kind: "create-as", subject: "table", path: into, query: statement });
      return ["query", rowsOf(scope, statement).write()];
    }
    case "insert":
      return ["change", insert(to, statement)];
    case "update":
    case "delete":
      return ["change", change(to, statement)];
    case "execute":
      return [
        "call",
        `CALL ${to.newPath(statement.path)}(${listed(statement.arguments.map((each) => givenValue(scope, each)))})`,
      ];
    case "create-table":
      return ["definition", ...createTable(to, statement)];
    case "create-as": {
      const { subject, path, columns, query } = statement;
      const rows = rowsOf(scope, query);
      const names = columns?.map(({ text }) => text) ?? rows.columns?.map(({ name }) => name);
      const text = rows.write({
        names: to.isPostgres ? names?.map((name) => name.toLowerCase()) : names,
      });
      return [
        "definition",
        `${createWords(path)}${subject.toUpperCase()} ${to.newPath(path)} AS ${text}`,
      ];
    }
    case "create-sequence":
      return ["definition", ...createSequence(to, statement.path, statement.start, statement.step)];
    case "drop": {
      const { subject, path, ifPresent } = statement;
      if (subject === "sequence" && !to.isPostgres) return ["definition", dropSqliteSequence(path)];
      return [
        "definition",
        `DROP ${subject.toUpperCase()} ${ifPresent ? "IF EXISTS " : ""}${tableName(to, path)}`,
      ];
    }
    case "truncate":
      return [
        "definition",
        `${to.isPostgres ? "TRUNCATE TABLE" : "DELETE FROM"} ${tableName(to, statement.path)}`,
      ];
    case "other": {
      if (/^set\s+rowcount\b/i.test(statement.text)) refuse("SET ROWCOUNT");
      const texts = otherStatement(to, statement.text);
      return [
        texts[0] === "COMMIT" ? "commit" : texts[0] === "ROLLBACK" ? "rollback" : "definition",
        ...texts,
      ];
    }
  }
}

/** Translates SQL so that the target does what the source would. It never throws. */
export function translateSql(text: string, options: TranslateOptions): TranslatedSql {
  const { statements, fault } = parseSql(text, options.from);
  if (fault) {
    const line = text.slice(0, fault.offset).split("\n").length;
    return { refusal: `Cannot read line ${line} of the SQL as ${options.from}. ${fault.message}` };
  }
  const to = new Translation(options, text.length);
  const withSlots = (role: TranslatedStatement["role"], sql: string): TranslatedStatement => {
    const pieces = sql.split(SLOT_MARK);
    const slots = pieces
      .filter((_, at) => at % 2 === 1)
      .map((number) => to.slots[Number(number)] as Slot);
    return { role, parts: pieces.filter((_, at) => at % 2 === 0), slots };
  };
  try {
    const translated = statements.flatMap((statement) => {
      const [role, ...texts] = textsOf(to, statement);
      const rows = statement.kind === "insert" ? Math.max(statement.rows.length, 1) : 1;
      const before = drawsFor(to, texts.join(), rows).map((sql) => withSlots("preparation", sql));
      return [...before, ...texts.map((sql) => withSlots(role, sql))];
    });
    return { statements: translated, isSettled: !to.missesTables };
  } catch (error) {
    if (!(error instanceof Untranslatable)) throw error;
    return { refusal: refusalOf(error.message, options) };
  }
}
