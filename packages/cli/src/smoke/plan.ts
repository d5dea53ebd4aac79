import type { SourceObject } from "@pb2ts/parser";
import { UsageError } from "../usage-error.js";
import { type OpenCall, readOpenCalls } from "./open-calls.js";
import type { Opening, WindowSettings } from "./trials.js";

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

/** Works out from the sources and the settings which windows to try, and how each is opened. */
export class Plan {
  readonly #windows: ReadonlyMap<string, SourceObject>;
  readonly #settings: ReadonlyMap<string, WindowSettings>;
  /** The classes of which an empty instance may stand in for a parameter. */
  readonly #holders: ReadonlySet<string>;
  readonly #ancestors = new Map<string, string>();
  readonly #calls: OpenCall[] = [];
  readonly #named = new Set<string>();

  constructor(objects: readonly SourceObject[], settings: Record<string, WindowSettings> = {}) {
    const windows = objects.filter(({ kind }) => kind === "window");
    this.#windows = new Map(windows.map((each) => [each.name.toLowerCase(), each]));
    this.#settings = new Map(
      Object.entries(settings).map(([key, each]) => [this.#known(key), each]),
    );
    for (const [name, { text }] of this.#windows) {
      const ancestor = /^\s*global\s+type\s+\S+\s+from\s+([^\s;]+)/im.exec(text)?.[1];
      if (ancestor) this.#ancestors.set(name, ancestor.toLowerCase());
    }
    const holders = objects.filter(({ kind }) => kind === "structure" || kind === "userobject");
    this.#holders = new Set(holders.map(({ name }) => name.toLowerCase()));
    const names = new Set([...this.#windows.keys(), ...this.#holders]);
    for (const object of objects.filter(({ kind }) => kind !== "datawindow")) {
      const { calls, strings } = readOpenCalls(object, names);
      this.#calls.push(...calls);
      for (const text of strings) if (text !== object.name.toLowerCase()) this.#named.add(text);
    }
  }

  /** With patterns, the windows that match, even if they would be left out. */
  choose(patterns: readonly string[] = []): { planned: PlannedWindow[]; leftOut: LeftOut[] } {
    const names = [...this.#windows.keys()].sort();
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
    if (this.#windows.has(given.toLowerCase())) return given.toLowerCase();
    throw new UsageError(`smoke.windows: there is no window ${given}.`);
  }

  #reasonToLeaveOut(name: string): LeftOut["reason"] | undefined {
    const settings = this.#settings.get(name);
    if (settings) return settings.skip ? "skipped" : undefined;
    const isOpened = this.#callsTo(name).length > 0 || this.#named.has(name);
    return !isOpened && [...this.#ancestors.values()].includes(name) ? "ancestor" : undefined;
  }

  #planned(name: string): PlannedWindow {
    const target = this.#opening(name);
    const calls = this.#callsTo(name);
    const others = (this.#settings.get(name)?.after ?? []).map((each) => this.#known(each));
    const before = [...others, name].flatMap((each) => {
      const opening = this.#opening(each);
      const frames = typeof opening.frame === "string" ? [this.#opening(opening.frame)] : [];
      return each === name ? frames : [...frames, opening];
    });
    const wantsParameter = calls.length > 0 && calls.every((call) => call.hasParameter);
    return {
      source: this.#windows.get(name) as SourceObject,
      before,
      target,
      lacksParameter: wantsParameter && this.#knownParameter(name) === undefined,
    };
  }

  #opening(window: string): Opening {
    const settings = this.#settings.get(window);
    const types = this.#callsTo(window).flatMap(({ parameterType }) => parameterType ?? []);
    const type = types.find((each) => this.#holders.has(each));
    const parameter = this.#knownParameter(window) ?? (type === undefined ? undefined : { type });
    const call = this.#sheetCall(window);
    const given = settings?.frame && this.#known(settings.frame);
    const frame = given ?? (call && (this.#frameOf(call, [window]) ?? true));
    return { window, frame: frame || undefined, layered: call?.layered, parameter };
  }

  #knownParameter(name: string): Opening["parameter"] {
    const literal = this.#callsTo(name).find((call) => call.parameter !== undefined)?.parameter;
    return this.#settings.get(name)?.parameter ?? literal;
  }

  #callsTo(name: string): OpenCall[] {
    return this.#calls.filter(({ window, computed }) => window === name && !computed);
  }

  /** A window that no call names may be the one whose name a call works out. */
  #sheetCall(name: string): OpenCall | undefined {
    const named = this.#callsTo(name);
    const sheets = named.filter(({ isSheet }) => isSheet);
    if (named.length > 0) return sheets.length * 2 >= named.length ? sheets[0] : undefined;
    if (this.#property(name, "windowtype", "main!") !== "main!") return undefined;
    for (const type of [...this.#lineage(name), "window"]) {
      const calls = this.#calls.filter(({ window, computed }) => computed && window === type);
      // Where names are worked out for both kinds of call, a menu of its own marks a sheet.
      const isSheet = calls.every((call) => call.isSheet) || this.#property(name, "menuname", "");
      if (calls.length > 0) return isSheet ? calls.find((call) => call.isSheet) : undefined;
    }
    return undefined;
  }

  /** The frame that a call names, or that it stands in: as its script, its menu or its sheet. */
  #frameOf({ frame = "", caller }: OpenCall, seen: readonly string[]): string | undefined {
    const users = [...this.#windows.keys()].filter(
      (name) => this.#property(name, "menuname", "") === caller,
    );
    const near = [frame, caller, ...users].filter(
      (name) => this.#windows.has(name) && !seen.includes(name) && !this.#reasonToLeaveOut(name),
    );
    const own = near.find((name) => this.#property(name, "windowtype", "").startsWith("mdi"));
    const [sheet] = near;
    const call = own || !sheet ? undefined : this.#sheetCall(sheet);
    return call ? this.#frameOf(call, [...seen, ...near]) : own;
  }

  #lineage(name: string): string[] {
    const lineage: string[] = [];
    for (let at = name; this.#windows.has(at) && !lineage.includes(at);) {
      lineage.push(at);
      at = this.#ancestors.get(at) ?? "";
    }
    return lineage;
  }

  /** A painted property that only windows have, in lower case. */
  #property(name: string, property: "windowtype" | "menuname", otherwise: string): string {
    const pattern = new RegExp(`^\\w+ ${property} ?= ?"?([^"\\s]*)`, "im");
    const values = this.#lineage(name).map((each) =>
      pattern.exec(this.#windows.get(each)?.text ?? ""),
    );
    return values.find(Boolean)?.[1]?.toLowerCase() ?? otherwise;
  }
}

function matching(names: readonly string[], pattern: string): string[] {
  const parts = pattern.split("*").map((part) => part.replace(/[^\p{L}\p{N}_-]/gu, "\\$&"));
  const found = names.filter((name) => new RegExp(`^${parts.join(".*")}$`, "i").test(name));
  if (found.length === 0) throw new UsageError(`--window: there is no window ${pattern}.`);
  return found;
}
