import { parsePowerScript, sourceFromText } from "@pb2ts/parser";
import { describe, expect, test } from "vitest";
import { analyzeObject, declarationsOf, ProjectIndex } from "../index.js";

const withDestructor = `global type n_file from nonvisualobject
end type
event destructor;MessageBox("", "closed")
end event`;

/** The source text that each finding of a code points at. */
function found(code: string, script: string): string[] {
  const [main, other] = [
    sourceFromText(script, "main.pbs"),
    sourceFromText(withDestructor, "n_file.sru"),
  ];
  const { unit } = parsePowerScript(main.text, "script");
  const index = new ProjectIndex([
    declarationsOf(main, unit),
    declarationsOf(other, parsePowerScript(other.text, "object").unit),
  ]);
  const diagnostics = analyzeObject(main, unit, index).diagnostics.filter((d) => d.code === code);
  expect(diagnostics.map(({ message }) => message).join()).not.toContain("tiger");
  return diagnostics.map(({ span }) => script.slice(span?.start, span?.end));
}

describe("a password", () => {
  test.for([
    ['SQLCA.LogPass = "tiger"', '"tiger"'],
    ["constant string ADMIN_PWD = 'tiger'", "'tiger'"],
    ['if sle_password.Text = "tiger" then return', '"tiger"'],
    ['inv_ftp.of_SetPassword("tiger")', '"tiger"'],
    ['s = ProfileString("a.ini", "db", "LogPassword", "tiger")', '"tiger"'],
    ['s = "UID=dba;PWD=tiger;" + ls_rest', '"UID=dba;PWD=tiger;"'],
    ['s = "ftp://scott:tiger@example.com"', '"ftp://scott:tiger@example.com"'],
    ['// SQLCA.DBPass = "tiger"', '"tiger"'],
    ['/* s = "DSN=a;PWD=tiger" */', "tiger"],
  ])("is found in %s", ([script, wanted]) => {
    expect(found("PB6100", script!)).toEqual([wanted]);
  });

  test.for([
    'SQLCA.LogPass = ""',
    "SQLCA.LogPass = ls_password",
    'st_password.Text = "Your password, please"',
    'string is_password = "LogPassword"',
    's = "UID=dba;PWD=\'" + ls_typed + "\'"',
    's = "UID=dba;PWD=" + ls_typed + ";"',
    's = "update users set name = :a, password = :b"',
    '// s = "UID=dba;PWD=" + ls_typed + ";"',
  ])("is not seen in %s", (script) => {
    expect(found("PB6100", script)).toEqual([]);
  });
});

describe("an object with a Destructor", () => {
  const created = "n_file a, b\na = create n_file\nif IsValid(a) then a.TriggerEvent('x')\n";

  test("is reported when it is dropped", () => {
    expect(found("PB6001", created)).toEqual(["a = create n_file"]);
  });

  test.for(["destroy a", "b = a; destroy b", "Message.PowerObjectParm = a"])(
    "is not after %s",
    (line) => {
      expect(found("PB6001", created + line)).toEqual([]);
    },
  );
});

test("built-ins that are known to differ are reported where they are used", () => {
  const script = "string s\nRandomize(3)\nSQLCA.SQLReturnData = ''\ns = SQLCA.SQLReturnData\n";
  expect(found("PB6002", script).sort()).toEqual(["Randomize(3)", "s = SQLCA.SQLReturnData"]);
});
