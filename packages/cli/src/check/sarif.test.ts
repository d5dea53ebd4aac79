import type { Log } from "sarif";
import { expect, test } from "vitest";
import type { IdentifiedFinding } from "./fingerprints.js";
import { sarifFormat } from "./sarif.js";

test("a log has the worst findings that GitHub takes, each with a region", () => {
  const finding = (severity: "error" | "warning"): IdentifiedFinding => {
    return { code: "PB1007", severity, message: "", owner: "", fingerprint: "f", file: "a.pbt" };
  };
  const findings = [...Array.from({ length: 25_001 }, () => finding("warning")), finding("error")];
  const counts = { errors: 1, warnings: 25_001, baselined: 0, fixed: 0 };
  const text = sarifFormat({
    findings,
    sources: [],
    summaryText: "",
    counts,
    passed: false,
    home: ".",
  });
  const { results = [], invocations } = (JSON.parse(text) as Log).runs[0] ?? {};
  expect([results.length, results.at(-1)?.level]).toEqual([25_000, "error"]);
  expect(results[0]?.locations?.[0]?.physicalLocation?.region).toEqual({ startLine: 1 });
  expect(JSON.stringify(invocations)).toContain("leaves out 2 findings");
});
