import { expect, test } from "vitest";
import { planOf } from "./plan.js";

const plan = (causes: Record<string, number[]>) =>
  planOf(Object.entries(causes), ([, objects]) => objects).map(
    ({ cause, freed }) => `${cause[0]} ${freed}`,
  );

test("leads with what frees the most objects, not with what touches the most", () => {
  expect(plan({ wide: [1, 2, 3], other: [1, 2, 3, 4], narrow: [5, 6] })).toEqual([
    "narrow 2",
    "other 3",
    "wide 6",
  ]);
});

test("when nothing frees an object, takes what brings the most nearest to it", () => {
  expect(plan({ a: [1, 2], b: [1, 2], c: [1, 2], d: [3, 4], e: [3, 4] }).slice(0, 2)).toEqual([
    "d 0",
    "e 2",
  ]);
});
