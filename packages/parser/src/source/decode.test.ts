import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { decodeSource, sourceFromText } from "./decode.js";
import { lineAndColumn } from "./positions.js";

const body = 'global type n_a from nonvisualobject\nstring s = "café"\nend type\n';
const exported = `$PBExportHeader$n_a.sru\n$PBExportComments$one~r~ntwo\n${body}`;
const file = "lib/renamed.sru";

const forms = ["utf8", "utf16le", "utf16be"].flatMap((encoding) => [
  { encoding, addBOM: true },
  { encoding, addBOM: false },
]);
test.each([...forms, { encoding: "1252", addBOM: false }])("reads %o", ({ encoding, addBOM }) => {
  for (const lineEnd of ["\n", "\r\n", "\r", "\r\r\n"]) {
    const bytes = iconv.encode(exported.replaceAll("\n", lineEnd), encoding, { addBOM });
    const source = { name: "n_a", kind: "userobject", library: "lib", file, comment: "one\ntwo" };
    expect(decodeSource(bytes, { file })).toEqual({
      source: { ...source, text: `\n\n${body}` },
      diagnostics: [],
    });
  }
});

test("decodes $$HEX runs only in an HA export", () => {
  const text = exported.replace("é", () => "$$HEX1$$e900$$ENDHEX$$");
  expect(sourceFromText(`HA${text}`, file).text).toBe(`\n\n${body}`);
  expect(sourceFromText(text, file).text).toContain("$$HEX1$$");
});

test("finds the header after blank lines and comments, and keeps every line's number", () => {
  expect(sourceFromText(`// licence\n \n${exported}`, file)).toMatchObject({
    name: "n_a",
    comment: "one\ntwo",
    text: `// licence\n \n\n\n${body}`,
  });
});

test("drops the binary section and a terminator", () => {
  const binary = "Start of PowerBuilder Binary Data Section : Do NOT Edit\n00ff\n";
  expect(sourceFromText(body + binary, file).text).toBe(body);
  expect(sourceFromText(`${body}\0`, file).text).toBe(body);
});

test("names the line and the option when bytes do not fit the encoding", () => {
  const bytes = iconv.encode(exported.replace("é", "丂"), "gbk");
  expect(decodeSource(bytes, { file }).diagnostics).toMatchObject([
    { code: "PB1003", line: 4, message: expect.stringContaining("--source-encoding") },
  ]);
  expect(decodeSource(bytes, { file, encoding: "gbk" }).source?.text).toContain("丂");
  expect(decodeSource(bytes, { file, encoding: "klingon" }).source).toBeUndefined();
});

test.each([
  ["", "no source"],
  ["\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\x01", "binary"],
  ["version https://git-lfs.github.com/spec/v1", "git lfs pull"],
  ["x = 1", ".pbs"],
])("refuses %j under an export's extension", (content, reason) => {
  expect(decodeSource(Buffer.from(content, "latin1"), { file })).toMatchObject({
    diagnostics: [{ code: "PB1004", file, message: expect.stringContaining(reason) }],
  });
});

test.each([
  [exported, "n_a", "userobject"],
  ["global type w_a from window\nend type", "w_a", "window"],
  ["release 9;\ndatawindow()", "main", "datawindow"],
  ["x = 1", "main", "script"],
  ["$PBExportHeader$../../x:y.srf\n", "x_y", "function"],
])("tells what %j is without a file name", (text, name, kind) => {
  expect(sourceFromText(text, "-")).toMatchObject({ name, kind });
});

test("counts lines and columns from 1", () => {
  const positions = [0, 2, 3, 5].map((offset) => Object.values(lineAndColumn("ab\n\nc", offset)));
  expect(positions.join(" ")).toBe("1,1 1,3 2,1 3,2");
  expect(lineAndColumn("abcd", 3)).toEqual({ line: 1, column: 4 });
});

const mixed = (...parts: (string | number)[]) =>
  Buffer.concat(
    parts.map((part) => (typeof part === "string" ? Buffer.from(part) : Buffer.of(part))),
  );

test.each([
  [mixed('s = "Zoë"\n// caf', 0xe9), 's = "Zoë"\n// café'],
  [mixed("// Zoë\n// it", 0x92, "s ", 0xa3, "5 ", 0x96, " ë", 0x85), "// Zoë\n// it’s £5 – ë…"],
  [mixed("// 中文\n// ", 0xa9), "// 中文\n// ©"],
])("reads stray bytes in UTF-8 in the code page, with a warning: %#", (bytes, text) => {
  const { source, diagnostics } = decodeSource(bytes, { file: "a.pbs" });
  expect(source?.text).toBe(text);
  expect(diagnostics).toMatchObject([{ code: "PB1017", line: 2 }]);
});

test.each([
  ["// NÃO É «ação» à São João", "1252"],
  ["// 联通，请输入用户名和密码", "gbk"],
  ["// Введите имя пользователя", "1251"],
])("takes no chance likeness in %s for UTF-8", (text, encoding) => {
  const result = decodeSource(iconv.encode(text, encoding), { file: "a.pbs", encoding });
  expect([result.source?.text, result.diagnostics]).toEqual([text, []]);
});

test("points at a conflict's marks, but not at a ruled line", () => {
  const found = (text: string) => decodeSource(Buffer.from(text), { file: "a.pbs" }).diagnostics;
  expect(found("/*\r\n<<<<<<< HEAD\r\na\r\n=======\r\n>>>>>>> b\r\n*/")).toMatchObject([
    { code: "PB1019", line: 2 },
  ]);
  expect(found("/*\n=======\n<<<<<<<<<< note >>>>>>>>>>\n*/")).toEqual([]);
});
