import { rmSync, symlinkSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import {
  decodeSource,
  extractLibrary,
  limits,
  readInputs,
  type ReadOptions,
} from "../../packages/parser/src/index.js";
import { buildLibrary, classSource, targetFile, workspaceFile } from "./library-builder.js";
import { scratchFolder } from "../support/index.js";

/** Each object as `library/name:note`, and the code of each finding. */
function read(root: string, paths: string[], options?: ReadOptions) {
  const { targets, findings } = readInputs(
    paths.map((path) => join(root, path)),
    options,
  );
  const all = [...findings, ...targets.flatMap((target) => target.findings)];
  const objects = targets
    .flatMap((target) => target.objects)
    .map(({ library, name, text }) => `${library}/${name}:${/\/\/ (.*)/.exec(text)?.[1] ?? ""}`);
  return { targets, objects, codes: all.map(({ code }) => code), findings: all };
}

const entry = (name: string, note = "") => ({
  name: `${name}.sru`,
  source: classSource(name, note),
});
const library = (note: string, ...names: string[]) =>
  buildLibrary(names.map((n) => entry(n, note)));

describe("binary libraries", () => {
  test.each([
    ["gbk", "乗客表"],
    ["big5", "許功蓋"],
    ["shift_jis", "表示する"],
  ])("reads %s, whose second bytes can be ASCII marks", (encoding, word) => {
    const root = scratchFolder({ "lib.pbl": buildLibrary([entry(`n_${word}`, word)], encoding) });
    const objects = [`lib/n_${word}:${word}`];
    expect(read(root, ["lib.pbl"], { encoding })).toMatchObject({ objects, codes: [] });
    expect(read(root, ["lib.pbl"]).findings[0]?.message).toContain("--source-encoding");
  });

  test.each([undefined, "1252"])("gives the sources in code page %s", (codePage) => {
    const long = "é".repeat(1500);
    const entries = ["g", "f", "e", "d", "c", "b"].map((name) => entry(name));
    const first = { ...entry("a", long), comment: "Résumé" };
    const compiled = { name: "a.udo", source: "\0\x01" };
    const root = scratchFolder({
      "lib.pbl": buildLibrary([...entries, first, compiled], codePage),
    });
    const { targets, objects, codes } = read(root, ["lib.pbl"]);
    expect(objects).toEqual([`lib/a:${long}`, ..."bcdefg".split("").map((n) => `lib/${n}:`)]);
    expect(codes).toEqual([]);
    expect(targets[0]).toMatchObject({ stringModel: codePage ? "ansi" : "unicode" });
    expect(targets[0]!.objects[0]).toMatchObject({ comment: "Résumé", kind: "userobject" });
  });

  test("doubts the default code page once a library, and takes the one named", () => {
    const entries = [entry("a", "Καλημέρα"), entry("b", "Καλησπέρα")];
    const root = scratchFolder({ "lib.pbl": buildLibrary(entries, "1253") });
    expect(read(root, ["lib.pbl"]).codes).toEqual(["PB1016"]);
    const greek = read(root, ["lib.pbl"], { encoding: "windows-1253" });
    expect([greek.objects[0], greek.codes]).toEqual(["lib/a:Καλημέρα", []]);
  });

  test("keeps the other objects when a chain of blocks loops", () => {
    const bytes = buildLibrary([entry("a", "x".repeat(2000)), entry("b")]);
    const first = bytes.indexOf("DAT*");
    bytes.writeUInt32LE(first, first + 512 + 4);
    const { objects, findings } = read(scratchFolder({ "lib.pbl": bytes }), ["lib.pbl"]);
    expect(objects).toEqual(["lib/b:"]);
    expect(findings).toMatchObject([
      { code: "PB1005", message: expect.stringMatching(/a.sru.*loops/) },
    ]);
  });

  test("keeps what a truncated library or a looping directory still has", () => {
    const looping = library("", "a", "b");
    looping.writeUInt32LE(1536, 1536 + 4);
    const root = scratchFolder({
      "cut.pbl": library("", "a", "b").subarray(0, -500),
      "loop.pbl": looping,
    });
    expect(read(root, ["cut.pbl"])).toMatchObject({ objects: ["cut/a:"], codes: ["PB1005"] });
    expect(read(root, ["loop.pbl"])).toMatchObject({
      objects: ["loop/a:", "loop/b:"],
      codes: ["PB1005"],
    });
  });

  test("extracts exports that read as the library does, under safe names", () => {
    const entries = [
      { ...entry("a", "ü"), comment: "one\r\ntwo" },
      { name: "..\\..\\con.sru", source: classSource("con") },
      { name: "p.srp", source: "PIPELINE()" },
    ];
    const root = scratchFolder({ "lib.pbl": buildLibrary(entries) });
    const { files, findings } = extractLibrary(join(root, "lib.pbl"));
    expect([files.map(({ name }) => name), findings]).toEqual([["_con.sru", "a.sru", "p.srp"], []]);
    const { source } = decodeSource(Buffer.from(files[1]!.text), { file: "x" });
    const stored = read(root, ["lib.pbl"]).targets[0]!.objects[1]!;
    expect(source).toMatchObject({
      name: "a",
      comment: stored.comment,
      text: `\n\n${stored.text}`,
    });
  });
});

describe("targets", () => {
  test("follows Windows paths in any case, and the list decides between duplicates", () => {
    const root = scratchFolder({
      "app/app.pbt": targetFile("..\\LIBS\\Z.PBL;C:\\old\\machine\\a.pbl"),
      "Libs/z.pbl": library("first", "n_same"),
      "app/a.pbl": library("second", "N_Same", "n_own"),
    });
    const { objects, findings } = read(root, ["app/app.pbt"]);
    expect(objects).toEqual(["z/n_same:first", "a/n_own:second"]);
    expect(findings).toMatchObject([{ code: "PB1009", subject: "N_Same" }]);
  });

  test("prefers ws_objects to the binary, and uses it when the binary is absent", () => {
    const root = scratchFolder({
      "src/app.pbt": targetFile("a.pbl;sub\\b.pbl"),
      "src/a.pbl": library("old", "n_a"),
      "ws_objects/src/a.pbl.src/n_a.sru": classSource("n_a", "new"),
      "ws_objects/src/Sub/B.pbl.src/n_b.sru": classSource("n_b", "new"),
    });
    const expected = ["a/n_a:new", "B/n_b:new"];
    expect(read(root, ["src/app.pbt"])).toMatchObject({ objects: expected, codes: ["PB1012"] });
    expect(read(root, ["."]).objects).toEqual(expected);
    expect(read(root, ["src/a.pbl"])).toMatchObject({
      objects: ["a/n_a:old"],
      findings: [{ message: expect.stringContaining("a.pbl.src") }],
    });
    expect(read(root, ["src/sub/b.pbl"]).objects).toEqual(["B/n_b:new"]);
  });

  test.each(["utf8", "utf16le", "1252"])("finds accented names from a list in %s", (encoding) => {
    const root = scratchFolder({
      "app.pbt": iconv.encode(targetFile("Données\\ÉTÉ.pbl"), encoding, { addBOM: true }),
      ["données/été.pbl".normalize("NFD")]: library("", "n_a"),
    });
    expect(read(root, ["app.pbt"])).toMatchObject({ objects: { length: 1 }, codes: [] });
  });

  test("keeps a DataWindow and a class of one name, and a class before its proxy", () => {
    const entries = [
      { name: "a.srx", source: classSource("a", "proxy") },
      { name: "a.srd", source: "release 9;" },
      entry("a", "class"),
    ];
    expect(read(scratchFolder({ "l.pbl": buildLibrary(entries) }), ["l.pbl"])).toMatchObject({
      objects: ["l/a:", "l/a:class"],
      codes: ["PB1009"],
    });
  });

  test("reads an absent library from its .pbg list", () => {
    const root = scratchFolder({
      "app.pbt": targetFile("a.pbl"),
      "a.pbg":
        '@begin Objects\n "x\\\\N_A.sru" "x\\\\a.pbl";\n "x\\\\gone.sru" "x\\\\a.pbl";\n@end;',
      "n_a.sru": classSource("n_a"),
      "n_other.sru": classSource("n_other"),
    });
    expect(read(root, ["app.pbt"])).toMatchObject({ objects: ["a/n_a:"], codes: ["PB1015"] });
  });

  test("names once each thing that cannot be converted", () => {
    const others = [{ name: "q.srj", source: "EXE:" }];
    const root = scratchFolder({
      "app.pbt": targetFile("a.pbl;gone.pbl;GONE.pbl;dom.pbd;bare.pbl;has.pbd"),
      "a.pbl": buildLibrary([entry("n_a"), ...others]),
      "bare.pbl": buildLibrary([{ name: "x.udo", source: "x" }]),
      "has.pbl": library("", "n_h"),
    });
    const { objects, codes } = read(root, ["app.pbt"]);
    expect(objects).toEqual(["a/n_a:", "has/n_h:"]);
    expect(codes).toEqual(["PB1011", "PB1007", "PB1008", "PB1008"]);
  });

  test("reads a solution, whose libraries are folders", () => {
    const root = scratchFolder({
      "s.pbsln": '<Solution><Projects><Project Path="R&amp;D.pbproj"/></Projects></Solution>',
      "R&D.pbproj": `<Project><Application Name="rd"/><!-- <Library Path="no.pbl"/> -->
        <Libraries><Library Path='my libs\\a.pbl'/></Libraries></Project>`,
      "my libs/a.pbl/n_a.sru": classSource("n_a"),
    });
    const targets = [{ name: "R&D", application: "rd" }];
    expect(read(root, ["s.pbsln"])).toMatchObject({ targets, objects: ["a/n_a:"], codes: [] });
  });

  test("gives each target of a workspace, or the one named, with the other inputs", () => {
    const root = scratchFolder({
      "w.pbw": workspaceFile("one.pbt", "Two.pbt", "gone.pbt"),
      "one.pbt": targetFile("a.pbl"),
      "two.pbt": targetFile("b.pbl", "second"),
      "a.pbl": library("", "n_a"),
      "b.pbl": library("", "n_b"),
      "s/main.pbs": "x = 1",
    });
    const both = read(root, ["w.pbw", "s/main.pbs"]);
    expect(both.objects).toEqual(["a/n_a:", "s/main:", "b/n_b:", "s/main:"]);
    expect(both.codes).toEqual(["PB1014"]);
    for (const name of ["TWO", "two.pbt", "second"]) {
      expect(read(root, ["w.pbw"], { target: name }).objects).toEqual(["b/n_b:"]);
      expect(read(root, ["."], { target: name }).objects).toEqual(["b/n_b:"]);
    }
    expect(read(root, ["w.pbw"], { target: "x" }).findings.at(-1)?.message).toContain("one, two");
  });
});

describe("folders and bad input", () => {
  test("takes each object of a mixed folder once, and says what it chose", () => {
    const root = scratchFolder({
      "app.pbt": targetFile("z.pbl"),
      "z.pbl": library("", "n_z"),
      "a.pbl": library("", "n_a"),
      "copies/n_a.sru": classSource("n_a"),
      "copies/n_z.sru": classSource("n_z", "edited"),
      "copies/n_new.sru": classSource("n_new"),
      "node_modules/n_no.sru": classSource("n_no"),
    });
    symlinkSync(root, join(root, "copies", "loop"), "junction");
    const { objects, codes } = read(root, [".", "copies/n_new.sru"]);
    expect(objects).toEqual(["z/n_z:", "a/n_a:", "copies/n_new:"]);
    expect(codes).toEqual(["PB1012", "PB1009", "PB1012"]);
  });

  test("sums up what a second target repeats, and names a project object once", () => {
    const shared = [entry("n_a"), entry("n_b"), { name: "p.srj", source: "EXE:" }];
    const root = scratchFolder({
      "one/app.pbt": targetFile("a.pbl"),
      "one/a.pbl": buildLibrary(shared),
      "two/app.pbt": targetFile("a.pbl"),
      "two/a.pbl": buildLibrary([...shared, entry("n_c")]),
    });
    const { objects, findings } = read(root, ["."]);
    expect(objects).toEqual(["a/n_a:", "a/n_b:", "a/n_c:"]);
    expect(findings).toMatchObject([
      { message: expect.stringContaining("--target") },
      { code: "PB1011" },
      { message: expect.stringContaining("Left out 2") },
    ]);
  });

  test("knows a copy under another file name for the object that it is", () => {
    const root = scratchFolder({
      "n_a (2).sru": classSource("n_a", "copy"),
      "n_a - Copy.sru": `$PBExportHeader$n_a.sru\n${classSource("n_a", "copy")}`,
      "n_a.sru": classSource("n_a", "original"),
    });
    const { objects, codes } = read(root, ["."]);
    expect(objects).toEqual([expect.stringContaining("/n_a:original")]);
    expect(codes).toEqual(["PB1009", "PB1009"]);
  });

  test.runIf(process.platform === "linux")("reads a file whose name is not UTF-8", () => {
    const root = scratchFolder();
    const path = Buffer.concat([Buffer.from(root), Buffer.from("/n_año.sru", "latin1")]);
    writeFileSync(path, classSource("n_año"));
    const { targets, codes } = read(root, ["."]);
    rmSync(path);
    expect([targets[0]?.objects[0]?.name, codes]).toEqual(["n_año", []]);
  });

  test("goes on past files of another kind and files past the limit", () => {
    const root = scratchFolder({
      "a.pbl": "PK\x03\x04",
      "a.pbt": "<html>",
      "big.sru": "",
      "n_a.sru": classSource("n_a"),
      "page.srw": "<html></html>",
    });
    truncateSync(join(root, "big.sru"), limits.sourceBytes + 1);
    const { objects, codes } = read(root, ["."]);
    expect([objects.length, codes]).toEqual([1, ["PB1004", "PB1004", "PB1006", "PB1004"]]);
  });

  test.each([
    ["gone.pbl", ["PB1001"]],
    ["empty/notes.txt", ["PB1001"]],
    ["empty", ["PB1002"]],
    ["app.pbt", ["PB1007", "PB1002"]],
    ["w.pbw", ["PB1014", "PB1002"]],
    ["dom.pbd", ["PB1008", "PB1002"]],
    ["none.pbl", ["PB1002"]],
    ["zero.pbl", ["PB1004", "PB1002"]],
    ["p.srj", ["PB1011", "PB1002"]],
  ])("%s is an error", (path, codes) => {
    const root = scratchFolder({
      "empty/notes.txt": "",
      "app.pbt": targetFile("gone.pbl"),
      "w.pbw": workspaceFile("gone.pbt"),
      "dom.pbd": buildLibrary([{ name: "x.udo", source: "x" }]),
      "none.pbl": buildLibrary([]),
      "zero.pbl": "",
      "p.srj": "EXE:",
    });
    expect(read(root, [path])).toMatchObject({ targets: [], codes });
  });
});

test("a target with conflict marks is refused, with their line", () => {
  const sides = ["<<<<<<< HEAD", 'LibList "a.pbl";', "=======", 'LibList "b.pbl";', ">>>>>>> new"];
  const root = scratchFolder({
    "app.pbt": ['appname "app";', ...sides].join("\r\n"),
    "a.pbl/n_a.sru": classSource("n_a", ""),
  });
  const { objects, findings } = read(root, ["app.pbt"]);
  expect([objects, findings[0]]).toMatchObject([[], { code: "PB1018", line: 2 }]);
});
