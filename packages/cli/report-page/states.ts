import { data, type PageObject, type State } from "./data.js";

/** From best to worst. */
export const states: readonly State[] = [
  "ready",
  "incomplete",
  "type-errors",
  "errors",
  "left-out",
];

export const stateNames: Readonly<Record<State, string>> = {
  ready: data.typeCheckRan ? "Ready to test" : "Converted",
  incomplete: "Needs a built-in",
  "type-errors": "Type errors",
  errors: "Conversion errors",
  "left-out": "Left out",
};

export type Tally = Readonly<Record<State, number>>;

export function tally(objects: readonly PageObject[]): Tally {
  const counts = { ready: 0, incomplete: 0, "type-errors": 0, errors: 0, "left-out": 0 };
  for (const { state } of objects) counts[state]++;
  return counts;
}

export const overall = tally(data.objects);

/** Each library's objects, in the order of the library list. */
export const libraries = new Map<string, PageObject[]>();
for (const object of data.objects) {
  if (!libraries.get(object.library)?.push(object)) libraries.set(object.library, [object]);
}

export const severityRank = { error: 0, warning: 1, info: 2 };
