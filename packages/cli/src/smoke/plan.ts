import type { SourceObject } from "@pb2ts/parser";
import { UsageError } from "../usage-error.js";
import { type OpenCall, readOpenCalls } from "./open-calls.js";
import type { Opening, WindowSettings } from "./trials.js";
import { escapedForPattern, WindowTree } from "./window-tree.js";

export interface PlannedWindow {
  readonly source: SourceObject;
  readonly before: readonly Opening[];
  readonly target: Opening;
  /** The scripts pass it a parameter, and neither they nor the settings say which. */
  readonly lacksParameter: boolean;
}

export interface LeftOut {
  readonly name: string;
  readonly reason: "ancestor" | "skipped";
}

const PRONOUNS = new Set(["this", "parent", "parentwindow"]);

/** Works out from the sources and the settings which windows to try, and how each is opened. */
export class Plan {
  readonly #tree: WindowTree;
  readonly #settings: ReadonlyMap<string, WindowSettings>;
  /** The classes of which an empty instance may stand in for a parameter. */
  readonly #holders: ReadonlySet<string>;
  readonly #calls: OpenCall[] = [];
  readonly #named = new Set<string>();

  constructor(objects: readonly SourceObject[], settings: Record<string, WindowSettings> = {}) {
    this.#tree = new WindowTree(objects);
    this.#settings = new Map(
      Object.entries(settings).map(([key, each]) => [this.#known(key), each]),
    );
    const holders = objects.filter(({ kind }) => kind === "structure" || kind === "userobject");
    this.#holders = new Set(holders.map(({ name }) => name.toLowerCase()));
    const classes = new Set([...this.#tree.windows.keys(), ...this.#holders]);
    for (const object of objects.filter(({ kind }) => kind !== "datawindow")) {
      const { calls, strings } = readOpenCalls(object, classes);
      this.#calls.push(...calls);
      for (const text of strings) if (text !== object.name.toLowerCase()) this.#named.add(text);
    }
  }

  /** With patterns, the windows that match, even if they would be left out. */
  choose(patterns: readonly string[] = []): { planned: PlannedWindow[]; leftOut: LeftOut[] } {
    const names = [...this.#tree.windows.keys()].sort();
    const wanted = new Set(patterns.flatMap((pattern) => matching(names, pattern)));
    const [planned, leftOut]: [PlannedWindow[], LeftOut[]] = [[], []];
    for (const name of patterns.length > 0 ? names.filter((each) => wanted.has(each)) : names) {
      const isAskedFor = patterns.some((pattern) => pattern.toLowerCase() === name);
      const reason = isAskedFor ? undefined : this.#reasonToLeaveOut(name);
      if (reason) leftOut.push({ name, reason });
      else planned.push(this.#planned(name));
    }
    return { planned, leftOut };
  }

  #known(given: string): string {
    if (this.#tree.windows.has(given.toLowerCase())) return given.toLowerCase();
    throw new UsageError(`smoke.windows: there is no window ${given}.`);
  }

  #reasonToLeaveOut(name: string): LeftOut["reason"] | undefined {
    const settings = this.#settings.get(name);
    if (settings) return settings.skip ? "skipped" : undefined;
    const isOpened = this.#callsTo(name).length > 0 || this.#named.has(name);
    return !isOpened && this.#tree.hasDescendants(name) ? "ancestor" : undefined;
  }

  #planned(name: string): PlannedWindow {
    const openings = this.#route(name, []);
    const calls = this.#callsTo(name);
    const wantsParameter = calls.length > 0 && calls.every((call) => call.hasParameter);
    return {
      source: this.#tree.windows.get(name) as SourceObject,
      before: openings.slice(0, -1),
      target: openings.at(-1) as Opening,
      lacksParameter: wantsParameter && this.#parameterOf(name, []) === undefined,
    };
  }

  /** The openings that lead to a window, its own last. `waiting` are those that need it. */
  #route(window: string, waiting: readonly string[]): Opening[] {
    const settings = this.#settings.get(window);
    const call = this.#sheetCall(window);
    const given = settings?.frame && this.#known(settings.frame);
    const frame = (given ?? (call && (this.#frameOf(call, [window]) ?? true))) || undefined;
    const { parameter = this.#emptyParameterOf(window), owner } =
      this.#parameterOf(window, waiting) ?? {};
    const needed = [...(settings?.after ?? []).map((each) => this.#known(each)), owner, frame];
    const path = [...waiting, window];
    return [
      ...needed.flatMap((each) =>
        typeof each === "string" && !path.includes(each) ? this.#route(each, path) : [],
      ),
      { window, frame, layered: call?.layered, parameter },
    ];
  }

  /** That of the settings, or a literal, or a window or control that a script passes. */
  #parameterOf(
    window: string,
    waiting: readonly string[],
  ): { parameter: Opening["parameter"]; owner?: string } | undefined {
    const calls = this.#callsTo(window);
    const literal = calls.find((call) => call.parameter !== undefined)?.parameter;
    const parameter = this.#settings.get(window)?.parameter ?? literal;
    if (parameter !== undefined) return { parameter };
    if (!calls.every((call) => call.hasParameter)) return undefined;
    for (const { caller, parameterName: name } of calls) {
      // A response window would have closed again by then.
      const owner = this.#triedRunning(caller, [...waiting, window]).find(
        (each) => this.#tree.typeOf(each) !== "response!",
      );
      if (!owner || !name) continue;
      if (PRONOUNS.has(name)) return { parameter: { variable: owner }, owner };
      if (this.#tree.hasControl(owner, name))
        return { parameter: { variable: `${owner}.${name}` }, owner };
    }
    return undefined;
  }

  #emptyParameterOf(window: string): Opening["parameter"] {
    const types = this.#callsTo(window).map(({ parameterType = "" }) => parameterType);
    const type = types.find((each) => this.#holders.has(each));
    return type === undefined ? undefined : { type };
  }

  #callsTo(name: string): OpenCall[] {
    return this.#calls.filter(({ window, computed }) => window === name && !computed);
  }

  #triedRunning(object: string, except: readonly string[]): string[] {
    return this.#tree
      .windowsRunning(object)
      .filter((name) => !except.includes(name) && !this.#reasonToLeaveOut(name));
  }

  /** A window that no call names may be the one whose name a call works out. */
  #sheetCall(name: string): OpenCall | undefined {
    const named = this.#callsTo(name);
    const sheets = named.filter(({ isSheet }) => isSheet);
    if (named.length > 0) return sheets.length * 2 >= named.length ? sheets[0] : undefined;
    if (this.#tree.typeOf(name) !== "main!") return undefined;
    for (const type of [...this.#tree.lineage(name), "window"]) {
      const calls = this.#calls.filter(({ window, computed }) => computed && window === type);
      // Where names are worked out for both kinds of call, a menu of its own marks a sheet.
      const isSheet = calls.every((call) => call.isSheet) || this.#tree.menuOf(name) !== "";
      if (calls.length > 0) return isSheet ? calls.find((call) => call.isSheet) : undefined;
    }
    return undefined;
  }

  /** The frame that a call names, or that it stands in: as its script, its menu or its sheet. */
  #frameOf({ frame = "", caller }: OpenCall, seen: readonly string[]): string | undefined {
    const near = [frame, caller].flatMap((each) => this.#triedRunning(each, seen));
    const own = near.find((name) => this.#tree.typeOf(name).startsWith("mdi"));
    const [sheet] = near;
    const call = own || !sheet ? undefined : this.#sheetCall(sheet);
    return call ? this.#frameOf(call, [...seen, ...near]) : own;
  }
}

function matching(names: readonly string[], pattern: string): string[] {
  const wanted = new RegExp(`^${pattern.split("*").map(escapedForPattern).join(".*")}$`, "i");
  const found = names.filter((name) => wanted.test(name));
  if (found.length === 0) throw new UsageError(`--window: there is no window ${pattern}.`);
  return found;
}
