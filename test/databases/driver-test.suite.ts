import { testDriver } from "@pb2ts/runtime-sql/check";
import { disconnect } from "@pb2ts/runtime-sql";
import { expect, test } from "vitest";
import { connected, textOf } from "./script.js";
import type { Target } from "./script.js";

/** What `pb2ts test-database` runs. `names` is a query for the names of the database's tables and procedures. */
export function driverTestSuite(target: Target, url: string, names: string, skipped = 0): void {
  test("the driver passes its own test, which leaves nothing behind", () => {
    const results: { outcome: string }[] = [];
    expect(testDriver(url, (result) => results.push(result))).toBeUndefined();
    expect(results.filter(({ outcome }) => outcome === "failed")).toEqual([]);
    expect(results.filter(({ outcome }) => outcome === "passed")).toHaveLength(14 - skipped);
    const transaction = connected(target);
    const left = {
      values: [],
      parts: [`SELECT count(*) FROM (${names}) n WHERE name LIKE 'pb2ts_test%'`],
    };
    expect(textOf(transaction, left)).toBe("0");
    disconnect(transaction);
  });
}
