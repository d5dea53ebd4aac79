import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import Database from "libsql";
import { expect, test } from "vitest";
import type { SmokeReport } from "../packages/cli/src/smoke/results.js";
import { pb2ts, scratchFolder } from "./support/index.js";
import { smokeSources } from "./support/smoke-sources.js";

const cwd = scratchFolder(smokeSources);
const database = new Database(path.join(cwd, "depot.db"));
database.exec("CREATE TABLE parts (name TEXT); INSERT INTO parts VALUES ('nut')");

const read = (out: string, name: string) => readFileSync(path.join(cwd, out, name), "utf8");
const reportIn = (out: string) => JSON.parse(read(out, "pb2ts-smoke.json")) as SmokeReport;

function smoke(out: string, password: string, ...flags: string[]) {
  const env = { PB2TS_DATABASE: "sqlite:depot.db", DEPOT_PASSWORD: password };
  return pb2ts(["smoke", "depot", "--out", out, "--no-pictures", ...flags], { cwd, env });
}

test("each window is tried past the login, and nothing is left behind", async () => {
  const { status, stdout } = await smoke("all", "sesame");
  expect(stdout).toContain("3 of 5 windows opened.");
  expect(status).toBe(1);
  const report = reportIn("all");
  expect(report).toMatchObject({
    formatVersion: 1,
    summary: { windows: 5, opened: 3 },
    startUp: { failures: [] },
    leftOut: [
      { name: "w_base", reason: "ancestor" },
      { name: "w_endless", reason: "skipped" },
    ],
    causes: [
      { kind: "runtime", windows: [{ name: "w_null", at: { routineName: "open", line: 2 } }] },
      { kind: "database", windows: [{ name: "w_query", at: { objectName: "w_query", line: 2 } }] },
    ],
  });
  expect(report.windows.find(({ name }) => name === "w_stock")?.notes).toEqual([
    'Message box "Stock": <ann> bolt 2 w_frame Answered No.',
  ]);
  expect(read("all", "pb2ts-smoke.html")).toContain("&#60;ann&#62;");
  expect(database.prepare("SELECT name FROM parts").raw().all()).toEqual([["nut"]]);
  expect(existsSync(path.join(cwd, "left.txt"))).toBe(false);
});

test("a window that never ends is stopped, and its script is named", async () => {
  await smoke("endless", "sesame", "--window", "w_endless", "--time-limit", "3");
  expect(reportIn("endless").windows).toMatchObject([
    {
      name: "w_endless",
      opened: false,
      failures: [{ kind: "time", trace: [{ objectName: "w_endless", routineName: "open" }] }],
    },
  ]);
});

test("a wrong password is tried only once, and is not shown", async () => {
  const { status, stderr } = await smoke("refused", "barley");
  expect(stderr).toContain("Wrong password ***");
  expect(stderr).toContain("w_login did not accept the login");
  expect(stderr).not.toContain("[1/5]");
  expect(status).toBe(2);
});
