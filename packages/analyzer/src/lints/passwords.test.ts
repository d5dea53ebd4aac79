import { parsePowerScript } from "@pb2ts/parser";
import { expect, test } from "vitest";
import { passwordsIn } from "./passwords.js";

function found(text: string): string[] {
  const { unit } = parsePowerScript(text, "script");
  return passwordsIn(unit, text).map(({ span }) => text.slice(span?.start, span?.end));
}

test.for([
  ['sqlca.logpass = "tiger" + + )', '"tiger"'],
  ['sqlca.logpass = &\n  "tiger" )', '"tiger"'],
  ['sqlca.DBPass = "tiger', "tiger"],
  ["if 'tiger' = ls_password than", "'tiger'"],
  ['inv.of_SetPassword("tiger",, )', '"tiger"'],
  ['s = ProfileString("a.ini", "db", "LogPass", "tiger" +', '"tiger"'],
  ['s = = "UID=dba;PWD=tiger"', '"UID=dba;PWD=tiger"'],
  ['#if defined NEVER then\nls_pwd = "tiger"\n#end if', '"tiger"'],
  ["update users set password = 'tiger' where id = 1;", "'tiger'"],
  ['ls_pwd = "tiger" // read\n)', '"tiger"'],
] as const)("a password is found once in %s", ([text, wanted]) => {
  expect(found(text)).toEqual([wanted]);
});

test.for([
  's = "PWD=" + ls_typed + ";" )',
  'ls_password = "" )',
  'MessageBox("Password", "Wrong" +',
])("none is seen in %s", (text) => expect(found(text)).toEqual([]));
