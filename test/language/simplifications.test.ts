import { describe, expect, test } from "vitest";
import { runSnippet } from "../support/index.js";
import { converted } from "./checks.js";
import { Dice, seed } from "./dice.js";
import { randomObjectProject } from "./random-objects.js";
import { randomProject } from "./random-programs.js";

const count = Number(process.env.PB2TS_PROGRAMS ?? 30);

describe.for([
  ["random programs", randomProject, 2],
  ["random programs with invalid objects", randomObjectProject, 1],
])("%s", ([, generate, linesEach]) => {
  const { script, objects } = generate(new Dice(seed), count);

  test("print the same with the simplifications on and off", async () => {
    const plain = await runSnippet(script, objects, ["--no-simplify"]);
    expect(plain).toHaveLength(count * linesEach);
    expect(new Set(plain.map((line) => line.split(":")[1])).size).toBeGreaterThan(count / 2);
    expect(await runSnippet(script, objects)).toEqual(plain);
  });

  test("pass the type check when simplified", async () => {
    expect((await converted({ "main.pbs": script, ...objects })).errors).toEqual([]);
  });
});
