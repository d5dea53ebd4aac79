import { ProjectIndex } from "@pb2ts/analyzer";
import { sourceFromText } from "@pb2ts/parser";
import { expect, test } from "vitest";
import { compileObject, declareObject, parseObject } from "./compile-object.js";
import { packModule } from "./packed-module.js";

async function moduleOf(text: string) {
  const source = sourceFromText(text, "main.pbs");
  const parsed = parseObject(source);
  const index = new ProjectIndex([declareObject(source, parsed)]);
  const module = await compileObject(source, parsed, index, { format: false });
  return { ...module, reliance: { ...module.reliance, keys: [] } };
}

test("packed modules read as they did, in any order", async () => {
  const modules = [await moduleOf('MessageBox("Zoë", "中")'), await moduleOf("return")];
  const packed = modules.map(packModule);
  expect([...packed, ...packed].map((each) => ({ ...each }))).toEqual([...modules, ...modules]);
});
