import { data, type PageObject } from "../data.js";
import { useArrival } from "../place.js";
import { amend, asked, href } from "../route.js";
import { libraries, stateNames, states } from "../states.js";
import { counted, figure, kindName } from "../wording.js";
import { firstOf } from "./lists.js";
import { StateLabel } from "./state-marks.js";

type Order = (a: PageObject, b: PageObject) => number;

const { compare } = new Intl.Collator("en");
const worstFirst: Order = (a, b) =>
  states.indexOf(b.state) - states.indexOf(a.state) || b.errors - a.errors;

const columns: readonly { key: string; label: string; order: Order; numeric?: true }[] = [
  { key: "name", label: "Object", order: (a, b) => compare(a.name, b.name) },
  { key: "kind", label: "Kind", order: (a, b) => compare(a.kind, b.kind) },
  { key: "library", label: "Library", order: (a, b) => compare(a.library, b.library) },
  { key: "", label: "State", order: worstFirst },
  { key: "errors", label: "Errors", order: (a, b) => b.errors - a.errors, numeric: true },
  { key: "warnings", label: "Warnings", order: (a, b) => b.warnings - a.warnings, numeric: true },
  { key: "lines", label: "Lines", order: (a, b) => b.lines - a.lines, numeric: true },
];

const choices = [
  {
    key: "library",
    all: "All libraries",
    options: [...libraries.keys()].map((name) => [name, name]),
  },
  {
    key: "kind",
    all: "All kinds",
    options: [...new Set(data.objects.map(({ kind }) => kind))]
      .sort()
      .map((kind) => [kind, kindName(kind)]),
  },
  { key: "state", all: "All states", options: states.map((state) => [state, stateNames[state]]) },
] as const;

export function Objects() {
  useArrival();
  const set = (key: string, value: string) => amend({ [key]: value, shown: "" });
  const [name, sort, isReversed] = [asked("name"), asked("sort"), asked("reverse") !== ""];
  const { order = worstFirst, numeric } = columns.find(({ key }) => key === sort) ?? {};
  const found = data.objects
    .filter((object) => choices.every(({ key }) => !asked(key) || asked(key) === object[key]))
    .filter((object) => object.name.toLowerCase().includes(name.trim().toLowerCase()))
    .sort(isReversed ? (a, b) => order(b, a) : order);
  // Names start from the least, and figures and states from the most.
  const direction = (!numeric && sort !== "") === isReversed ? "descending" : "ascending";
  const sortBy = (key: string) =>
    amend({ sort: key, reverse: key === sort && !isReversed ? 1 : "" });
  const [shown, more] = firstOf(found, 100, "shown");
  return (
    <main>
      <section class="card">
        <div class="controls">
          <input
            type="search"
            placeholder="Find an object"
            aria-label="Find an object"
            value={name}
            onInput={(event) => set("name", event.currentTarget.value)}
          />
          {choices.map(({ key, all, options }) => (
            <select
              aria-label={key}
              value={asked(key)}
              onChange={(event) => set(key, event.currentTarget.value)}
            >
              <option value="">{all}</option>
              {options.map(([value, label]) => (
                <option value={value}>{label}</option>
              ))}
            </select>
          ))}
          <span class="quiet last" role="status">
            {counted(found.length, "object")}
          </span>
        </div>
        <table>
          <thead>
            <tr>
              {columns.map(({ key, label, numeric: isFigure }) => (
                <th class={isFigure && "number"} aria-sort={key === sort ? direction : undefined}>
                  <button onClick={() => sortBy(key)}>{label}</button>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {shown.map((object) => (
              <tr key={object.module}>
                <td>
                  <a href={href("object", { module: object.module })}>{object.name}</a>
                </td>
                <td class="quiet">{kindName(object.kind)}</td>
                <td class="quiet">{object.library}</td>
                <td>
                  <StateLabel state={object.state} />
                </td>
                {[object.errors, object.warnings, object.lines].map((count) => (
                  <td class="number">{count > 0 && figure(count)}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
        {more}
      </section>
    </main>
  );
}
