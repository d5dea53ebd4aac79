import { columnTypeOf, parseCodeTable, sqlNameParts } from "@pb2ts/parser/datawindow";
import type { ColumnDefinition, DataWindowDefinition } from "@pb2ts/parser/datawindow";
import { lastName, sameName } from "@pb2ts/parser/sql";
import { valueTypeOf } from "../datatypes.js";
import type { StatementSigns } from "./infer-from-sql.js";
import { Trust } from "./schema.js";
import type { DemoColumn, DemoSchema, DemoTable } from "./schema.js";

const CROSSTAB = 4;

const partsOf = (name: string) =>
  sqlNameParts(name.trim())
    .map((part) => part.replace(/^["[`]|["\]`]$/g, ""))
    .reverse();
const textOf = (value: unknown) =>
  typeof value === "string" || typeof value === "number" ? String(value) : "";

/** What one DataWindow object tells of the tables. */
export class DataWindowSigns {
  /** The column of a table behind each of its own. */
  #columns: (DemoColumn | undefined)[] = [];
  readonly #own: readonly ColumnDefinition[];
  readonly #updated: DemoTable | undefined;

  constructor(
    private readonly schema: DemoSchema,
    private readonly definition: DataWindowDefinition,
    private readonly select: StatementSigns | undefined,
  ) {
    this.#own = definition.columns ?? [];
    const [updated] = partsOf(definition.table?.update ?? "");
    this.#updated = updated ? schema.table(updated) : undefined;
  }

  /** Adds the columns that it writes, and those that its `dbname` places or its `*` stands for. */
  declare(): void {
    const tables =
      this.select?.uses.tables.map(({ path }) => this.schema.table(lastName(path))) ?? [];
    const hasStar = this.select?.results.some(([node]) => node?.kind === "star");
    const selected = [...(this.select?.uses.columns.values() ?? [])];
    this.#columns = this.#own.map((column) => {
      const [name = "", owner] = partsOf(textOf(column.dbname) || column.name);
      const has = (table: DemoTable | undefined) => table?.columns.has(name.toLowerCase());
      const isRead = hasStar || selected.some((each) => sameName(each.name, name));
      const read =
        tables.find((each) => sameName(each.name, owner)) ?? (hasStar ? tables[0] : undefined);
      const table =
        this.#updated && (column.update || column.key) ? this.#updated : isRead ? read : undefined;
      // These properties go stale when the SELECT is edited, so what any statement says comes first.
      return has(table) || !tables.some(has) ? table?.column(name) : undefined;
    });
  }

  /** Notes types, lengths, keys and code tables. */
  observe(): void {
    const { select, definition } = this;
    const results = select?.results ?? [];
    const isInOrder =
      definition.datawindow?.processing !== CROSSTAB &&
      !results.some(([node]) => node?.kind === "star");
    for (const [at, own] of this.#own.entries()) {
      const nodes = isInOrder ? (results[at] ?? []) : [];
      const selected = nodes.flatMap((node) =>
        node.kind === "column" ? (select?.columnOf(node) ?? []) : [],
      );
      const all = new Set([...selected, ...(this.#columns[at] ? [this.#columns[at]] : [])]);
      this.#columns[at] = selected[0] ?? this.#columns[at];
      for (const column of all) this.#describe(column, own, at);
      for (const node of nodes)
        select
          ?.columnOf(node)
          ?.suggest(valueTypeOf(columnTypeOf(own.type)?.datatype), Trust.variable);
    }
    const table = this.#updated;
    const key = this.#columns.filter((column, at) => this.#own[at]?.key && column?.table === table);
    // A painter may leave out a part of the key, and one that is too short would refuse good rows.
    if (table && key.length > table.key.length) table.key = [...new Set(key as DemoColumn[])];
  }

  /** Gives each drop-down's column the values of its data column. */
  link(dataWindows: ReadonlyMap<string, DataWindowSigns>): void {
    for (const control of this.definition.controls ?? []) {
      const column = this.#columns[Number(control.id) - 1];
      const child = dataWindows.get(textOf(control["dddw.name"]).toLowerCase());
      if (control.control !== "column" || !column || !child) continue;
      const at = child.#own.findIndex(({ name }) =>
        sameName(name, textOf(control["dddw.datacolumn"])),
      );
      const stored = child.definition.data?.map((row) => textOf(row[at])).filter(Boolean) ?? [];
      const source = child.#columns[at];
      if (source) column.join(source);
      if (source && source.table.key.length === 0 && source.table !== column.table)
        source.table.key = [source];
      if (!source && stored.length > 0) column.codes ??= stored;
    }
  }

  #describe(column: DemoColumn, own: ColumnDefinition, at: number): void {
    const { datatype, size } = columnTypeOf(own.type) ?? {};
    column.suggest(valueTypeOf(datatype), Trust.dataWindow);
    if (datatype === "decimal" && size !== undefined)
      column.scale = Math.max(column.scale ?? 0, size);
    if (datatype === "string" && size)
      column.lengths = [
        Math.min(column.lengths?.[0] ?? size, size),
        Math.max(column.lengths?.[1] ?? size, size),
      ];
    column.isIdentity ||= own.identity === true;
    const box = this.definition.controls?.find(
      (control) => control.id === at + 1 && control["edit.style"] === "checkbox",
    );
    const codes = box
      ? [textOf(box["checkbox.on"]), textOf(box["checkbox.off"])]
      : parseCodeTable(textOf(own.values)).map(({ data }) => data);
    const usable = [...new Set(codes.filter((code) => code.trim() !== ""))];
    if (usable.length > (column.codes?.length ?? 0)) column.codes = usable;
  }
}
