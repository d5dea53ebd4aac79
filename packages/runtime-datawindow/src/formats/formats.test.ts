import {
  configure,
  Decimal,
  PbDate,
  PbDateTime,
  PbTime,
  type SaveAsType,
} from "@pb2ts/runtime-core";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readCsv, writeCsv } from "./csv.js";
import { readDbase } from "./dbase.js";
import { decodeFile, decodeXmlFile } from "./files.js";
import { guardFormula, unguardFormula } from "./formula-guard.js";
import { spreadsheetLibrary } from "./libraries.js";
import { seal, unseal } from "./sealed-blob.js";
import { readTabText, writeTabText } from "./tab-text.js";
import type { Table } from "./table.js";
import { tableAsFile } from "./write-table.js";
import { element, parseXml, textOf, writeXml } from "./xml-tree.js";

const day = PbDate.of(2024, 2, 29)!;
const table: Table = {
  name: "d_orders",
  columns: [
    { name: "customer_name", datatype: "string", size: 12 },
    { name: "customer_note", datatype: "string", size: 12 },
    { name: "price", datatype: "decimal", size: 2 },
    { name: "due", datatype: "date" },
    { name: "sent", datatype: "datetime" },
  ],
  rows: [
    ["=SUM(A1:A9)", "007", Decimal.from("1.50"), day, new PbDateTime(day, PbTime.of(12, 0))],
    ["Müller ½", "O'Neil; Co", null, null, null],
  ],
};
const save = (type: SaveAsType, source = table) => tableAsFile(source, type, true, "encodingansi!");
const saved = (type: SaveAsType) => decodeFile(save(type)!);

const awkward = fc.string({
  unit: fc.constantFrom('"', '"', "\t", "\r", "\n", ",", "'", "=", "a"),
  maxLength: 5,
});
const grids = fc.array(fc.tuple(awkward, awkward), { minLength: 1, maxLength: 4 });

describe("delimited text", () => {
  test("quotes are tripled only at the edges of a field", () => {
    expect(writeTabText([['"a"', '"b', "c"]])).toBe('"""a"""\t"""b\tc\r\n');
    expect(writeTabText([['3" nail']])).toBe('3" nail\r\n');
  });

  test("any fields come back from text and from CSV", () => {
    fc.assert(
      fc.property(grids, (grid) => {
        expect(readTabText(writeTabText(grid))).toEqual(grid);
        expect(readCsv(writeCsv(grid), 2)).toEqual(grid);
      }),
      { numRuns: 1000 },
    );
  });

  test.each(["a,b\r\nc,d\r\n", "a,b\nc,d", "a,b\rc,d\r", 'a;b\n"c";d', "sep=|\na|b\nc|d"])(
    "reads %j",
    (text) => {
      expect(readCsv(text, 2)).toEqual([
        ["a", "b"],
        ["c", "d"],
      ]);
    },
  );

  test("a semicolon is data where commas fit, and an open quote is refused", () => {
    expect(readCsv("a;b,c", 2)).toEqual([["a;b", "c"]]);
    expect(readCsv('a,"b\nc,d', 2)).toBeUndefined();
  });

  test("formulas get an apostrophe, and common data does not", () => {
    const texts = ["=1+1", "@SUM(A1)", "-2+cmd|x", "'=1", "+1 (555) 0100", "- none -", "'tis", "="];
    expect(texts.filter((text) => guardFormula(text) !== text)).toEqual(texts.slice(0, 4));
    expect(texts.map(guardFormula).map(unguardFormula)).toEqual(texts);
    configure({ guardFormulas: false });
    expect(saved("csv!")).toContain("\r\n=SUM(A1:A9),007,1.50,2/29/2024,2/29/2024 12:00:00\r\n");
    configure({ guardFormulas: true });
    expect(saved("csv!")).toContain("\r\n'=SUM(A1:A9),");
  });
});

