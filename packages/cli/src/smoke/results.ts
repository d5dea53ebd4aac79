import type { LeftOut, PlannedWindow } from "./plan.js";
import type { Failure, Opening, Screen, ScriptPlace, TrialRecord } from "./trials.js";

export interface WindowResult {
  readonly name: string;
  readonly library: string;
  readonly opened: boolean;
  /** The frame that it was to be a sheet of, or true for whichever was open. */
  readonly frame?: string | true;
  /** What it was opened with. */
  readonly parameter?: Opening["parameter"];
  readonly lacksParameter?: true;
  /** The first is the cause. */
  readonly failures: readonly Failure[];
  readonly notes: readonly string[];
  /** From the report's folder. */
  picture?: string;
  pageErrors?: readonly string[];
}

export interface Cause {
  readonly kind: Failure["kind"] | "parameter" | "page";
  readonly text: string;
  readonly windows: { readonly name: string; readonly text: string; readonly at?: ScriptPlace }[];
}

export interface StartUp {
  readonly failures: readonly Failure[];
  readonly notes: readonly string[];
}

/** pb2ts-smoke.json. */
export interface SmokeReport {
  readonly formatVersion: 1;
  readonly application: string;
  readonly demoData: boolean;
  readonly summary: {
    readonly windows: number;
    readonly opened: number;
    readonly pictures: number;
    readonly withPageErrors: number;
  };
  readonly startUp: StartUp;
  readonly causes: readonly Cause[];
  readonly windows: readonly WindowResult[];
  readonly leftOut: readonly LeftOut[];
}

export interface Outcome {
  readonly result: WindowResult;
  readonly startUp: StartUp;
  /** The program was stopped, or died, before it came to the window. */
  readonly neverStarted: boolean;
  readonly screen?: Screen;
}

const mostListed = 20;

function distinct<Item>(items: readonly Item[]): Item[] {
  const byText = new Map(items.map((item) => [JSON.stringify(item), item]));
  return [...byText.values()].slice(0, mostListed);
}

export function outcomeOf(planned: PlannedWindow, record: TrialRecord, seconds: number): Outcome {
  const { events } = record;
  const during = (inStartUp: boolean): StartUp => {
    const own = events.filter((event) => "inStartUp" in event && event.inStartUp === inStartUp);
    return {
      failures: distinct(own.flatMap((event) => (event.type === "failure" ? event.failure : []))),
      notes: distinct(own.flatMap((event) => (event.type === "note" ? event.text : []))),
    };
  };
  const done = events.find((event) => event.type === "done");
  const neverStarted = !done && !events.some(({ type }) => type === "started");
  const own = during(false);
  const failures = done ? own.failures : [...own.failures, stoppage(record, neverStarted, seconds)];
  const result = {
    name: planned.target.window,
    library: planned.source.library,
    opened: failures.length === 0,
    frame: planned.target.frame,
    parameter: planned.target.parameter,
    lacksParameter: planned.lacksParameter || undefined,
    failures,
    notes: [...(planned.lacksParameter ? [parameterNote(planned)] : []), ...own.notes],
  };
  return { result, startUp: during(true), neverStarted, screen: done?.screen };
}

function parameterNote({ target: { parameter } }: PlannedWindow): string {
  const given = typeof parameter === "object" && "type" in parameter && parameter.type;
  return `The scripts pass it a parameter. It was given ${given ? `an empty ${given}` : "none"}.`;
}

function stoppage(
  { events, timedOut, exit }: TrialRecord,
  inStartUp: boolean,
  seconds: number,
): Failure {
  const what = inStartUp ? "The application's start-up" : "The window";
  const trace = events.find((event) => event.type === "overdue")?.trace ?? [];
  if (timedOut) return { kind: "time", text: `${what} took more than ${seconds} s`, trace };
  const error = /^\w*Error\b.*/m.exec(exit.output)?.[0] ?? `status ${exit.status}`;
  const how = exit.outcome === "memory" ? "ran out of memory" : `crashed: ${error}`;
  return { kind: "crash", text: `${what} ${how}`, trace: [] };
}

export function reportOf(
  { application, demoData, leftOut }: Pick<SmokeReport, "application" | "demoData" | "leftOut">,
  outcomes: readonly Outcome[],
): SmokeReport {
  const windows = outcomes.map(({ result }) => result);
  return {
    formatVersion: 1,
    application,
    demoData,
    summary: {
      windows: windows.length,
      opened: windows.filter(({ opened }) => opened).length,
      pictures: windows.filter(({ picture }) => picture).length,
      withPageErrors: windows.filter(({ pageErrors }) => pageErrors).length,
    },
    startUp: {
      failures: distinct(outcomes.flatMap(({ startUp }) => startUp.failures)),
      notes: distinct(outcomes.flatMap(({ startUp }) => startUp.notes)),
    },
    causes: causesOf(windows),
    windows,
    leftOut,
  };
}

/** The largest first. Texts that differ only in numbers and names are one cause. */
function causesOf(results: readonly WindowResult[]): Cause[] {
  const causes = new Map<string, Cause>();
  const add = (kind: Cause["kind"], text: string, window: Cause["windows"][number]): void => {
    const key = `${kind} ${text}`;
    if (!causes.has(key)) causes.set(key, { kind, text, windows: [] });
    causes.get(key)?.windows.push(window);
  };
  for (const { name, failures, lacksParameter, pageErrors = [] } of results) {
    for (const text of pageErrors.slice(0, 1)) add("page", generalized(text), { name, text });
    for (const { kind, text, trace } of failures.slice(0, 1)) {
      const window = { name, text, at: trace[0] };
      if (lacksParameter && (kind === "runtime" || kind === "database"))
        add("parameter", 'It is opened with a parameter: give one in "smoke.windows"', window);
      else add(kind, kind === "runtime" || kind === "database" ? generalized(text) : text, window);
    }
  }
  return [...causes.values()].sort((a, b) => b.windows.length - a.windows.length);
}

function generalized(text: string): string {
  return (text.trim().split(/\r?\n/)[0] ?? "")
    .replace(/ at line \d+ in .*/, "")
    .replace(/"[^"]*"|\B'[^']*'\B|(?<=no such \w+: )\S+|\b\w*[_\d]\w*/g, "…")
    .replace(/\.$/, "");
}

/** Such as `w_orders.cb_save.clicked, line 3 (orders.pbl/w_orders.srw:120:1)`. */
export function placeText(at: ScriptPlace): string {
  const script = [...new Set([at.objectName, at.className]), at.routineName].filter(Boolean);
  return `${script.join(".")}, line ${at.line} (${at.file}:${at.fileLine}:${at.fileColumn})`;
}

export const causeTitles: Readonly<Record<Cause["kind"], string>> = {
  runtime: "Runtime error",
  missing: "Missing built-in",
  database: "Database error",
  halt: "The program ended",
  time: "Time limit",
  crash: "Crash",
  parameter: "No parameter",
  page: "Error in the page",
};
