import {
  type ColumnDatatype,
  type ColumnDefinition,
  columnTypeOf,
  type StoredItem,
  type CodeTableEntry,
  codeTableText,
  parseCodeTable,
} from "@pb2ts/parser/datawindow/definition";
import { PbBlob } from "@pb2ts/runtime-blob";
import {
  Decimal,
  formatValue,
  isNumeric,
  type Numeric,
  parseDate,
  parseDateTime,
  parseDecimal,
  parseDouble,
  parseTime,
  PbDate,
  PbDateTime,
  PbTime,
  toDecimal,
  toDouble,
  toInteger,
  toLong,
  toReal,
  toUnsignedLong,
} from "@pb2ts/runtime-core";
import { Part } from "./part.js";

/**
 * What a row holds for one column. A decimal column holds a plain number whenever a double has all
 * of its digits, which saves most of the time and memory of a large result set; {@link Column.load}
 * gives the Decimal.
 */
export type Item = string | number | Decimal | PbDate | PbTime | PbDateTime | PbBlob | null;

const EXACT_LIMIT = 1e15;
const RANGES: Partial<Record<ColumnDatatype, readonly [number, number]>> = {
  integer: [-32_768, 32_767],
  long: [-2_147_483_648, 2_147_483_647],
  ulong: [0, 4_294_967_295],
};

/** A column of the result set, with the conversions into and out of its datatype. */
export class Column {
  /** In lower case. */
  name: string;
  readonly datatype: ColumnDatatype;
  /** The length of a `char` column, or the places of a `decimal` one. */
  readonly size: number | undefined;
  /** `dbname`, `key`, `update`, `initial`, `values`, `validation` and the rest. */
  readonly part: Part;
  /** Its position in the definition, and so in the stored rows. */
  readonly storedIndex: number;
  /** Ten to the power of a decimal column's places. */
  readonly #unit: number;
  #codeTable: { text: string; entries: readonly CodeTableEntry[] } | undefined;

  constructor(
    definition: ColumnDefinition,
    /** The position in a row's values, from 0. */
    public index: number,
    owner?: { changed(): void },
  ) {
    const type = columnTypeOf(definition.type);
    if (!type)
      throw new TypeError(`Column ${definition.name} has the unknown type ${definition.type}.`);
    this.name = definition.name.toLowerCase();
    this.storedIndex = index;
    this.datatype = type.datatype;
    this.size = type.size !== undefined && type.size >= 0 ? type.size : undefined;
    this.part = new Part("table.column", definition, owner);
    this.#unit = this.size === undefined ? NaN : 10 ** this.size;
  }

  /** Follow it with the model's `redefined`. */
  rename(name: string): void {
    this.part.set("dbname", this.dbName);
    this.part.set("name", name);
    this.name = name.toLowerCase();
  }

  get dbName(): string {
    return this.part.text("dbname") || this.part.text("name");
  }

  /** The entries of the Values property. */
  get codeTable(): readonly CodeTableEntry[] {
    const text = this.part.text("values");
    if (this.#codeTable?.text !== text) this.#codeTable = { text, entries: parseCodeTable(text) };
    return this.#codeTable.entries;
  }

  set codeTable(entries: readonly CodeTableEntry[]) {
    this.#codeTable = { text: codeTableText(entries), entries };
    this.part.set("values", this.#codeTable.text);
  }

  get isNumeric(): boolean {
    return this.datatype in RANGES || /^(?:real|double|decimal)$/.test(this.datatype);
  }

  /** The item that stands for a value; undefined when the value is of another datatype. */
  store(value: unknown): Item | undefined {
    if (value === null) return null;
    switch (this.datatype) {
      case "string":
        return typeof value === "string" ? value : undefined;
      case "date":
        return value instanceof PbDate
          ? value
          : value instanceof PbDateTime
            ? value.date
            : undefined;
      case "time":
        return value instanceof PbTime
          ? value
          : value instanceof PbDateTime
            ? value.time
            : undefined;
      case "datetime":
        if (value instanceof PbDate) return new PbDateTime(value, value.clock);
        return value instanceof PbDateTime ? value : undefined;
      case "blob":
        return value instanceof PbBlob ? value : undefined;
      default:
        return isNumeric(value) ? this.#storeNumber(value) : undefined;
    }
  }

  #storeNumber(value: Numeric): Item {
    if (this.datatype === "long") return toLong(value);
    if (this.datatype === "double") return toDouble(value);
    if (this.datatype === "integer") return toInteger(value);
    if (this.datatype === "ulong") return toUnsignedLong(value);
    if (this.datatype === "real") return toReal(value);
    if (typeof value === "number") {
      const units = Math.round(value * this.#unit);
      if (Math.abs(units) < EXACT_LIMIT && units / this.#unit === value) return value + 0;
    }
    const exact = toDecimal(value, this.size);
    const nearest = exact.toNumber();
    return Math.abs(nearest * this.#unit) < EXACT_LIMIT ? nearest : exact;
  }

  /** The value that a script gets for an item. */
  load(item: Item): Item {
    return typeof item === "number" && this.datatype === "decimal"
      ? toDecimal(item, this.size)
      : item;
  }

  /** Reads text as a user types it, in the current locale; undefined when it does not fit. */
  parse(text: string): Item | undefined {
    switch (this.datatype) {
      case "string":
        return text;
      case "blob":
        return undefined;
      case "date":
        return parseDate(text) ?? parseDateTime(text)?.date;
      case "time":
        return parseTime(text);
      case "datetime":
        return parseDateTime(text);
      case "decimal":
        return this.store(parseDecimal(text));
      default: {
        const value = parseDouble(text);
        const [least, most] = RANGES[this.datatype] ?? [-Infinity, Infinity];
        if (value === undefined || value < least || value > most) return undefined;
        return most < Infinity && !Number.isInteger(value) ? undefined : this.store(value);
      }
    }
  }

  /** An item as unformatted text in the current locale; empty for null. */
  text(item: Item): string {
    const value = this.load(item);
    if (value === null || value instanceof PbBlob) return "";
    // Seven digits are all that a real has; more would show the error of its binary form.
    if (this.datatype === "real") return formatValue(Number((value as number).toPrecision(7)));
    return formatValue(value);
  }

  /** Reads an item as a definition spells it, whatever the locale; undefined when it does not fit. */
  fromStored(stored: StoredItem): Item | undefined {
    if (stored === null) return null;
    if (!this.isNumeric) return this.parse(String(stored));
    return this.store(typeof stored === "number" ? stored : Decimal.parse(stored.trim()));
  }

  /** An item as a definition spells it. A definition holds no blobs. */
  toStored(item: Item): StoredItem {
    if (item === null || typeof item !== "object") return item;
    return item instanceof PbBlob ? null : item.toString();
  }
}
