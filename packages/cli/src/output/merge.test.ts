import { expect, test } from "vitest";
import { mergeEdits } from "./merge.js";

test("a method added at the end merges with a change to the last line of the one before", () => {
  const text = (result: number, added = "") =>
    `class A {\n  a() {\n    return ${result};\n  }\n${added}}\n`;
  const method = "\n  b() {\n    return 0;\n  }\n";
  expect(mergeEdits(text(1), text(1, method), text(2))).toBe(text(2, method));
});
