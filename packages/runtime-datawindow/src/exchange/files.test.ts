import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { create, NotImplementedError } from "@pb2ts/runtime-core";
import { afterAll, describe, expect, test } from "vitest";
import { DataStore } from "../index.js";
import { defineSyntax, rowsOf } from "../testing/named-objects.js";
import { tableSyntax } from "../testing/stores.js";
import { spreadsheetLibrary } from "../formats/libraries.js";

const folder = mkdtempSync(join(tmpdir(), "pb2ts-exchange-"));
afterAll(() => rmSync(folder, { recursive: true }));
const file = (name, content?) => {
  if (content !== undefined) writeFileSync(join(folder, name), content);
  return join(folder, name);
};
const sheetOf = (path) => {
  const { read, utils } = spreadsheetLibrary();
  return utils.sheet_to_json(Object.values(read(readFileSync(path)).Sheets)[0], { header: 1 });
};

const parts = defineSyntax(
  "d_parts",
  tableSyntax([
    "id long",
    "name char(20)",
    'price decimal(2) validation="real(gettext())>=0"',
    "due date",
  ]),
);
const filled = () => {
  const store = parts();
  store.importString("1\tbolt, hex\t0.25\t2024-02-29\r\n2\t=1+1\t\t\r\n3\tMüller\t7\t1999-12-31");
  return store;
};

describe("ImportString", () => {
  test("appends NewModified! rows, with null for an empty or missing field", () => {
    const store = parts();
    expect(store.importString("1\ta\n\n2\t\t1.5\t2024-01-31\textra\n")).toBe(2);
    expect(rowsOf(store)).toEqual(["1|a|null|null", "2|null|1.5|2024-01-31"]);
    expect([store.getItemStatus(1, 0, "primary!"), store.getRow()]).toEqual(["newmodified!", 1]);
  });

  test("takes a range of rows and fields to a column", () => {
    const store = parts();
    expect(store.importString("csv!", "h,h,h,h\nx,a,1,z\nx,b,2,z\nx,c,3,z", 2, 3, 2, 3, 2)).toBe(2);
    expect(rowsOf(store)).toEqual(["null|a|1|null", "null|b|2|null"]);
  });

  test("reports each kind of failure", () => {
    const store = parts();
    expect([
      store.importString(""),
      store.importString("1", 2),
      store.importString("1\n2", 2, 1),
      store.importString("1", 1, 1, 1, 1, 5),
      store.importString("excel8!", "1"),
      store.importString("csv!", '1,"open'),
      store.importString("1", null),
      create(DataStore).importString("1"),
    ]).toEqual([-1, -1, -3, -3, -3, -4, null, -1]);
    expect(store.rowCount()).toBe(0);
  });

  test.each([
    [0, -4, ["1|a|1|null"]],
    [1, -4, ["1|a|1|null"]],
    [2, 3, ["1|a|1|null", "2|b|-2|null", "null|c|3|null"]],
    [3, 3, ["1|a|1|null", "2|b|null|null", "null|c|3|null"]],
  ])("follows ItemError's return code %i", (code, result, rows) => {
    const store = parts();
    const seen: unknown[] = [];
    store.onItemError = (row, _, data) => (seen.push([row, data]), code);
    expect(store.importString("1\ta\t1\n2\tb\t-2\nx\tc\t3")).toBe(result);
    expect(rowsOf(store)).toEqual(rows);
    expect(seen[0]).toEqual([2, "-2"]);
  });

  test("reads what DataWindow.Data gives", () => {
    const [source, target] = [filled(), parts()];
    expect(target.importString(source.describe("DataWindow.Data"))).toBe(3);
    expect(rowsOf(target)).toEqual(rowsOf(source));
  });
});

