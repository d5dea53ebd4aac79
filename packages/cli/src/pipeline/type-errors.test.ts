import { formatTypeScript, mapOrigins, typeCheck } from "@pb2ts/emitter/project";
import { sourceFromText } from "@pb2ts/parser";
import { expect, test } from "vitest";
import { carriedFolder } from "../installation.js";
import { locate } from "./finding.js";
import { typeErrorAt } from "./type-errors.js";

const options = { runtimeFolder: carriedFolder };
const wrong = (path: string) => ({ path, text: 'export const n: number = "text";\n' });

test("a tsc error in formatted code lands on its PowerScript line", async () => {
  const source = sourceFromText("first\n\n  second\nthird\n", "main.pbs");
  const emitted = 'let a = (1); a = "text"; ++a;';
  const text = await formatTypeScript(emitted);
  const { errors } = await typeCheck([{ path: "src/main.ts", text }], options);
  const mappings = mapOrigins(
    {
      text: emitted,
      origins: [
        [0, 0],
        [13, 9],
        [25, 16],
      ],
    },
    text,
  );
  expect(mappings).toEqual([
    [1, 1, 0],
    [2, 1, 9],
    [3, 1, 16],
  ]);
  expect(
    errors.map((error) => locate(typeErrorAt(error, source, { mappings }), source)),
  ).toMatchObject([{ code: "PB5002", subject: "TS2322", line: 3, column: 3, endColumn: 9 }]);
});

test("a syntax error in one module hides no type error in another", async () => {
  const files = [
    { path: "src/a.ts", text: "let = = ;" },
    wrong("src/b.ts"),
    wrong("src/skipped.ts"),
  ];
  const { errors, exact } = await typeCheck(files, {
    ...options,
    skip: new Set(["src/skipped.ts"]),
  });
  expect([...new Set(errors.map((error) => error.path))]).toEqual(["src/a.ts", "src/b.ts"]);
  expect(exact).toBe(false);
});

test("checking in batches finds the same errors, across modules too", async () => {
  const text = `export class A {
  size(): number {
    const query = \`
  }\`;
    return query;
  }

  name(): string {
    return 1;
  }
}
`;
  const starts = [
    [1, 1],
    [2, 3],
    [3, 5],
    [5, 5],
    [8, 3],
    [9, 5],
  ] as const;
  const files = [
    {
      path: "src/a.ts",
      text,
      mappings: starts.map(([line, column]) => [line, column, 0] as const),
    },
    { path: "src/b.ts", text: 'import { A } from "./a.js";\nconst n: number = new A().name();\n' },
  ];
  const { errors, exact } = await typeCheck(files, { ...options, batch: 1 });
  const places = errors.map(({ path, line }) => `${path}:${line}`);
  expect([places, exact]).toEqual([["src/a.ts:5", "src/a.ts:9", "src/b.ts:2"], true]);
});
