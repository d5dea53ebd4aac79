import fc from "fast-check";
import { expect, test } from "vitest";
import {
  parseSql,
  SOURCE_DIALECTS,
  translateSql,
  usesOf,
} from "../../../packages/parser/src/sql/index.js";
import type { SqlCatalog } from "../../../packages/parser/src/sql/index.js";
import { CHANGES, EXAMPLES } from "../../databases/dialect-examples.js";
import { check, mutantsOf } from "./mutants.js";

const columns = Object.entries({
  id: "integer",
  name: "string",
  seen: "datetime",
  pay: "decimal",
} as const);
const catalog: SqlCatalog = {
  schema: () => undefined,
  table: (_, name) => ({
    path: [name],
    columns: columns.map(([column, type]) => ({ name: column, type })),
  }),
};

test("mutated SQL gives a translation, or a message that points into the text", () => {
  const texts = [
    ...Object.values(EXAMPLES)
      .flat()
      .map(([query]) => query),
    ...Object.values(CHANGES).flat(2),
  ];
  const words =
    "'|\"|[|]|(|)|{|,|;|.|?|\0|/*|--|(+)|*=| NOT | NULL | SELECT | FROM | JOIN | UNION | CASE | IF |+|-|constructor(";
  const dialects = fc.constantFrom(...SOURCE_DIALECTS);
  const targets = fc.constantFrom("postgresql" as const, "sqlite" as const);
  check(
    fc.property(mutantsOf(texts, words.split("|")), dialects, targets, (text, from, to) => {
      const { statements, fault } = parseSql(text, from);
      expect(statements === undefined).toBe(fault !== undefined);
      if (fault) expect(fault.offset >= 0 && fault.offset <= text.length).toBe(true);
      const translated = translateSql(text, { from, to, catalog });
      if (translated.refusal !== undefined) expect(translated.refusal).toMatch(/^Cannot /);
      else
        for (const { parts, slots } of translated.statements)
          expect(parts).toHaveLength(slots.length + 1);
      expect(() => usesOf(statements ?? [], from)).not.toThrow();
    }),
  );
});

const nest = (open: string, close: string, depth: number) =>
  `SELECT ${open.repeat(depth)}name${close.repeat(depth)} FROM t`;

test.for([
  ["parentheses", nest("(", ")", 100_000), "nested deeper"],
  ["unclosed parentheses", nest("(", "", 100_000), "nested deeper"],
  ["NOT", nest("NOT ", "", 100_000), "nested deeper"],
  ["signs", nest("- ", "", 100_000), "nested deeper"],
  ["CASE", nest("CASE WHEN a THEN ", " END", 100_000), "nested deeper"],
  ["a sum", nest("", " + 1", 100_000), "nested deeper"],
  ["joins", `SELECT 1 FROM t${" JOIN t".repeat(100_000)}`, "nested deeper"],
  ["escapes", `SELECT 1 FROM ${"{oj ".repeat(100_000)}`, "nested deeper"],
  ["conditions that double", nest("IF ", " THEN 1 ELSE 2 ENDIF", 60), "grows too large"],
  ["operands that double", nest("STUFF(", ", 1, 1, 'a')", 60), "grows too large"],
  ["length", `SELECT '${"a".repeat(5_000_000)}'`, "longer than"],
])("SQL that goes too far in its %s gets a message", ([, text = "", message = ""]) => {
  expect(translateSql(text, { from: "anywhere", to: "sqlite", catalog }).refusal).toContain(
    message,
  );
});

test.for([
  nest("", " + 'a'", 450),
  nest("CASE WHEN id = 1 THEN ", " END", 190),
  nest("(SELECT ", ")", 95),
  `SELECT 1 FROM t WHERE id IN (${"1, ".repeat(20_000)}2)${" OR id = 1".repeat(5000)}`,
])("SQL that is large but within the limits is translated (%#)", (text) => {
  expect(translateSql(text, { from: "ase", to: "postgresql", catalog }).refusal).toBeUndefined();
});
