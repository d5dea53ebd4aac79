import { systemColors } from "@pb2ts/runtime-core";
import { beforeAll, expect, test } from "vitest";
import { systemColorNames } from "../../packages/emitter/src/expressions/colors.js";
import { runSnippet, userObject } from "../support/index.js";
import { converted } from "./checks.js";

const notice = "// Copyright (c) 1999 Acme\n// All rights reserved.";
const header = (name) =>
  `//////////\n// Function: ${name}\n// Access: public\n// Arguments: None\n// Returns:\n// None\n// Finds it.\n//\n${notice}\n//////////\n`;

const objects = {
  "n_a.sru": userObject(
    "n_a",
    `public function string of_find ();${header("of_find")}integer li_unused, li_result
string ls_null
li_result = of_find("a", 1)
// ----------
if li_count() > 1 then // there are several
  SetNull(ls_null)
  return ls_null
end if
return "one"
end function
public function long of_find (string as_text, long al_start);${header("of_find")}return 1
end function
public function long of_find (string as_text, date ad_day);return 2
end function
public function long of_find (string as_a, string as_b, string as_c);return 3
end function
public function long li_count ();return 2
end function`,
  ),
  "w_a.srw":
    "global type w_a from window\nlong backcolor = 67108864\nend type\nevent open;BackColor = 255\nend event",
};

const script = `n_a n
any la = "x", lb = 1
string ls
n = create n_a
MessageBox("tagged", IsNull("<" + n.of_find() + ">"))
ls = "<" + la + ">"
MessageBox("any", ls)
try
  ls = "<" + lb
catch (RuntimeError e)
  MessageBox("mismatch", e.Number)
end try`;

let modules;
beforeAll(async () => {
  const { errors, report, read } = await converted({ "main.pbs": script, ...objects });
  expect(errors).toEqual([]);
  modules = Object.fromEntries(report.objects.map(({ name, module }) => [name, read(module)]));
});

test("locals that are never read, or only carry a null, are left out", () => {
  expect(modules.n_a).not.toMatch(/li_unused|li_result|ls_null/);
  expect(modules.n_a).toContain("return null;");
});

test("a condition keeps its comment, and banners go", () => {
  expect(modules.n_a).toContain("// there are several\n    if (");
  expect(modules.n_a).toContain("/** Finds it. */");
  expect(modules.n_a).not.toContain("-----");
  expect(modules.n_a.match(/Copyright/g)).toHaveLength(1);
});

test("an overload gets the shortest suffix that tells it apart", () => {
  expect(modules.n_a.match(/(?<=^ {2})of_find\w*/gm)).toEqual([
    "of_find",
    "of_find_long",
    "of_find_date",
    "of_find_3",
  ]);
});

test("colours are written as colours", () => {
  expect(modules.w_a).toContain("this.backColor = systemColors.buttonFace;");
  expect(modules.w_a).toContain("this.backColor = rgb(255, 0, 0);");
  expect([...systemColorNames].map(([value, name]) => [name, value])).toEqual(
    Object.entries(systemColors),
  );
});

test("strings are joined by templates that keep PowerScript's rules", async () => {
  expect(modules.main).toContain("concat`<${n.of_find()}>`");
  expect(modules.main).toContain("anyConcat`<${la}>`");
  expect(await runSnippet(script, objects)).toEqual(["tagged: true", "any: <x>", "mismatch: 40"]);
});
