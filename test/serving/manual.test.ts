import { readFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { settingsSchema } from "../../packages/web-server/src/settings/schema.js";
import { root } from "../support/index.js";

test("docs/deploying.md has every setting of the server, with its default", () => {
  const lines = readFileSync(path.join(root, "docs", "deploying.md"), "utf8").split("\n");
  const absent = Object.entries(settingsSchema.entries).filter(([key, { default: usual }]) => {
    const figure = typeof usual === "number" ? String(usual) : "";
    return !lines.some((line) => RegExp(`[\`"]${key}[\`"]`).test(line) && line.includes(figure));
  });
  expect(absent.map(([key]) => key)).toEqual([]);
});
