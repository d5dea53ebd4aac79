import { diff3Merge } from "node-diff3";

const conflictStart = "<<<<<<< edited";
const conflictEnd = ">>>>>>> converted";

/** Merges the user's edits and a new conversion, line by line, marking conflicts as git does. */
export function mergeEdits(base: string, edited: string, converted: string): string {
  const texts = [edited, base, converted].map((text) => text.split("\n"));
  const [ours = [], original = [], theirs = []] = texts;
  // The comparison slows with the square of the repeated lines, so it gets only what differs.
  const shortest = Math.min(...texts.map((lines) => lines.length));
  const agree = (index: number) => texts.every((lines) => lines.at(index) === ours.at(index));
  let head = 0;
  while (head < shortest && agree(head)) head++;
  let tail = 0;
  while (head + tail < shortest && agree(-1 - tail)) tail++;
  // What is added at the end of a block must be able to line up after that block's last lines.
  tail = Math.max(0, tail - 5);
  const middle = (lines: string[]) => lines.slice(head, lines.length - tail);

  const merged = diff3Merge(middle(ours), middle(original), middle(theirs)).flatMap(
    ({ ok, conflict }) =>
      conflict ? [conflictStart, ...conflict.a, "=======", ...conflict.b, conflictEnd] : (ok ?? []),
  );
  return [...ours.slice(0, head), ...merged, ...ours.slice(ours.length - tail)].join("\n");
}

/** The line of the first conflict that is still marked in a text. */
export function firstConflictLine(text: string): number | undefined {
  const index = text.split("\n").indexOf(conflictStart);
  return index < 0 ? undefined : index + 1;
}
