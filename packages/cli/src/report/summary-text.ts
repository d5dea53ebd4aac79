import type { Conversion } from "../pipeline/convert-project.js";
import { needsOf } from "./dependencies.js";
import { causesOf, summaryOf } from "./report.js";
import { counted, figure, printable } from "./terminal.js";

/** What converted, and the commonest causes of what did not. */
export function summaryText(conversions: readonly Conversion[]): string {
  const summary = summaryOf(conversions);
  const checked = conversions.every((conversion) => conversion.typeCheckRan)
    ? `${figure(summary.typeChecked)} type-checked`
    : "types not checked";
  const also = (count: number, what: string) => (count > 0 ? `, ${figure(count)} ${what}` : "");
  const lines = [
    `${counted(summary.objects, "object")}: ${figure(summary.parsed)} parsed, ` +
      `${figure(summary.converted)} converted, ${checked}${also(summary.leftOut, "left out")}.`,
    `${counted(summary.builtinCalls, "call")} to built-ins: ` +
      `${figure(summary.builtinCallsMissing)} missing${also(summary.builtinCallsSupplied, "supplied")}` +
      `${also(summary.builtinCallsStub, "to stubs")}.`,
  ];
  const files = needsOf(conversions).filter(({ kind }) => kind === "picture" || kind === "file");
  const absent = files.filter(({ found }) => !found).length;
  if (files.length > 0) {
    const found = figure(files.length - absent);
    lines.push(`${counted(files.length, "named file")}: ${found} found, ${figure(absent)} absent.`);
  }

  const causes = causesOf(conversions.flatMap((conversion) => conversion.findings))
    .filter((cause) => cause.severity === "error" && cause.objects.length > 0)
    .slice(0, 5);
  if (causes.length > 0) lines.push("Commonest errors:");
  for (const { code, message, objects } of causes) {
    const example = message.split("\n")[0]?.slice(0, 100);
    lines.push(`${counted(objects.length, "object").padStart(15)}  ${code}  ${example}`);
  }
  if (causes[0]) lines.push(`For the cause and what to do: pb2ts explain ${causes[0].code}`);
  return printable(`${lines.join("\n")}\n`);
}
