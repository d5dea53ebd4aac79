import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { parsePowerScript, sourceFromText } from "@pb2ts/parser";
import { afterAll, expect, test } from "vitest";
import { FileFinder } from "./file-finder.js";
import { fileNamesIn } from "./file-names.js";

function namesIn(text: string, file = "a.pbs"): string[] {
  const source = sourceFromText(text, file);
  const comments = file === "a.pbs" ? parsePowerScript(text, "script").unit.comments : [];
  return fileNamesIn(source, comments).map(({ name, doubtful }) => (doubtful ? `${name}?` : name));
}

test.for([
  [String.raw`p.PictureName = "..\Pics\My Logo.BMP"`, [String.raw`..\Pics\My Logo.BMP`]],
  [`s = ProfileString('app.ini', "a", "b", "") // "old.ini"`, ["app.ini"]],
  [`/* "a.bmp" */ s = "b.png"`, ["b.png"]],
  [`dw.Modify("p_1.Filename=~"ok.gif~" p_2.Filename='no.gif'")`, ["ok.gif", "no.gif"]],
  [String.raw`s = "flags\" + ls_land + ".png"`, [String.raw`flags\*.png`]],
  [String.raw`s = ls_home + "\app.ini"`, [String.raw`*\app.ini`]],
  [`s = ls_name + ".txt" + "Text (*.txt),*.txt" + "https://a.example/b.png"`, []],
  [`MessageBox("", "Cannot open app.ini")`, ["Cannot open app.ini?"]],
  [`n = str.json + row.txt/2`, []],
] as const)("finds the files in %s", ([text, names]) => {
  expect(namesIn(text)).toEqual(names);
});

test("finds them in a DataWindow's properties, expressions and code tables", () => {
  const text = `bitmap(filename="logo one.bmp" x="1")
compute(expression="bitmap(if(a=1,~"on.bmp~",'off.bmp'))")
column=(values="open.bmp\tO/shut.bmp\tS/" pointer="a.cur\tif(b,'b.cur','')")`;
  expect(namesIn(text, "d.srd").join()).toBe(
    "logo one.bmp,on.bmp,off.bmp,open.bmp,shut.bmp,a.cur,b.cur",
  );
});

const root = mkdtempSync(path.join(tmpdir(), "pb2ts-"));
afterAll(() => rmSync(root, { recursive: true }));
const present = "app/Pics/Logo.BMP app/app.ini app/flags/de.png app/flags/fr.png shared/x.gif";
for (const file of [
  ...`${present} app/out/.pb2ts/m app/out/flags/old.png`.split(" "),
  "../far.ini",
]) {
  mkdirSync(path.dirname(path.join(root, "work", file)), { recursive: true });
  writeFileSync(path.join(root, "work", file), "");
}
symlinkSync(root, path.join(root, "work/app/link"), "junction");
const finder = new FileFinder([path.join(root, "work", "app")]);

test.for([
  [String.raw`.\pics\logo.bmp`, "Pics/Logo.BMP"],
  [String.raw`J:\Dev\App\PICS/logo.bmp`, "Pics/Logo.BMP"],
  [String.raw`..\Shared\X.gif`, "shared/x.gif"],
  [String.raw`*\APP.ini`, "app.ini"],
  [String.raw`C:\App\Flags\*.png`, "flags/de.png,flags/fr.png"],
  [String.raw`*\fr.png`, "flags/fr.png"],
  [String.raw`other\*.png`, ""],
  ["logo.bmp", ""],
  [String.raw`..\..\far.ini`, ""],
  [String.raw`link\far.ini`, ""],
] as const)("finds %s", ([name, paths]) => {
  expect(
    finder
      .find(name)
      .map((file) => file.path)
      .join(),
  ).toBe(paths);
});
