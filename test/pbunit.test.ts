import { readFileSync, symlinkSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { node, pb2ts, root, scratchFolder, writeInto } from "./support/index.js";

interface JsonReport {
  readonly testResults: readonly {
    readonly name: string;
    readonly assertionResults: readonly {
      readonly title: string;
      readonly status: string;
      readonly failureMessages: readonly string[];
    }[];
  }[];
}

/** Converts libraries of fixtures/pbunit, and does what `npm test` does in the output. */
async function convertAndTest(...libraries: string[]) {
  const cwd = scratchFolder();
  const out = path.join(cwd, "shop");
  const inputs = libraries.map((library) => path.join(root, "fixtures", "pbunit", library));
  const converted = await pb2ts(["convert", ...inputs, "--out", out]);
  expect([converted.status, converted.stderr]).toEqual([0, ""]);

  // In place of npm install.
  writeInto(out, { "node_modules/.keep": "" });
  symlinkSync(path.join(out, "runtime"), path.join(out, "node_modules", "@pb2ts"), "junction");
  symlinkSync(path.join(root, "node_modules"), path.join(cwd, "node_modules"), "junction");

  const vitest = path.join(root, "node_modules", "vitest", "vitest.mjs");
  const flags = ["--reporter", "json", "--outputFile", "results.json"];
  const { status, stdout } = await node([vitest, "run", "n_", ...flags], { cwd: out });
  const report = JSON.parse(readFileSync(path.join(out, "results.json"), "utf8")) as JsonReport;
  const tests = report.testResults.flatMap(({ name, assertionResults }) =>
    assertionResults.map((each) => ({
      ...each,
      title: `${path.basename(name, ".test.ts")}.${each.title}`,
    })),
  );
  return {
    status,
    printed: stdout.split(/\r?\n/),
    outcomes: Object.fromEntries(tests.map((each) => [each.title, each.status])),
    failuresOf: (title: string) => tests.find((each) => each.title === title)?.failureMessages,
  };
}

const about = (printed: string[], title: string): string[] =>
  printed.filter((line) => line.startsWith(`${title}: `)).map((line) => line.split(": ")[1] ?? "");

test("a classic PBUnit suite runs under Vitest", async () => {
  const { status, printed, outcomes, failuresOf } = await convertAndTest(
    "classic",
    "cases",
    "framework",
  );
  expect(status).toBe(1);
  expect(outcomes).toEqual({
    "n_basket_case.test_starts_with_two": "passed",
    "n_basket_tests.test_fails_twice": "failed",
    "n_basket_tests.test_halts": "failed",
    "n_basket_tests.test_null_object": "failed",
    "n_basket_tests.test_starts_with_two": "passed",
    "n_delivery_tests.test_waits": "passed",
    "n_shop_tests.test_buy": "passed",
    "n_shop_tests.test_sell": "passed",
    "n_shop_tests.test_steal": "skipped",
  });

  // Each has the PowerScript's places, and then a stack that starts in the test's own module.
  const place = (script: string, line: number, fileLine: number): string =>
    String.raw`\n  in n_basket_tests\.${script}, line ${line} \(.*n_basket_tests\.sru:${fileLine}:\d+\)`;
  const stack = String.raw`\n +at .*n_basket_tests\.ts:`;
  expect(failuresOf("n_basket_tests.test_fails_twice")).toEqual([
    expect.stringMatching(
      `^AssertionError: too many items${place("test_fails_twice", 2, 19)}${stack}`,
    ),
    expect.stringMatching(
      `^AssertionError: not empty${place("of_check_empty", 1, 36)}${place("test_fails_twice", 3, 20)}${stack}`,
    ),
  ]);
  expect(failuresOf("n_basket_tests.test_null_object")).toEqual([
    expect.stringMatching(`^NullObjectError: .*\\(error 2\\)${place("test_null_object", 2, 24)}`),
  ]);
  expect(failuresOf("n_basket_tests.test_halts")).toEqual([
    expect.stringMatching(/^Error: The test ran HALT\.\n {2}in n_basket_tests\.test_halts, line 1/),
  ]);

  expect(about(printed, "teardown").sort(), "once a test, however it ends").toEqual(
    Object.keys(outcomes)
      .filter((title) => title.startsWith("n_basket"))
      .sort(),
  );
  expect(about(printed, "shop").join()).toBe("opens,buys,closes,opens,sells,closes,opens,closes");
  expect(about(printed, "parcel")).toEqual(["arrives", "is opened"]);
});

test("a PBUnit2025 test runs where the Open event calls the runner", async () => {
  const { status, printed, outcomes } = await convertAndTest("runner", "framework");
  expect([status, outcomes]).toEqual([0, { "n_till_tests.test_is_open": "passed" }]);
  expect(about(printed, "till")).toEqual(["counted"]);
  expect(about(printed, "runner")).toEqual([]);
});
