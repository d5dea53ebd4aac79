import { data, type PageStatement } from "../data.js";
import { useArrival } from "../place.js";
import { amend, asked, href } from "../route.js";
import { counted, figure } from "../wording.js";
import { firstOf, Row } from "./lists.js";

const KINDS = { embedded: "Embedded", datawindow: "DataWindow", dynamic: "Dynamic" };

/** A list by which the statements can be narrowed. */
interface Facet {
  readonly key: string;
  readonly title: string;
  readonly namesIn: (statement: PageStatement) => readonly string[];
}

const facets: readonly Facet[] = [
  { key: "problem", title: "Problems", namesIn: ({ problem }) => (problem ? [problem] : []) },
  { key: "construct", title: "Vendor-only constructs", namesIn: ({ constructs }) => constructs },
  { key: "table", title: "Tables", namesIn: ({ tables }) => tables },
  { key: "column", title: "Columns", namesIn: ({ columns }) => columns },
  { key: "procedure", title: "Procedures", namesIn: ({ procedures }) => procedures },
  { key: "object", title: "Objects", namesIn: ({ object }) => [data.objects[object]?.name ?? ""] },
];

function FacetList({ facet, statements }: { facet: Facet; statements: readonly PageStatement[] }) {
  const { key, title, namesIn } = facet;
  const counts = new Map<string, number>(asked(key) ? [[asked(key), 0]] : []);
  for (const name of statements.flatMap(namesIn)) counts.set(name, (counts.get(name) ?? 0) + 1);
  const isChosen = (name: string) => name === asked(key);
  const names = [...counts].sort(
    (a, b) => Number(isChosen(b[0])) - Number(isChosen(a[0])) || b[1] - a[1],
  );
  const [shown, more] = firstOf(names, 8, `${key}s`);
  if (names.length === 0) return null;
  return (
    <section class="card facet">
      <h2>
        {title} <span class="badge">{figure(names.length)}</span>
      </h2>
      {shown.map(([name, count]) => (
        <button
          class="columns"
          aria-pressed={isChosen(name)}
          onClick={() => amend({ [key]: isChosen(name) ? "" : name, shown: "" })}
        >
          <code class="what" title={name}>
            {name}
          </code>
          <span class="number quiet">{figure(count)}</span>
        </button>
      ))}
      {more}
    </section>
  );
}

function Statement({ statement, number }: { statement: PageStatement; number: number }) {
  const { object, line, kind, text, problem, tables, writes, columns, procedures, constructs } =
    statement;
  const { name, module } = data.objects[object] ?? {};
  const lists = [
    ["Reads", tables.filter((table) => !writes.includes(table))],
    ["Changes", writes],
    ["Columns", columns],
    ["Procedures", procedures],
    ["Vendor-only", constructs],
  ] as const;
  const summary = (
    <span class="columns statement">
      <span class="what">
        {name} <small>{line}</small>
      </span>
      <code class="what">{text.slice(0, 200)}</code>
      <span class={problem ? "state errors" : "quiet"}>{problem ? "Problem" : KINDS[kind]}</span>
    </span>
  );
  return (
    <Row number={number} wanted={-1} summary={summary}>
      {problem && <p>{problem}</p>}
      <pre class="sql">{text}</pre>
      {lists.map(
        ([label, names]) =>
          names.length > 0 && (
            <p>
              <span class="quiet">{label}:</span> {names.join(", ")}
            </p>
          ),
      )}
      <a href={href("object", { module, line })}>Show it in {name}</a>
    </Row>
  );
}

export function Sql() {
  useArrival();
  const sought = asked("q").trim().toLowerCase();
  const matching = [...data.sql.entries()].filter(
    ([, statement]) =>
      facets.every(({ key, namesIn }) => !asked(key) || namesIn(statement).includes(asked(key))) &&
      (!asked("kind") || statement.kind === asked("kind")) &&
      (!sought || statement.text.toLowerCase().includes(sought)),
  );
  const statements = matching.map(([, statement]) => statement);
  const [shown, more] = firstOf(matching, 100, "shown");
  const objects = new Set(statements.map(({ object }) => object)).size;
  return (
    <main class="sql-view">
      <section class="card">
        <div class="controls">
          <input
            type="search"
            placeholder="Find in the SQL"
            aria-label="Find in the SQL"
            value={asked("q")}
            onInput={(event) => amend({ q: event.currentTarget.value, shown: "" })}
          />
          <select
            aria-label="Kind"
            value={asked("kind")}
            onChange={(event) => amend({ kind: event.currentTarget.value, shown: "" })}
          >
            <option value="">All kinds</option>
            {Object.entries(KINDS).map(([kind, label]) => (
              <option value={kind}>{label}</option>
            ))}
          </select>
          <span class="quiet last" role="status">
            {counted(statements.length, "statement")} in {counted(objects, "object")}
          </span>
        </div>
        <p class="quiet">SQL that a script puts together as it runs is not listed.</p>
        {shown.map(([number, statement]) => (
          <Statement key={number} statement={statement} number={number} />
        ))}
        {more}
      </section>
      <div class="stack">
        {facets.map((facet) => (
          <FacetList facet={facet} statements={statements} />
        ))}
      </div>
    </main>
  );
}
