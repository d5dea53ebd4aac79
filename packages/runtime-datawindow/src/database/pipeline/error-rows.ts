// The pipeline-error DataWindow: a grid with the database's message, and then the row.
import type { PipelineColumn } from "@pb2ts/parser/datawindow";
import type { ControlDefinition, DataWindowDefinition } from "@pb2ts/parser/datawindow/definition";
import type { SqlParameter } from "@pb2ts/runtime-sql";
import { CONVERSIONS, toParameter } from "@pb2ts/runtime-sql/internal";
import { acceptText } from "../../editing/accept-text.js";
import { rowsChanged } from "../../editing/focus.js";
import type { Engine } from "../../engine/engine.js";
import type { Column, Item } from "../../model/column.js";
import type { Model } from "../../model/model.js";
import { Row } from "../../rows/row.js";
import type { PipedRow } from "./values.js";

const [MESSAGE_WIDTH, WIDTH, GAP, HEIGHT] = [1600, 500, 9, 64];
/** Whole numbers and decimals alike are decimals here, which hold any that the source can give. */
const TYPES: Readonly<Record<string, string>> = {
  long: "decimal(0)",
  int: "decimal(0)",
  decimal: "decimal",
  double: "double",
  real: "double",
  date: "date",
  time: "time",
  datetime: "datetime",
  blob: "blob",
};

function definitionFor(columns: readonly PipelineColumn[]): DataWindowDefinition {
  const shown = [
    { name: "error_message", heading: "Error Message", type: "char(32766)" },
    ...columns.map(({ name, type }) => ({
      name: name.toLowerCase().replace(/[^\p{L}\p{N}_]/gu, "_"),
      heading: name,
      type: (Object.hasOwn(TYPES, type) && TYPES[type]) || "char(32766)",
    })),
  ];
  const controls = shown.flatMap(({ name, heading, type }, at): ControlDefinition[] => {
    const x = GAP + (at === 0 ? 0 : MESSAGE_WIDTH + GAP + (at - 1) * (WIDTH + GAP));
    const box = { x, y: 8, width: at === 0 ? MESSAGE_WIDTH : WIDTH, height: HEIGHT };
    const tabsequence = at === 0 || type === "blob" ? 0 : at * 10;
    return [
      {
        control: "text",
        name: `${name}_t`,
        band: "header",
        text: heading,
        "font.weight": 700,
        ...box,
      },
      { control: "column", name, id: at + 1, tabsequence, "edit.autohscroll": true, ...box },
    ];
  });
  return {
    datawindow: { processing: 1 },
    bands: { header: { height: HEIGHT + 16 }, detail: { height: HEIGHT + 16 } },
    columns: shown.map(({ name, type }) => ({ name, type })),
    controls,
  };
}

/** Null for a value that the column cannot hold, which may be just why its row is here. */
function itemOf(column: Column, { type, value }: SqlParameter): Item {
  return value === null
    ? null
    : (column.store(CONVERSIONS[column.datatype](value, { name: column.name, type })) ?? null);
}

export class ErrorRows {
  readonly #model: Model;
  /** An item that nobody has corrected is sent again as it came. */
  readonly #asPiped = new WeakMap<
    Row,
    { readonly values: PipedRow; readonly items: readonly Item[] }
  >();

  /** Gives the DataWindow the error object in place of its own. */
  constructor(
    private readonly dw: Engine,
    columns: readonly PipelineColumn[],
  ) {
    dw.load(definitionFor(columns));
    this.#model = dw.model;
  }

  /** False once a script has given the DataWindow another object. */
  get isShown(): boolean {
    return this.dw.model === this.#model;
  }

  add(values: PipedRow, message: string): void {
    if (!this.isShown) return;
    const items = this.#model.columns.map((column, at) => {
      const value = values[at - 1];
      return value ? itemOf(column, value) : message;
    });
    const row = new Row([...items]);
    this.#asPiped.set(row, { values, items });
    this.dw.buffers.primary.push(row);
    rowsChanged(this.dw, this.dw.rowCount - 1, 1);
  }

  /** The rows as they now stand, with what the user is still typing. */
  corrected(): Map<Row, PipedRow> {
    acceptText(this.dw);
    const valuesOf = (row: Row) => {
      const piped = this.#asPiped.get(row);
      return this.#model.columns.slice(1).map((column) => {
        const item = row.values[column.index] ?? null;
        const unchanged =
          piped?.items[column.index] === item ? piped.values[column.index - 1] : undefined;
        return unchanged ?? toParameter(column.load(item));
      });
    };
    return new Map(this.dw.buffers.primary.all.map((row) => [row, valuesOf(row)]));
  }

  failAgain(row: Row, message: string): void {
    this.dw.buffers.overwrite(row, 0, message);
  }

  remove(rows: ReadonlySet<Row>): void {
    const { primary } = this.dw.buffers;
    primary.replace(primary.all.filter((row) => !rows.has(row)));
    rowsChanged(this.dw);
  }
}
