import { writeFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { node, root, userObject } from "../support/index.js";
import { converted } from "./checks.js";

const account = userObject(
  "n_account",
  `type variables
private decimal idc_balance
datastore ids_entries
long il_count
end variables

public function long of_deposit (string as_note, long al_cents);return Len(as_note) + al_cents
end function
`,
);

const people = `release 19;\ndatawindow(processing=0)
table(column=(type=long name=id) column=(type=char(9) name=City) column=(type=long name=twice) column=(type=date name=twice))
compute(name=total expression="sum(id)")`;

const form = `global type w_form from window\ndw_plain dw_plain\ndw_scripted dw_scripted\ndw_changing dw_changing\nend type
event open;dw_changing.DataObject = Title
dw_plain.SetItem(1, "made_later", dw_scripted.GetItemString(1, "CITY") + String(dw_plain.GetItemNumber(1, "total")))
dw_plain.SetItem(1, "id", "wrong in the source too")
dw_plain.POST SetItem(1, "id", dw_plain.GetItemNumber(1, "twice"))
dw_scripted.POST SetColumn("city")
end event
${["dw_plain", "dw_changing", "dw_scripted"].map((name) => `type ${name} from datawindow within w_form\nstring dataobject = "d_people"\nend type`).join("\n")}
event clicked;SetItem(1, "id", GetItemNumber(1, "id") + 1)
end event`;

const mistakes = {
  "a misspelt column": ['form.dw_plain.getItemString(1, "citty");', "TS2345"],
  "one of a control with a class": ['form.dw_scripted.setColumn("citty");', "TS2345"],
  "a column of another type": ['form.dw_plain.getItemString(1, "id");', "TS2345"],
  "an item of another type": ['form.dw_plain.setItem(1, "city", 5);', "TS2345"],
  "a misspelt method": ['account.of_depost("a", 1);', "TS2551"],
  "a misspelt built-in method": ["account.ids_entries.rowCont();", "TS2551"],
  "a wrong argument type": ["account.of_deposit(1, 1);", "TS2345"],
  "an unguarded null": ['account.of_deposit("a", 1) + 1;', "TS2531"],
  "an unguarded object": ["account.getParent().className();", "TS2533"],
  "a null for a variable that never has one": ["account.il_count = null;", "TS2322"],
  "a private variable": ["account.idc_balance.toString();", "TS2341"],
};

test("mistakes that are edited into converted code fail the type check, and nothing else does", async () => {
  const { out, errors, report, read } = await converted({
    "n_account.sru": account,
    "d_people.srd": people,
    "w_form.srw": form,
  });
  expect(errors).toEqual([]);
  const { module } = report.objects.find(({ name }) => name === "n_account");
  const before = `import type { w_form } from "../index.js";
${read(module)}
export function edited(account: n_account, form: w_form, name: string): void {
form.dw_changing.getItemString(1, "any");
form.dw_plain.getItemString(1, name) ?? form.dw_plain.getItemString(1, \`\${name}_t\`);`;
  const added = Object.values(mistakes);
  writeFileSync(path.join(out, module), [before, ...added.map(([code]) => code), "}"].join("\n"));

  const tsc = path.join(root, "node_modules", "typescript", "bin", "tsc");
  const { stdout } = await node([tsc, "--pretty", "false"], { cwd: out });
  const first = before.split("\n").length + 1;
  expect(
    [...stdout.matchAll(/\((\d+),\d+\): error (TS\d+)/g)].map(
      ([, line, code]) => `${line} ${code}`,
    ),
  ).toEqual(added.map(([, code], n) => `${first + n} ${code}`));
});