describe("encodings", () => {
  const text = "é\t1\r\n";
  test.each([
    ["UTF-8", Buffer.from(text)],
    ["marked UTF-8", Buffer.from(`\ufeff${text}`)],
    ["UTF-16LE", Buffer.from(text, "utf16le")],
    ["marked UTF-16BE", Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
    ["ANSI with Ctrl+Z", Buffer.from(`${text}\x1a`, "latin1")],
  ])("%s", (_, bytes) => expect(decodeFile(bytes)).toBe(text));

  test("XML names its own code page", () => {
    const bytes = Buffer.from('<?xml version="1.0" encoding="windows-1251"?><a>\xe4</a>', "latin1");
    expect(decodeXmlFile(bytes)).toContain("<a>д</a>");
  });
});

describe("spreadsheets", () => {
  test.each(["xlsx!", "xlsb!", "excel8!", "sylk!"] as const)("%s keeps text as text", (type) => {
    const book = spreadsheetLibrary().read(save(type), { type: "buffer" });
    const sheet = book.Sheets[book.SheetNames[0]!]!;
    expect(sheet.A2).toMatchObject({ t: "s", v: "=SUM(A1:A9)" });
    expect(sheet.A2).not.toHaveProperty("f");
    expect([sheet.B2, sheet.C2, sheet.A3, sheet.B3]).toMatchObject([
      { t: "s", v: "007" },
      { t: "n", v: 1.5 },
      { v: "Müller ½" },
      { v: "O'Neil; Co" },
    ]);
    if (type !== "sylk!")
      expect([sheet.D2, sheet.E2]).toMatchObject([{ v: 45351, w: "2/29/24" }, { v: 45351.5 }]);
  });

  test("data that a format cannot hold is refused, not cut", () => {
    expect(save("xlsx!", { ...table, rows: [["x".repeat(32_768)]] })).toBeUndefined();
    expect(
      save("excel8!", { ...table, rows: Array.from({ length: 65_536 }, () => ["x"]) }),
    ).toBeUndefined();
  });

  test.each(["dbase2!", "dbase3!"] as const)("%s reads back, here and in the library", (type) => {
    expect(readDbase(save(type)!)).toEqual([
      ["=SUM(A1:A9)", "007", "1.50", "2024-02-29", "2024-02-29 12:00:00"],
      ["Müller ½", "O'Neil; Co", "", "", ""],
    ]);
    const sheet = spreadsheetLibrary().read(save(type), { type: "buffer" }).Sheets.Sheet1;
    expect(sheet).toMatchObject({
      A1: { v: "CUSTOMER_N" },
      B1: { v: "CUSTOMER_1" },
      C2: { v: 1.5 },
    });
    expect(readDbase(save(type)!.subarray(0, -9))).toBeUndefined();
  });

  test("SQL and DIF quote their text", () => {
    expect(saved("sqlinsert!")).toContain(
      "INSERT INTO d_orders VALUES ('Müller ½', 'O''Neil; Co', NULL, NULL, NULL);",
    );
    expect(saved("dif!")).toContain('1,0\r\n"007"\r\n0,1.50\r\nV');
  });
});

describe("XML", () => {
  test("text and attributes survive", () => {
    const text = '<a&b> "q"\r\n]]>';
    const root = element(
      "r",
      [
        { kind: "text", text },
        { kind: "cdata", text: "]]>" },
      ],
      { a: text },
    );
    const back = parseXml(
      writeXml({ encoding: undefined, standalone: undefined, nodes: [root] }, true),
    );
    expect(typeof back === "object" && [textOf(back.root), back.root.attributes.a]).toEqual([
      `${text}]]>`,
      text,
    ]);
  });

  test("declared entities and endless nesting are refused", () => {
    expect(parseXml('<!DOCTYPE a [<!ENTITY e "x">]><a>&e;</a>')).toContain("entity");
    expect(parseXml("<a>".repeat(9999))).toContain("levels");
  });
});

test("a sealed blob is refused after a change to any byte", () => {
  const bytes = seal("state", { rows: [1, 2] });
  expect(unseal("state", bytes)).toEqual({ rows: [1, 2] });
  expect(unseal("changes", bytes)).toBeUndefined();
  for (const [at, byte] of bytes.entries()) {
    expect(unseal("state", bytes.with(at, byte ^ 1))).toBeUndefined();
    expect(unseal("state", bytes.subarray(0, at))).toBeUndefined();
  }
});
