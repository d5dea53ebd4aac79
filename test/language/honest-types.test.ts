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

const mistakes = {
  "a misspelt method": ['account.of_depost("a", 1);', "TS2551"],
  "a misspelt built-in method": ["account.ids_entries.rowCont();", "TS2551"],
  "a wrong argument type": ["account.of_deposit(1, 1);", "TS2345"],
  "an unguarded null": ['account.of_deposit("a", 1) + 1;', "TS2531"],
  "an unguarded object": ["account.getParent().className();", "TS2533"],
  "a null for a variable that never has one": ["account.il_count = null;", "TS2322"],
  "a private variable": ["account.idc_balance.toString();", "TS2341"],
};

test("mistakes that are edited into converted code fail the type check, and nothing else does", async () => {
  const { out, errors, report, read } = await converted({ "n_account.sru": account });
  expect(errors).toEqual([]);
  const { module } = report.objects[0];
  const before = `${read(module)}\nexport function edited(account: n_account): void {`;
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
