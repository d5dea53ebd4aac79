import { lineAndColumn } from "@pb2ts/parser";
import { dotted, parseSql, translateSql, usesOf } from "@pb2ts/parser/sql";
import type { TargetDialect } from "@pb2ts/parser/sql";
import { digest } from "../digest.js";
import type { Conversion, ConvertedObject } from "../pipeline/convert-project.js";
import { hidePasswords } from "../report/passwords.js";
import type { RuntimeSettings } from "../settings/runtime-settings.js";
import type { FoundSql } from "./statements.js";

/** A statement as the report lists it. Names are in lower case. */
export interface ListedSql {
  readonly kind: FoundSql["kind"];
  readonly line: number;
  readonly text: string;
  readonly tables: readonly string[];
  /** Those among its tables that it changes. */
  readonly writes: readonly string[];
  /** As `table.column`, or the name alone where the text does not say which table has it. */
  readonly columns: readonly string[];
  readonly procedures: readonly string[];
  /** What only some vendors have. */
  readonly constructs: readonly string[];
  /** Why it cannot be read, or cannot be translated when `sqlDialect` is set. */
  readonly problem?: string;
}

const distinct = (names: readonly string[]) =>
  [...new Set(names.map((name) => name.toLowerCase()))].sort();

/** The databases that the rules lead to. With no rule, the environment may lead to either. */
function targetsOf({ databases = [] }: RuntimeSettings): TargetDialect[] {
  const both = ["postgresql", "sqlite"] as const;
  const named = both.filter((target) =>
    databases.some(({ driver }) => driver.toLowerCase() === target),
  );
  return named.length > 0 ? named : [...both];
}

function listed({ kind, text }: FoundSql, runtime: RuntimeSettings): Omit<ListedSql, "line"> {
  const from = runtime.sqlDialect;
  const { statements = [], constructs = [], fault } = parseSql(text, from);
  const uses = usesOf(statements, from);
  const columns = [...uses.columns.values(), ...uses.stores.map(({ column }) => column)];
  const refusal =
    from &&
    targetsOf(runtime).reduce<string | undefined>(
      (found, to) => found ?? translateSql(text, { from, to }).refusal,
      undefined,
    );
  return {
    kind,
    text: text.replaceAll("\r\n", "\n").trim(),
    tables: distinct(uses.tables.map(({ path }) => dotted(path))),
    writes: distinct(
      uses.tables.flatMap(({ path, access }) => (access === "read" ? [] : dotted(path))),
    ),
    columns: distinct(
      columns.map(({ name, tables: [table, other] }) =>
        table && !other ? `${dotted(table)}.${name}` : name,
      ),
    ),
    procedures: distinct(uses.procedures.map(dotted)),
    constructs,
    problem: refusal ?? (fault && `Cannot read the SQL. ${fault.message}`),
  };
}

function statementsOf(
  { source, module, findings }: ConvertedObject,
  runtime: RuntimeSettings,
): ListedSql[] {
  const shown = hidePasswords(source.text, "", findings).powerScript;
  return module.sql.map((found) => {
    const { start, end } = found.span;
    const hasPassword = shown.slice(start, end) !== source.text.slice(start, end);
    const line = lineAndColumn(source.text, start).line;
    return {
      ...listed(found, runtime),
      line,
      ...(hasPassword && { text: shown.slice(start, end) }),
    };
  });
}

const inventories = new WeakMap<Conversion, ListedSql[][]>();

/** For each of a conversion's objects, its statements in the order of `module.sql`. */
export function sqlInventory(conversion: Conversion): ListedSql[][] {
  const { runtime } = conversion.project;
  const keyOf = ({ sourceDigest, module }: ConvertedObject) =>
    digest(
      sourceDigest,
      JSON.stringify([
        module.sql.map(({ span }) => span.start),
        runtime.sqlDialect,
        targetsOf(runtime),
      ]),
    );
  const inventory =
    inventories.get(conversion) ??
    conversion.cache
      .texts("sql", conversion.objects, keyOf, (object) =>
        JSON.stringify(statementsOf(object, runtime)),
      )
      .map((text) => JSON.parse(text) as ListedSql[]);
  inventories.set(conversion, inventory);
  return inventory;
}
