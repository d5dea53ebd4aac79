import { expect, test } from "vitest";
import { outlineOf } from "./outline.js";

/** A mapping for each line that ends in a star. */
function outline(marked: string): string {
  const mappings = marked
    .split("\n")
    .flatMap((line, n) => (line.endsWith("*") ? [[n + 1, line.search(/\S/) + 1, 0] as const] : []));
  return outlineOf(marked.replace(/\*$/gm, ""), mappings);
}

test("drops the statements of what has a result type, and nothing else", () => {
  const text = `export class A {*
  size = 1;*
  grow(*
    by: number,
  ): void {
    if (by > 0) {*
      this.size += by;*
    }
  }
  inferred() {*
    return 1;*
  }
}
export function f(): string {*
  return "";*
}
`;
  expect(outline(text)).toBe(text.replace(/ {4}if[^]*? {4}}\n| {2}return "";\*\n|\*$/gm, ""));
});

test("keeps a body whose end cannot be told from a string's line", () => {
  const text = "function f(): string {*\n  return `*\n}\n`;\n}\n";
  expect(outline(text)).toBe(text.replaceAll("*", ""));
});
