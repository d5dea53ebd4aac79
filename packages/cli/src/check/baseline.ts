import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { decodeFile } from "@pb2ts/parser";
import * as v from "valibot";
import { naming } from "../file-errors.js";
import { groups } from "../report/groups.js";
import { shownPath } from "../report/terminal.js";
import { UsageError } from "../usage-error.js";
import type { IdentifiedFinding } from "./fingerprints.js";

const formatVersion = 1;

const baselineSchema = v.object({
  formatVersion: v.literal(formatVersion),
  findings: v.array(
    v.object({ fingerprint: v.string(), count: v.pipe(v.number(), v.integer(), v.minValue(1)) }),
  ),
});

/** How many findings of each fingerprint are accepted. */
export type Baseline = ReadonlyMap<string, number>;

export function readBaseline(file: string): Baseline {
  if (!existsSync(file)) {
    throw new UsageError(`${shownPath(file)} does not exist. --update-baseline writes it.`);
  }
  const text = decodeFile(
    naming("read", file, () => readFileSync(file)),
    undefined,
  ).text;
  try {
    const { findings } = v.parse(baselineSchema, JSON.parse(text));
    return new Map(findings.map(({ fingerprint, count }) => [fingerprint, count]));
  } catch {
    throw new UsageError(`${shownPath(file)} is no baseline, or is from a newer pb2ts.`);
  }
}

/** One entry a line and in a fixed order, so that a review shows what was accepted or fixed. */
export function writeBaseline(file: string, findings: readonly IdentifiedFinding[]): void {
  if (existsSync(file) && !/"fingerprint"|"findings"|^\s*$/.test(readFileSync(file, "utf8"))) {
    throw new UsageError(`${shownPath(file)} is no baseline, so it was not replaced.`);
  }
  const entries = groups(findings, (finding) => finding.fingerprint)
    .map(([{ owner, code, fingerprint }, ...others]) =>
      JSON.stringify({ in: owner, code, fingerprint, count: others.length + 1 }),
    )
    .sort()
    .map((entry) => `\n    ${entry}`);
  const list = entries.length > 0 ? `[${entries.join(",")}\n  ]` : "[]";
  const text = `{\n  "formatVersion": ${formatVersion},\n  "findings": ${list}\n}\n`;
  const temporary = `${file}.writing`;
  naming("write", file, () => {
    mkdirSync(path.dirname(file), { recursive: true });
    try {
      writeFileSync(temporary, text);
      renameSync(temporary, file);
    } finally {
      rmSync(temporary, { force: true });
    }
  });
}

export interface BaselineResult {
  readonly fresh: readonly IdentifiedFinding[];
  /** The number of findings that the baseline accepts. */
  readonly accepted: number;
  /** The number that it lists and that no longer occur. */
  readonly fixed: number;
}

export function applyBaseline(
  findings: readonly IdentifiedFinding[],
  baseline: Baseline,
): BaselineResult {
  const left = new Map(baseline);
  const fresh = findings.filter(({ fingerprint }) => {
    const count = left.get(fingerprint) ?? 0;
    if (count > 0) left.set(fingerprint, count - 1);
    return count === 0;
  });
  const fixed = [...left.values()].reduce((sum, count) => sum + count, 0);
  return { fresh, accepted: findings.length - fresh.length, fixed };
}
