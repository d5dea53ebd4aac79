// dBASE II and III. The spreadsheet library writes only FoxPro tables, and reads numbers as doubles.
import { decodeText, encodeText } from "@pb2ts/runtime-blob";
import { Decimal } from "@pb2ts/runtime-core";
import type { Records } from "./tab-text.js";
import { type Cell, standardText, type Table, type TableColumn } from "./table.js";

/** Where each version keeps what. */
const LAYOUTS = {
  2: { firstField: 8, fieldSize: 16, widthAt: 12, placesAt: 15, fields: 32, rows: 65_535 },
  3: { firstField: 32, fieldSize: 32, widthAt: 16, placesAt: 17, fields: 128, rows: 1e9 },
};
const DBASE2_HEADER = 521;
const WIDEST_FIELD = 254;
const END_OF_FIELDS = 0x0d;
const END_OF_FILE = 0x1a;
const DELETED = 0x2a;

const ansi = (text: string) => encodeText(text, "encodingansi!");

function fieldType({ datatype }: TableColumn, version: 2 | 3): "C" | "N" | "D" {
  if (datatype === "date" && version === 3) return "D";
  return ["string", "date", "time", "datetime", "blob"].includes(datatype) ? "C" : "N";
}

function fieldOf(column: TableColumn, cells: readonly Cell[], version: 2 | 3) {
  const type = fieldType(column, version);
  let texts = cells.map((cell) =>
    column.datatype === "blob" ? "" : standardText(cell, column.datatype),
  );
  let places = 0;
  if (type === "D") texts = texts.map((text) => text.replaceAll("-", ""));
  if (type === "N") {
    const numbers = texts.map((text) => Decimal.parse(text));
    places = numbers.reduce((most, number) => Math.max(most, number?.scale ?? 0), 0);
    texts = numbers.map((number, row) => number?.round(places).toString() ?? texts[row] ?? "");
  }
  const values = texts.map(ansi);
  const declared = type === "D" ? 8 : type === "C" ? Math.min(column.size ?? 1, WIDEST_FIELD) : 1;
  const width = values.reduce((most, { length }) => Math.max(most, length), Math.max(declared, 1));
  return { name: column.name, type, places, width, values };
}

/** Names have ten characters, and must still differ. */
function fieldNames(columns: readonly TableColumn[]): string[] {
  const taken = new Set<string>();
  return columns.map(({ name }) => {
    const plain = name.toUpperCase().replace(/\W/g, "_");
    let short = plain.slice(0, 10);
    for (let n = 1; taken.has(short); n++) short = plain.slice(0, 10 - String(n).length) + n;
    taken.add(short);
    return short;
  });
}

/** Undefined when the format cannot hold all of the data. */
export function writeDbase({ columns, rows }: Table, version: 2 | 3): Uint8Array | undefined {
  const layout = LAYOUTS[version];
  const fields = columns.map((column, at) =>
    fieldOf(
      column,
      rows.map((row) => row[at] ?? null),
      version,
    ),
  );
  if (fields.length > layout.fields || rows.length > layout.rows) return undefined;
  if (fields.some(({ width }) => width > WIDEST_FIELD)) return undefined;

  const fieldsEnd = layout.firstField + fields.length * layout.fieldSize;
  const start = version === 2 ? DBASE2_HEADER : fieldsEnd + 1;
  const recordSize = fields.reduce((sum, { width }) => sum + width, 1);
  const file = Buffer.alloc(start + rows.length * recordSize + 1).fill(" ", start);
  const now = new Date();
  file[0] = version;
  if (version === 2) {
    file.writeUInt16LE(rows.length, 1);
    file.set([now.getMonth() + 1, now.getDate(), now.getFullYear() % 100], 3);
    file.writeUInt16LE(recordSize, 6);
  } else {
    file.set([now.getFullYear() - 1900, now.getMonth() + 1, now.getDate()], 1);
    file.writeUInt32LE(rows.length, 4);
    file.writeUInt16LE(start, 8);
    file.writeUInt16LE(recordSize, 10);
  }
  const names = fieldNames(columns);
  let offset = 1;
  for (const [index, { type, width, places, values }] of fields.entries()) {
    const at = layout.firstField + index * layout.fieldSize;
    file.write(names[index] ?? "", at, "latin1");
    file.write(type, at + 11, "latin1");
    file[at + layout.widthAt] = width;
    file[at + layout.placesAt] = places;
    for (const [row, value] of values.entries()) {
      file.set(
        value,
        start + row * recordSize + offset + (type === "N" ? width - value.length : 0),
      );
    }
    offset += width;
  }
  file[fieldsEnd] = END_OF_FIELDS;
  file[file.length - 1] = END_OF_FILE;
  return file;
}

/** The records that are not marked as deleted; undefined for another version, or a cut-off file. */
export function readDbase(bytes: Uint8Array): Records | undefined {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const version = (file[0] ?? 0) & 0x7f;
  if ((version !== 2 && version !== 3) || file.length < 32) return undefined;
  const layout = LAYOUTS[version];
  const count = version === 2 ? file.readUInt16LE(1) : file.readUInt32LE(4);
  const start = version === 2 ? DBASE2_HEADER : file.readUInt16LE(8);
  const recordSize = file.readUInt16LE(version === 2 ? 6 : 10);
  if (recordSize === 0 || start + count * recordSize > file.length) return undefined;

  const fields: { type: string; from: number; to: number }[] = [];
  for (
    let at = layout.firstField;
    at + layout.fieldSize < start && file[at] !== END_OF_FIELDS;
    at += layout.fieldSize
  ) {
    const from = fields.at(-1)?.to ?? 1;
    fields.push({
      type: String.fromCharCode(file[at + 11] ?? 0),
      from,
      to: from + (file[at + layout.widthAt] ?? 0),
    });
  }
  return Array.from({ length: count }, (_, row) =>
    file.subarray(start + row * recordSize).subarray(0, recordSize),
  )
    .filter((record) => record[0] !== DELETED)
    .map((record) =>
      fields.map(({ type, from, to }) => {
        const text = decodeText(record.subarray(from, to), "encodingansi!").replaceAll("\0", " ");
        if (type === "C") return text.trimEnd();
        // A memo field holds only a place in another file.
        if (type === "M") return "";
        return type === "D"
          ? text.trim().replace(/^(\d{4})(\d\d)(\d\d)$/, "$1-$2-$3")
          : text.trim();
      }),
    );
}
