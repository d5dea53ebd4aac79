import { afterEach, expect, test, vi } from "vitest";

afterEach(() => {
  vi.doUnmock("oxfmt");
  vi.resetModules();
});

test("an oxfmt that cannot load leaves the work to Prettier", async () => {
  const format = vi.fn(() => Promise.reject(new Error("Cannot find native binding.")));
  vi.doMock("oxfmt", () => ({ format }));
  const { formatModule } = await import("./format.js");
  expect([await formatModule("a( 1 )"), await formatModule("b( 2 )")]).toEqual([
    "a(1);\n",
    "b(2);\n",
  ]);
  expect(format).toHaveBeenCalledOnce();
});

test("oxfmt is not given what would overflow its stack, or what Prettier is asked for", async () => {
  const format = vi.fn((_: string, code: string) => Promise.resolve({ code, errors: [] }));
  vi.doMock("oxfmt", () => ({ format }));
  vi.doMock("prettier/standalone", () => ({ format: () => "Prettier's" }));
  const { formatModule } = await import("./format.js");
  const deep = [
    `${"f(".repeat(101)}${")".repeat(101)};\n`,
    `if (a)\n b();\n${"else if (a)\n b();\n".repeat(601)}`,
    `x = ${"a ? b : ".repeat(601)}c;\n`,
  ];
  for (const text of deep) await formatModule(text);
  await formatModule("a();\n", "prettier");
  expect(format).not.toHaveBeenCalled();
  await formatModule("x = a ? b : c;\n".repeat(2000));
  expect(format).toHaveBeenCalledOnce();
  vi.doUnmock("prettier/standalone");
});

test("a syntax error is Prettier's", async () => {
  const { formatModule } = await import("./format.js");
  await expect(formatModule("a(")).rejects.toThrow(SyntaxError);
});
