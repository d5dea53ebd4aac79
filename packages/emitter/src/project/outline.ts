import type { Mapping } from "./source-map.js";

/**
 * A formatted module without the statements of its functions and methods, which is all that other
 * modules' types depend on. Whatever does not look as expected stays.
 */
export function outlineOf(text: string, mappings: readonly Mapping[]): string {
  const lines = text.split("\n");
  const kept: string[][] = [];
  let from = 0;
  for (let at = 0; at < mappings.length; at++) {
    const [line = 0, column = 0] = mappings[at] ?? [];
    const [first = 0, firstColumn] = mappings[at + 1] ?? [];
    // A class has no result type, so its members come next.
    if (firstColumn !== column + 2 || !hasResultType(lines.slice(line - 1, first - 1))) continue;
    while ((mappings[at + 1]?.[1] ?? 0) > column) at++;
    const last = mappings[at]?.[0] ?? 0;
    const tail = lines.slice(last, (mappings[at + 1]?.[0] ?? Infinity) - 1);
    const closing = `${" ".repeat(column - 1)}}`;
    // A second one would stand in a string or a comment.
    if (tail.filter((each) => each === closing).length !== 1) continue;
    kept.push(lines.slice(from, first - 1));
    from = last + tail.indexOf(closing);
  }
  return [...kept.flat(), ...lines.slice(from)].join("\n");
}

function hasResultType(header: readonly string[]): boolean {
  return /\): .* \{$/.test(header.find((line) => line.endsWith(" {")) ?? "");
}
