import { data, type DependencyKind, type PageDependency } from "../data.js";
import { useArrival } from "../place.js";
import { asked } from "../route.js";
import { counted, figure } from "../wording.js";
import { firstOf, Places, Row } from "./lists.js";

interface Group {
  readonly kind: DependencyKind;
  readonly title: string;
  readonly note: string;
  /** What to say when there is none. */
  readonly none: string;
  readonly items: readonly PageDependency[];
}

function group(kind: DependencyKind, title: string, note: string): Group {
  const isCalled = kind === "dll" || kind === "builtin" || kind === "stub";
  const none = isCalled ? "None is called." : "None is named in the sources.";
  return { kind, title, note, none, items: data.dependencies.filter((each) => each.kind === kind) };
}

export const dependencyGroups = [
  group(
    "dll",
    "DLLs",
    "Those whose functions are called. Each must be present where the program runs, or be supplied in TypeScript.",
  ),
  group(
    "assembly",
    ".NET assemblies",
    "No .NET code is run. Each needs a stand-in in src/supplied.ts.",
  ),
  group(
    "ole",
    "OLE servers",
    "Those that scripts name in a literal. Each needs a stand-in in src/supplied.ts.",
  ),
  group(
    "database",
    "Databases",
    "The DBMS values that scripts assign as literals. One read from a file is not seen.",
  ),
  group(
    "builtin",
    "Missing built-ins",
    "A call throws until the built-in is written in src/supplied.ts.",
  ),
  group("stub", "Stubs", "Built-ins that give a fixed answer and do nothing."),
  group(
    "picture",
    "Pictures",
    "Those found are copied to files/. An absent one leaves a blank. * is a part that a script computes.",
  ),
  group(
    "file",
    "Other files",
    "Those found are copied to files/. One that the program writes itself may well be absent.",
  ),
];

/** Windows brings many DLLs itself, so one that is not among the sources' files is no fault. */
function isAbsent({ kind, found }: PageDependency): boolean {
  return found === false && kind !== "dll";
}

export function GroupCount({ items }: Pick<Group, "items">) {
  const absent = items.filter(isAbsent).length;
  return (
    <span class="badge">
      {figure(items.length)}
      {absent > 0 && `, ${figure(absent)} absent`}
    </span>
  );
}

export function DependencyName(item: PageDependency) {
  return (
    <span class="named">
      <code class="what" title={item.name}>
        {item.name}
      </code>
      {item.supplied && <span class="state ready">Supplied</span>}
      {item.found && <span class="state ready">Found</span>}
      {isAbsent(item) && <span class="state incomplete">Absent</span>}
    </span>
  );
}

function GroupCard({ title, note, none, kind, items, wanted }: Group & { wanted: number }) {
  const numberOf = (item: PageDependency) => data.dependencies.indexOf(item);
  const position = items.findIndex((item) => item === data.dependencies[wanted]);
  const [shown, more] = firstOf(items, 15, `${kind}s`, position);
  const isWanted = wanted < 0 && asked("kind") === kind;
  return (
    <section class="card">
      <h2 tabIndex={-1} data-wanted={isWanted || undefined}>
        {title} <GroupCount items={items} />
      </h2>
      <p class="quiet">{note}</p>
      {items.length === 0 && <p>{none}</p>}
      {shown.map((item) => (
        <Row
          number={numberOf(item)}
          wanted={wanted}
          summary={
            <span class="columns">
              <DependencyName {...item} />
              <span class="number quiet">
                {item.members.length > 0 && `${counted(item.members.length, "function")}, `}
                {counted(item.places.length, "object")}
              </span>
            </span>
          }
        >
          {item.members.length > 0 && <p class="quiet">{item.members.join(", ")}</p>}
          <Places places={item.places} row={numberOf(item)} />
        </Row>
      ))}
      {more}
    </section>
  );
}

export function Dependencies() {
  useArrival();
  const wanted = data.dependencies.findIndex(
    ({ kind, name }) => kind === asked("kind") && name === asked("name"),
  );
  return (
    <main class="halves">
      {[dependencyGroups.slice(0, 5), dependencyGroups.slice(5)].map((column) => (
        <div class="stack">
          {column.map((each) => (
            <GroupCard {...each} wanted={wanted} />
          ))}
        </div>
      ))}
    </main>
  );
}
