import { disconnect } from "@pb2ts/runtime-sql";
import { expect, test } from "vitest";
import { pb2ts, scratchFolder } from "../support/index.js";
import { connected, partCount, PARTS, setUp } from "./script.js";
import type { Target } from "./script.js";

export const SOURCES = {
  "main.pbs": `string ls
long ll
SELECT TOP 1 [name] + :ls INTO :ls FROM dbo.parts WHERE qty > :ll OR :ls IS NULL;
SELECT colour INTO :ls FROM parts;
DELETE FROM parts;
EXECUTE IMMEDIATE "DELETE FROM parts; DROP TABLE parts";
SELECT PATINDEX('%a%', name) INTO :ll FROM parts;
DECLARE p PROCEDURE FOR restock @id = :ll;
EXECUTE IMMEDIATE "CREATE TABLE notes (id int)";
INSERT INTO notes VALUES (1);
`,
  "d_parts.srd": `release 12;
datawindow(processing=0)
table(column=(type=long name=id)
 retrieve="SELECT id FROM gone WHERE id = :id // by key" arguments=(("id", number)))
text(band=header text="Id" name=t)`,
  "pb2ts.config.json": '{ "runtime": { "sqlDialect": "sqlserver" } }',
};

/** `pb2ts check --database`. `url` names the target's database. */
export function checkSuite(target: Target, url: string): void {
  test("the database's refusals are reported at their lines, and nothing is run", async () => {
    const transaction = connected(target);
    setUp(transaction, ...PARTS);
    const cwd = scratchFolder(SOURCES);
    const { status, stdout, stderr } = await pb2ts(
      ["check", ".", "--database", url, "--format", "compact"],
      { cwd },
    );
    const refusals = stdout
      .split("\n")
      .filter((line) => line.includes("PB520"))
      .sort();
    expect(refusals, stderr).toEqual([
      expect.stringMatching(/^d_parts.srd:4:2: error PB5201: .*gone/),
      expect.stringMatching(/^main.pbs:4:1: error PB5201: .*colour/),
      expect.stringMatching(/^main.pbs:7:1: error PB5201: Cannot translate PATINDEX/),
      expect.stringMatching(/^main.pbs:8:1: error PB5201: .*procedure/),
    ]);
    expect([status, partCount(transaction)]).toEqual([1, 3]);
    disconnect(transaction);
  });
}
