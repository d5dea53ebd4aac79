import type {
  BuiltinState,
  CatalogClass,
  CatalogFunction,
} from "../../packages/analyzer/src/catalog/catalog-types.js";
import { groupBy } from "./names.js";
import type { CatalogReading } from "./read-catalog.js";

const states: readonly BuiltinState[] = ["implemented", "headless", "stub", "missing"];

/** A function's overloads count once, in the worst state among them. */
function namesByState(functions: readonly CatalogFunction[]): Map<BuiltinState, string[]> {
  const names = new Map(states.map((state) => [state, [] as string[]]));
  for (const [name, overloads] of groupBy(functions, (each) => each.name)) {
    const worst = states.findLast((state) => overloads.some((each) => each.state === state));
    names.get(worst ?? "missing")?.push(name);
  }
  return names;
}

function counts(groups: readonly (readonly CatalogFunction[])[]): number[] {
  const tallies = groups.map(namesByState);
  return states.map((state) =>
    tallies.reduce((sum, each) => sum + (each.get(state)?.length ?? 0), 0),
  );
}

function table(heads: readonly string[], rows: readonly (string | number)[][]): string {
  return [heads, heads.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |`).join("\n");
}

function row(title: string, functions: readonly CatalogFunction[]): (string | number)[] {
  return [
    title,
    ...counts([functions]),
    ...listed.map((state) => namesByState(functions).get(state)?.sort().join(", ") ?? ""),
  ];
}

function classSection(home: string, classes: readonly CatalogClass[]): string {
  const rows = classes
    .filter((type) => type.functions.length > 0)
    .sort((a, b) => a.name.localeCompare(b.name, "en"))
    .map((type) => row(type.name, type.functions));
  return `### runtime-${home}\n\n${table(["Class", ...heads, ...listHeads], rows)}`;
}

const heads = ["Implemented", "Headless", "Stub", "Missing"];
const listed: readonly BuiltinState[] = ["stub", "missing"];
const listHeads = ["Which are stubs", "Which are missing"];

export function coveragePage({ catalog, topics }: CatalogReading): string {
  const areas = groupBy(catalog.functions, (each) => `${each.package}: ${topics.get(each)}`);
  const { classes } = catalog;
  const total = (members: (type: CatalogClass) => readonly unknown[]) =>
    classes.flatMap(members).length;
  return `# Coverage of built-ins

\`npm run docs:coverage\` writes this page from the [catalog](catalog.md) and a scan of the runtime's
source. Every built-in here converts and type-checks. What happens when one is called depends on its
state:

| State | A call |
| --- | --- |
| Implemented | runs code that was written for it. [Differences](differences.md) lists where that code departs from PowerBuilder. |
| Headless | does everything except draw. |
| Stub | gives a fixed answer, often a failure, and does nothing. What it is given is lost. |
| Missing | throws \`NotImplementedError\`, unless you [supply the function](converting-again.md#supplying-what-is-missing). |

${table(
  ["", ...heads],
  [
    ["System functions", ...counts([catalog.functions])],
    ["Functions of classes", ...counts(classes.map((type) => type.functions))],
  ],
)}

A name counts once, in the worst state of its overloads, for the class that declares it. The compiler
itself handles IsNull, IsValid, SetNull, UpperBound, LowerBound and ClassName, which are not counted.

The catalog has ${classes.length} classes with ${total((type) => type.properties)} properties and ${total((type) => type.events)} events, ${catalog.eventIds.length} event IDs and
${catalog.enumerations.length} enumerations. Every property holds its value and every event can be triggered; this page does
not measure which of them the runtime acts on or fires.

## System functions

${table(
  ["Package and area", ...heads, ...listHeads],
  [...areas].map(([area, functions]) => row(area, functions)),
)}

## Functions of classes

${[...groupBy(classes, (type) => type.package)].map(([home, own]) => classSection(home, own)).join("\n\n")}
`;
}
