import { data } from "../data.js";
import { useArrival } from "../place.js";
import { href } from "../route.js";
import { libraries, overall, stateNames, tally } from "../states.js";
import { counted, figure, share } from "../wording.js";
import { causeLink, CauseName, plan, ReadyAfter, remarks } from "./causes.js";
import { dependencyGroups, DependencyName, GroupCount } from "./dependencies.js";
import { firstOf } from "./lists.js";
import { Legend, StateBar } from "./state-marks.js";

const total = data.objects.length;
const shownCauses = 6;

function Stage({
  label,
  part,
  whole,
  noun,
}: {
  label: string;
  part: number;
  whole: number;
  noun: string;
}) {
  return (
    <div class="stage">
      <span class="quiet">{label}</span>
      <b>{share(part, whole, 1)}</b>
      <small>
        {figure(part)} of {counted(whole, noun)}
      </small>
    </div>
  );
}

function Headline() {
  const { parsed, converted, typeChecked, builtinCalls, builtinCallsMissing } = data.summary;
  const lines = data.objects.reduce((sum, object) => sum + object.lines, 0);
  const checks = data.typeCheckRan ? " under tsc --strict" : "";
  return (
    <section class="card headline">
      <div>
        <h1>
          <b>{share(overall.ready, total)}</b> {stateNames.ready.toLowerCase()}
        </h1>
        <p>
          {figure(overall.ready)} of {counted(total, "object")}, with no error{checks} and no
          missing built-in.
        </p>
        <p class="quiet">
          The project has {counted(libraries.size, "library", "libraries")} and{" "}
          {counted(lines, "line")} of PowerScript.
        </p>
      </div>
      <div class="stages">
        <Stage label="Parsed" part={parsed} whole={total} noun="object" />
        <Stage label="Converted" part={converted} whole={total} noun="object" />
        {data.typeCheckRan ? (
          <Stage label="Type-checked" part={typeChecked} whole={total} noun="object" />
        ) : (
          <div class="stage">
            <span class="quiet">Type-checked</span>
            <b>–</b>
            <small>tsc was not run</small>
          </div>
        )}
        <Stage
          label="Built-ins covered"
          part={builtinCalls - builtinCallsMissing - data.summary.builtinCallsStub}
          whole={builtinCalls}
          noun="call"
        />
      </div>
      <div class="whole">
        <StateBar counts={overall} />
        <Legend />
      </div>
    </section>
  );
}

function Libraries() {
  const rows = [...libraries]
    .map(([name, objects]) => ({ name, size: objects.length, counts: tally(objects) }))
    .sort((a, b) => b.size - b.counts.ready - (a.size - a.counts.ready) || b.size - a.size);
  const [shown, more] = firstOf(rows, 12, "libraries");
  return (
    <section class="card libraries">
      <h2>By library</h2>
      <div class="heading columns">
        <span>Most work first</span>
        <span />
        <span class="number">Objects</span>
        <span class="number">Converted</span>
        <span class="number">Checked</span>
      </div>
      {shown.map(({ name, size, counts }) => (
        <div class="columns">
          <a class="what" href={href("objects", { library: name })} title={name}>
            {name}
          </a>
          <StateBar counts={counts} library={name} />
          <span class="number">{figure(size)}</span>
          <span class="number">{share(size - counts.errors - counts["left-out"], size)}</span>
          <span class="number">
            {data.typeCheckRan ? share(counts.ready + counts.incomplete, size) : "–"}
          </span>
        </div>
      ))}
      {more}
    </section>
  );
}

function FixFirst() {
  return (
    <section class="card plan">
      <h2>Fix first</h2>
      <AbsentLibraries />
      {plan.length === 0 ? (
        <p class="quiet">
          Nothing blocks any object. Compare the program's behaviour with the original's next.
        </p>
      ) : (
        <div class="heading columns">
          <span />
          <span>Cause</span>
          <span class="number">Objects</span>
          <span class="number">Ready afterwards</span>
        </div>
      )}
      {plan.slice(0, shownCauses).map((cause, n) => (
        <a class="columns" href={causeLink(cause)} data-goal={n === 0 || undefined}>
          <span class="rank">{n + 1}</span>
          <CauseName cause={cause} />
          <b class="number">{figure(cause.places.length)}</b>
          <ReadyAfter freed={cause.freed ?? 0} />
        </a>
      ))}
      {plan.length > shownCauses && (
        <a class="more" href={href("causes")}>
          All {counted(plan.length, "cause")}
        </a>
      )}
      <ToReview />
    </section>
  );
}

/** They block no object themselves, but they are the likely reason for many an unknown name. */
function AbsentLibraries() {
  const absent = remarks.filter(({ code }) => code === "PB1007" || code === "PB1008");
  const [first] = absent;
  if (!first || overall.errors === 0) return null;
  const count = absent.reduce((sum, cause) => sum + cause.count, 0);
  return (
    <a class="notice warning" href={causeLink(first)}>
      The source of {counted(count, "listed library", "listed libraries")} is absent. Adding it may
      remove many of these causes.
    </a>
  );
}

function ToReview() {
  const kinds = new Map<string, { link: string; count: number }>();
  for (const cause of remarks.filter(({ severity }) => severity !== "info")) {
    const { link = causeLink(cause), count = 0 } = kinds.get(cause.code) ?? {};
    kinds.set(cause.code, { link, count: count + cause.count });
  }
  if (kinds.size === 0) return null;
  return (
    <div class="places review">
      <span class="quiet">To review</span>
      {[...kinds].map(([code, { link, count }]) => (
        <a href={link}>
          {data.codes[code]?.title ?? code} <small>×{figure(count)}</small>
        </a>
      ))}
    </div>
  );
}

function DependsOn() {
  return (
    <div class="quarters">
      {dependencyGroups.map(({ kind, title, items, none }) => (
        <section class="card">
          <h2>
            <a href={href("dependencies", { kind })}>{title}</a> <GroupCount items={items} />
          </h2>
          {items.length === 0 && <p class="quiet">{none}</p>}
          {items.slice(0, 4).map((item) => (
            <a class="columns" href={href("dependencies", { kind, name: item.name })}>
              <DependencyName {...item} />
              <span class="number quiet">{counted(item.places.length, "object")}</span>
            </a>
          ))}
        </section>
      ))}
    </div>
  );
}

export function Overview() {
  useArrival();
  return (
    <main>
      <Headline />
      <div class="halves even">
        <FixFirst />
        <Libraries />
      </div>
      <DependsOn />
    </main>
  );
}
