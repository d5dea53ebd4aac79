import { createRequire } from "node:module";
import type { ColumnDefinition } from "@pb2ts/parser/datawindow/definition";
import type { Session } from "../connecting/session.js";
import { connectedSession } from "../connecting/sessions.js";
import { plainCommand } from "../drivers/commands.js";
import { DatabaseError, type SqlColumn, type SqlValue } from "../drivers/driver.js";
import { nameParts, unquoted } from "../text/tokens.js";
import { Transaction } from "../transaction.js";
import { layOut } from "./presentation.js";
import { outlineOf, type SelectItem } from "./select-outline.js";
import type * as Parsers from "@pb2ts/parser/datawindow";

const LONGEST_STRING = 32766;

/** `sample` stands in for the type that SQLite does not report for an expression. */
function columnType({ type, length, scale }: SqlColumn, sample: SqlValue | undefined): string {
  switch (type) {
    case "unknown":
      if (typeof sample === "number" || typeof sample === "bigint") return "number";
      return `char(${LONGEST_STRING})`;
    case "string":
      return `char(${Math.min(length ?? LONGEST_STRING, LONGEST_STRING)})`;
    case "boolean":
    case "integer":
      return "long";
    case "longlong":
      return "decimal(0)";
    case "decimal":
      return scale === undefined ? "decimal" : `decimal(${scale})`;
    case "double":
      return "number";
    default:
      return type;
  }
}

function firstRow(session: Session, select: string): SqlValue[] {
  const rows = session.query(plainCommand(select), 1);
  try {
    return rows.read()[0] ?? [];
  } finally {
    rows.close();
  }
}

/** Names that are fit for expressions, and unique. */
function namer(): (wanted: string) => string {
  const taken = new Set<string>();
  return (wanted) => {
    const base = wanted
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_]/gu, "_")
      .replace(/^(?=\d|$)/, "c");
    let name = base;
    for (let count = 1; taken.has(name); count++) name = `${base}_${count}`;
    taken.add(name);
    return name;
  };
}

/** Transaction.SyntaxFromSQL. The object is updatable when it has the whole key of its one table. */
export function syntaxFromSql(
  transaction: Transaction,
  select: string,
  presentation: string,
): string {
  const session = connectedSession(transaction);
  // Loaded here, since most programs never call this.
  const { parseSyntaxItems, writeSyntax } = createRequire(import.meta.url)(
    "@pb2ts/parser/datawindow",
  ) as typeof Parsers;
  const parsed = parseSyntaxItems(presentation);
  if (parsed.fault) throw new DatabaseError(`Presentation: ${parsed.fault.message}`);
  const described = session.describe(plainCommand(select));
  if (described.length === 0) throw new DatabaseError("The statement returns no columns");
  const sample = described.some(({ type }) => type === "unknown") ? firstRow(session, select) : [];

  const outline = outlineOf(select);
  const star = outline.items.findIndex(({ column }) => column === "*");
  const extra = described.length - outline.items.length;
  const items = described.map(({ name }, index): SelectItem => {
    const inStar =
      outline.items.length === 0 || (star >= 0 && index >= star && index <= star + extra);
    const item = inStar
      ? undefined
      : outline.items[star >= 0 && index > star ? index - extra : index];
    return item && item.column !== "*" ? item : { column: name.replace(/:\d+$/, "") };
  });
  const table = outline.table && nameParts(outline.table).map(unquoted).join(".");
  const key = (outline.table ? session.primaryKey(outline.table) : []).map((name) =>
    name.toLowerCase(),
  );
  const selected = items.map(({ column }) => column?.toLowerCase());
  const updatable =
    !outline.combinesRows && key.length > 0 && key.every((name) => selected.includes(name));

  const uniqueName = namer();
  const columns = described.map((source, index): ColumnDefinition => {
    const { qualifier, column, alias } = items[index] ?? {};
    const owner = column && (table ?? qualifier);
    const qualified = owner && !table ? `${owner}_${column}` : column;
    const name = uniqueName(alias ?? qualified ?? `compute_${String(index + 1).padStart(4, "0")}`);
    const writes = updatable && column && selected.indexOf(column.toLowerCase()) === index;
    return {
      type: columnType(source, sample[index]),
      update: writes ? true : undefined,
      updatewhereclause: source.type !== "blob",
      key: writes && key.includes(column.toLowerCase()) ? true : undefined,
      name,
      dbname: owner ? `${owner}.${column}` : (column ?? name),
    };
  });
  const update = updatable ? { update: table, updatewhere: 1, updatekeyinplace: false } : {};
  const layout = layOut(columns, updatable, parsed.value);
  return writeSyntax({ ...layout, columns, table: { retrieve: select, ...update } });
}
