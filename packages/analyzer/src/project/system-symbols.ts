import { catalog } from "../catalog/catalog.js";
import type {
  CatalogClass,
  CatalogEnumeration,
  CatalogFunction,
  CatalogSignature,
  CatalogType,
} from "../catalog/catalog-types.js";
import { classType, type PbType, standardType, types } from "../types/pb-type.js";
import { type ClassSymbol, lazy, type Members, type Routine } from "./symbols.js";

type Signature = Pick<Routine, "parameters" | "returns">;

function keyOf({ name }: { readonly name: string }): string {
  return name.toLowerCase();
}

export function groupBy<T>(items: Iterable<T>, keysOf: (item: T) => string[]): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    for (const key of keysOf(item)) {
      const group = groups.get(key);
      if (group) group.push(item);
      else groups.set(key, [item]);
    }
  }
  return groups;
}

/** The catalog's built-ins, as the same symbols that the project's own declarations become. */
export class SystemSymbols {
  readonly classes = new Map<string, ClassSymbol>();
  readonly #enumerations = new Map(catalog.enumerations.map((each) => [keyOf(each), each]));
  readonly #eventIds = new Map(catalog.eventIds.map((each) => [each.id.toLowerCase(), each]));
  readonly #functions = groupBy(catalog.functions, (each) => [keyOf(each)]);
  readonly #routines = new Map<string, readonly Routine[]>();
  readonly #values = groupBy(catalog.enumerations, ({ values }) =>
    values.map((value) => value.toLowerCase()),
  );

  constructor() {
    const entries = catalog.classes.map((entry) => [entry, this.#declare(entry)] as const);
    for (const [entry, symbol] of entries) {
      const ancestor = this.classes.get(entry.ancestor ?? "");
      if (ancestor) symbol.ancestor = ancestor;
    }
    for (const [, symbol] of entries) {
      for (let above = symbol.ancestor; above; above = above.ancestor) {
        symbol.dynamic ||= above.dynamic;
        symbol.byValue ||= above.byValue;
      }
    }
  }

  /** A class that the language itself relies on. */
  class(key: string): ClassSymbol {
    const symbol = this.classes.get(key);
    if (!symbol) throw new Error(`The catalog lacks the system class ${key}.`);
    return symbol;
  }

  type(key: string): PbType | undefined {
    const symbol = this.classes.get(key);
    if (symbol) return classType(symbol);
    const enumeration = this.#enumerations.get(key);
    return enumeration && { kind: "enumeration", enumeration };
  }

  /** The enumerations that have this value. */
  enumerationsWith(key: string): readonly CatalogEnumeration[] {
    return this.#values.get(key) ?? [];
  }

  functions(key: string): readonly Routine[] {
    let routines = this.#routines.get(key);
    if (!routines) {
      routines = (this.#functions.get(key) ?? []).map((each) => this.#function(each));
      this.#routines.set(key, routines);
    }
    return routines;
  }

  eventId(key: string): Signature | undefined {
    const entry = this.#eventIds.get(key);
    return entry && this.#signature(entry);
  }

  #declare(entry: CatalogClass): ClassSymbol {
    const symbol: ClassSymbol = {
      name: entry.name,
      key: keyOf(entry),
      tsName: entry.tsName,
      package: entry.package,
      byValue:
        entry.autoinstantiate || entry.ancestor === "structure" || keyOf(entry) === "structure",
      dynamic: entry.dynamic,
      contents: [],
      descendants: [],
      members: lazy(() => this.#members(entry, symbol)),
    };
    this.classes.set(symbol.key, symbol);
    return symbol;
  }

  #members({ properties, functions, events }: CatalogClass, owner: ClassSymbol): Members {
    return {
      variables: new Map(
        properties.map(({ name, tsName, type, nonnull }) => [
          name.toLowerCase(),
          { name, tsName, type: this.#resolve(type), storage: "instance", owner, nonnull },
        ]),
      ),
      functions: groupBy(
        functions.map((each) => this.#function(each, owner)),
        (each) => [keyOf(each)],
      ),
      events: new Map(
        events.map((event) => [
          keyOf(event),
          { ...this.#routine(event, owner), kind: "event", eventId: event.id?.toLowerCase() },
        ]),
      ),
      tsNames: new Set([...properties, ...functions, ...events].map(({ tsName }) => tsName)),
    };
  }

  #function(builtin: CatalogFunction, owner?: ClassSymbol): Routine {
    return { ...this.#routine(builtin, owner), kind: "function", builtin };
  }

  #routine(
    entry: CatalogSignature & { readonly name: string; readonly tsName: string },
    owner: ClassSymbol | undefined,
  ): Omit<Routine, "kind"> {
    const { name, tsName } = entry;
    return { name, tsName, owner, access: "public", tsAccess: "public", ...this.#signature(entry) };
  }

  #signature({ parameters, returns }: CatalogSignature): Signature {
    return {
      parameters: parameters.map((each) => ({ ...each, type: this.#resolve(each.type) })),
      returns: returns ? this.#resolve(returns) : types.void,
    };
  }

  #resolve({ name, array }: CatalogType): PbType {
    const element = standardType(name) ?? this.type(name);
    if (!element) throw new Error(`The catalog names the unknown type ${name}.`);
    return array ? { kind: "array", element } : element;
  }
}