describe("SaveAs and ImportFile", () => {
  test.each([
    ["a.txt", "text!", "encodingansi!"],
    ["b.txt", "text!", "encodingutf16be!"],
    ["c.csv", "csv!", "encodingutf8!"],
    ["d.csv", "csv!", "encodingutf16le!"],
    ["e.dbf", "dbase3!", "encodingansi!"],
    ["f.xml", "xml!", "encodingansi!"],
  ] as const)("%s comes back as it was", (name, type, encoding) => {
    const [source, target] = [filled(), parts()];
    expect(source.saveAs(file(name), type, false, encoding)).toBe(1);
    expect(target.importFile(file(name))).toBe(3);
    expect(rowsOf(target)).toEqual(rowsOf(source));
  });

  test("the clipboard carries rows too", () => {
    const [source, target] = [filled(), parts()];
    expect([source.saveAs("", "clipboard!", true), target.importClipboard(2)]).toEqual([1, 3]);
    expect(rowsOf(target)).toEqual(rowsOf(source));
  });

  test("a workbook has headings, numbers and text that is no formula", () => {
    expect(filled().saveAs(file("g.xlsx"), "xlsx!", true)).toBe(1);
    expect(sheetOf(file("g.xlsx")).slice(0, 3)).toEqual([
      ["id", "name", "price", "due"],
      [1, "bolt, hex", 0.25, 45_351],
      [2, "=1+1"],
    ]);
  });

  test("a given type supplies the suffix, and overrides another", () => {
    file("bare.csv", "1,a");
    expect(parts().importFile("csv!", file("bare"))).toBe(1);
    expect(parts().importFile("text!", file("rows.dat", "1\ta\r\n2\tb"), 2)).toBe(1);
  });

  test("failures have their codes", () => {
    const store = filled();
    expect([
      store.importFile(file("empty.txt", "")),
      store.importFile(file("mark.txt", "\ufeff")),
      store.importFile(file("zip.csv", "PK\u0003\u0004\0\0\0x")),
      store.importFile(file("absent.txt")),
      store.importFile(file("rows.prn", "1")),
      store.importFile(file("fox.dbf", "0".repeat(80))),
      store.importFile(null),
      store.saveAs(file("absent/a.txt"), "text!", true),
      store.saveAs(),
      store.saveAs(null, "text!", true),
      create(DataStore).saveAs(file("none.txt"), "text!", true),
    ]).toEqual([-2, -2, -4, -5, -8, -10, null, -1, -1, null, -1]);
    expect(() => store.saveAs(file("a.psr"), "psreport!", true)).toThrow(NotImplementedError);
  });
});

describe("saving what is displayed", () => {
  const report = defineSyntax(
    "d_report",
    `table(column=(type=char(5) name=zone values="North\tN/South\tS/") column=(type=long name=qty)
           column=(type=char(9) name=note))
     data("N", 1, "a~r~nb", "N", 2, "x", "S", 1200, "y",)
     group(level=1 by=("zone"))
     text(band=header name=qty_t text="How many" x=205 width=190 height=60)
     text(band=header name=zone_t text="Zone" x=0 width=190 height=60)
     column(band=detail id=2 name=qty x=200 width=190 height=60 format="#,##0")
     column(band=detail id=1 name=zone x=0 width=190 height=60 ddlb.limit=0)
     column(band=detail id=3 name=note x=400 width=190 height=60 visible="1~tif(qty = 2, 0, 1)")
     compute(band=detail name=hidden expression="1" x=600 width=190 height=60 visible="0")
     compute(band=trailer.1 name=total expression="sum(qty for group 1)" x=200 width=190 height=60)`,
  );

  test("SaveAsAscii has headings, display values, formats and group totals", () => {
    expect(report().saveAsAscii(file("r.txt"), ";", "", "\n")).toBe(1);
    expect(readFileSync(file("r.txt"), "latin1")).toBe(
      "Zone;How many;\nNorth;1;a b\nNorth;2;\n;3;\nSouth;1,200;y\n;1200;\n",
    );
  });

  test("SaveAsFormattedText takes an encoding, quotes by default, and can keep line breaks", () => {
    expect(report().saveAsFormattedText(file("s.txt"), "encodingutf8!", "\t", "'", "|", true)).toBe(
      1,
    );
    expect(readFileSync(file("s.txt"), "utf8")).toMatch(
      /^\ufeff'Zone'\t.*\|'North'\t'1'\t'a\r\nb'\|/,
    );
    report().saveAsFormattedText(file("t.txt"));
    expect(readFileSync(file("t.txt"), "utf8")).toMatch(/^"Zone"\t"How many"\t""\r\n/);
  });

  test("SaveDisplayedDataAs keeps numbers as numbers in a workbook", () => {
    expect(report().saveDisplayedDataAs(file("u.xlsx"), "xlsx!")).toBe(1);
    expect(sheetOf(file("u.xlsx"))[4]).toEqual(["South", 1200, "y"]);
    expect(report().saveDisplayedDataAs(file("u.xml"), "xml!")).toBe(-1);
  });

  test("Data.HTMLTable escapes the data", () => {
    const store = report();
    store.setItem(3, "note", "<b>");
    expect(store.describe("DataWindow.Data.HTMLTable")).toContain(
      "<td nowrap>1,200</td><td nowrap>&lt;b&gt;</td>",
    );
  });
});
