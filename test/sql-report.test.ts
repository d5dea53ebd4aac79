import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import type { Report } from "../packages/cli/src/index.js";
import { SOURCES } from "./databases/check.suite.js";
import { pb2ts, scratchFolder } from "./support/index.js";

test("the report lists each statement with what it uses, and check those that cannot be translated", async () => {
  const extra = `ls = "UPDATE parts SET qty = 0"
EXECUTE IMMEDIATE :ls;
ls = "DELETE FROM parts WHERE id = " + String(ll)
EXECUTE IMMEDIATE :ls;`;
  const cwd = scratchFolder({ ...SOURCES, "main.pbs": SOURCES["main.pbs"] + extra });
  await pb2ts(["convert", ".", "--out", "out", "--no-type-check"], { cwd });
  const { sql } = JSON.parse(
    readFileSync(path.join(cwd, "out", "pb2ts-report.json"), "utf8"),
  ) as Report;
  const at = (line: number) => sql.find((each) => each.object === "main" && each.line === line);
  expect(sql).toHaveLength(10);
  expect(at(3)).toMatchObject({
    kind: "embedded",
    tables: ["dbo.parts"],
    writes: [],
    columns: ["dbo.parts.name", "dbo.parts.qty"],
    constructs: ["TOP", "[name]"],
  });
  expect(at(8)).toMatchObject({ procedures: ["restock"] });
  expect(at(11)).toMatchObject({ kind: "dynamic", writes: ["parts"], columns: ["parts.qty"] });
  expect(sql.find(({ kind }) => kind === "datawindow")).toMatchObject({
    object: "d_parts",
    line: 4,
    columns: ["gone.id"],
  });

  const { stdout } = await pb2ts(["check", ".", "--no-type-check", "--format", "compact"], { cwd });
  expect(stdout.split("\n").filter((line) => line.includes("PB520"))).toEqual([
    "main.pbs:7:1: warning PB5200: Cannot translate PATINDEX() from sqlserver to PostgreSQL.",
  ]);

  const absent = await pb2ts(["check", ".", "--no-type-check", "--database", "sqlite:absent.db"], {
    cwd,
  });
  expect([absent.status, existsSync(path.join(cwd, "absent.db"))]).toEqual([2, false]);
});
