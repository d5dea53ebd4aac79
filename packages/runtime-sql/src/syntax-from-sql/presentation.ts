import type { SyntaxItem } from "@pb2ts/parser/datawindow";
import type {
  Attributes,
  ColumnDefinition,
  ControlDefinition,
  DataWindowDefinition,
} from "@pb2ts/parser/datawindow/definition";
import { DatabaseError } from "../drivers/driver.js";

const KEYWORDS = new Set(["style", "datawindow", "column", "text", "group", "title"]);
const PROCESSING = new Map([
  ["tabular", 0],
  ["form", 0],
  ["group", 0],
  ["grid", 1],
  ["label", 2],
  ["graph", 3],
]);

// Sizes in PowerBuilder units, for the default font.
const LINE = 64;
const GAP = 18;
const CHARACTER = 32;
const LABEL = 600;

interface Keyword {
  readonly properties: Attributes;
  /** The items that have no name: a title, or a group's column numbers. */
  readonly words: string[];
}

function keywordsOf(items: readonly SyntaxItem[]): (name: string) => Keyword[] {
  const found = items.map((item) => {
    const name = item.kind === "list" ? (item.name?.toLowerCase() ?? "") : "";
    if (item.kind !== "list" || !KEYWORDS.has(name)) {
      throw new DatabaseError(`The presentation may hold only: ${[...KEYWORDS].join(", ")}`);
    }
    const entries = item.items.flatMap((each) =>
      each.kind === "attribute" && each.value.kind !== "list"
        ? [[each.name.toLowerCase(), each.value.text] as const]
        : [],
    );
    const words = item.items.flatMap((each) => ("text" in each ? each.text : []));
    return { name, properties: Object.fromEntries(entries), words };
  });
  return (name) => found.filter((keyword) => keyword.name === name);
}

const heading = (name: string) =>
  name.replaceAll("_", " ").replace(/(^| )\p{Ll}/gu, (start) => start.toUpperCase());

function widthOf({ name, type }: ColumnDefinition): number {
  const length = Number(/^char\((\d+)/.exec(type)?.[1] ?? (type === "datetime" ? 19 : 10));
  return Math.max(Math.min(length, 60), name.length) * CHARACTER;
}

/** The bands and controls that a presentation string asks for. */
export function layOut(
  columns: readonly ColumnDefinition[],
  updatable: boolean,
  presentation: readonly SyntaxItem[],
): DataWindowDefinition {
  const keywords = keywordsOf(presentation);
  const merged = (name: string): Attributes =>
    Object.fromEntries(keywords(name).flatMap(({ properties }) => Object.entries(properties)));
  const { type = "tabular" } = merged("style");
  const style = typeof type === "string" ? type.toLowerCase() : "";
  const processing = PROCESSING.get(style);
  if (processing === undefined) {
    throw new DatabaseError(`The style must be one of: ${[...PROCESSING.keys()].join(", ")}`);
  }
  if (style === "graph") {
    const [category = "", values = category] = columns.map(({ name }) => name);
    const title = keywords("title")[0]?.words[0];
    const graph = { control: "graph", band: "background", name: "gr_1", category, values, title };
    return { datawindow: { processing, ...merged("datawindow") }, controls: [graph] };
  }
  const stacked = style === "form" || style === "label";
  const title = keywords("title")[0]?.words[0];
  const top = title === undefined ? 0 : LINE + GAP;

  const texts: ControlDefinition[] = [];
  const fields: ControlDefinition[] = [];
  let x = GAP;
  for (const [index, column] of columns.entries()) {
    const { name } = column;
    const size = { height: LINE, width: widthOf(column) };
    const y = stacked ? index * (LINE + GAP) : 0;
    const label = stacked
      ? { band: "detail", alignment: 1, text: `${heading(name)}:`, x, y, ...size, width: LABEL }
      : { band: "header", alignment: 2, text: heading(name), x, y: top, ...size };
    if (style !== "label")
      texts.push({ control: "text", ...label, name: `${name}_t`, ...merged("text") });
    fields.push({
      control: "column",
      band: "detail",
      id: index + 1,
      alignment: /^(char|date|time|blob)/.test(column.type) ? 0 : 1,
      tabsequence: updatable && column.update ? (index + 1) * 10 : 32766,
      x: style === "form" ? x + LABEL + GAP : x,
      y,
      ...size,
      format: "[general]",
      name,
      "edit.limit": Number(/^char\((\d+)/.exec(column.type)?.[1] ?? 0),
      ...merged("column"),
    });
    if (!stacked) x += size.width + GAP;
  }
  if (title !== undefined) {
    const place = { x: GAP, y: 0, height: LINE, width: title.length * CHARACTER };
    texts.unshift({ control: "text", band: "header", text: title, ...place, name: "t_title" });
  }
  const groups = keywords("group").map(({ words, properties }) => {
    const by = words.filter((word) => /^\d+$/.test(word)).map((n) => columns[Number(n) - 1]?.name);
    if (by.length === 0 || !by.every((name) => name !== undefined)) {
      throw new DatabaseError("Group needs the numbers of columns in the SELECT statement");
    }
    const flags = words.filter((word) => /^(newpage|resetpagecount)$/i.test(word));
    return {
      by,
      ...Object.fromEntries(flags.map((flag) => [flag.toLowerCase(), true])),
      ...properties,
    };
  });
  return {
    datawindow: { processing, ...merged("datawindow") },
    bands: {
      header: { height: top + (stacked ? 0 : LINE + GAP) },
      summary: {},
      footer: {},
      detail: { height: (stacked ? columns.length : 1) * (LINE + GAP) },
    },
    groups,
    controls: [...texts, ...fields],
  };
}
