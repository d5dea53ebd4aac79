import { readFileSync } from "node:fs";
import path from "node:path";
import pg from "pg";
import { expect, onTestFinished, test } from "vitest";
import { pb2ts, scratchFolder } from "../support/index.js";
import { smokeSources } from "../support/smoke-sources.js";
import { PostgresServer } from "./postgres-server.js";

test("smoke commits nothing on PostgreSQL", async () => {
  const server = await PostgresServer.create();
  const client = new pg.Client(server.url);
  onTestFinished(() => client.end().finally(() => server.remove()));
  await client.connect();
  await client.query("CREATE TABLE parts (name TEXT); INSERT INTO parts VALUES ('nut')");

  const cwd = scratchFolder(smokeSources);
  const { status } = await pb2ts(
    ["smoke", "depot", "--out", "out", "--no-pictures", "--window", "w_stock"],
    { cwd, env: { PB2TS_DATABASE: server.url, DEPOT_PASSWORD: "sesame" } },
  );
  expect(status).toBe(0);
  // The window itself saw two rows.
  expect(readFileSync(path.join(cwd, "out", "pb2ts-smoke.json"), "utf8")).toContain("bolt 2");
  expect((await client.query("SELECT name FROM parts")).rows).toEqual([{ name: "nut" }]);
});
