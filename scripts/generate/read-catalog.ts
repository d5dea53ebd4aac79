import type {
  BuiltinState,
  Catalog,
  CatalogClass,
  CatalogEvent,
  CatalogEventId,
  CatalogFunction,
  CatalogProperty,
  RuntimePackage,
} from "../../packages/analyzer/src/catalog/catalog-types.js";
import { runtimePackages, splitLines, type CatalogFile, type Line } from "./catalog-files.js";
import {
  LineError,
  readClass,
  readEnumeration,
  readEvent,
  readEventId,
  readFunction,
  readProperty,
  type FunctionLine,
} from "./catalog-lines.js";
import { bindable, camelCase } from "./names.js";
import { TypeTable, type ClassHeader } from "./type-table.js";

/** Tells how far the runtime has a system function, or a function of the class `owner`. */
export type StateOf = (home: RuntimePackage, tsName: string, owner?: string) => BuiltinState;

export interface CatalogReading {
  readonly catalog: Catalog;
  readonly types: TypeTable;
  /** The file that declares each system function. */
  readonly topics: ReadonlyMap<CatalogFunction, string>;
  /** One for each line that was left out. */
  readonly warnings: readonly string[];
}

/** Classes come out ancestors first. */
export function readCatalog(files: readonly CatalogFile[], stateOf: StateOf): CatalogReading {
  return new CatalogReader(stateOf).read(files);
}

export function parameterKey({ parameters }: Pick<CatalogFunction, "parameters">): string {
  return parameters
    .map((each) => [each.passing, each.type.name, each.type.array, each.optional, each.variadic])
    .join(";");
}

class CatalogReader {
  private readonly types = new TypeTable();
  private readonly warnings: string[] = [];
  private readonly groups = new Map<string, Line>();
  private readonly blocks = new Map<ClassHeader, Line>();
  private readonly classes = new Map<string, CatalogClass>();
  private readonly eventIds = new Map<string, CatalogEventId>();
  private readonly topics = new Map<CatalogFunction, string>();

  constructor(private readonly stateOf: StateOf) {}

  read(files: readonly CatalogFile[]): CatalogReading {
    const lines = files.flatMap((file) => splitLines(file, this.warnings));
    const scripts = lines.filter((line) => this.attempt(line, () => !this.declareType(line)));
    const depth = (header: ClassHeader) => this.types.lineage(header.name.toLowerCase()).length;
    const blocks = [...this.blocks].sort(([a], [b]) => depth(a) - depth(b));
    const placed = blocks.filter(([header, line]) => this.attempt(line, () => this.place(header)));
    for (const line of scripts) this.attempt(line, () => this.declareScript(line));
    for (const [header, line] of placed) this.readMembers(header, line);
    return {
      catalog: {
        functions: [...this.topics.keys()],
        classes: [...this.classes.values()],
        enumerations: [...this.types.enumerations.values()],
        eventIds: [...this.eventIds.values()],
      },
      types: this.types,
      topics: this.topics,
      warnings: [...new Set(this.warnings)],
    };
  }

  private attempt<T>(line: Line, action: () => T): T | undefined {
    try {
      return action();
    } catch (error) {
      if (!(error instanceof LineError)) throw error;
      this.warnings.push(`${line.where}: ${error.message}`);
      return undefined;
    }
  }

  private declareType(line: Line): boolean {
    const newKey = (name: string) => {
      if (this.types.has(name.toLowerCase())) throw new LineError(`${name} is declared twice`);
      return name.toLowerCase();
    };
    if (line.keyword === "group") {
      this.groups.set(line.rest, line);
    } else if (line.keyword === "enum") {
      const enumeration = readEnumeration(line.rest);
      this.types.enumerations.set(newKey(enumeration.name), enumeration);
    } else if (line.keyword === "class" || line.keyword === "structure") {
      const header = { ...readClass(line.keyword, line.rest), package: line.file.package };
      this.types.classes.set(newKey(header.name), header);
      this.blocks.set(header, line);
    } else {
      return false;
    }
    return true;
  }

  /** Keeps a class only if its package can reach an unbroken line of ancestors. */
  private place(header: ClassHeader): true {
    const [, ancestor, ...others] = this.types.lineage(header.name.toLowerCase());
    const rooted = (others.at(-1) ?? ancestor ?? header).name === "PowerObject";
    const home = runtimePackages.indexOf(header.package);
    if (rooted && runtimePackages.indexOf(ancestor?.package ?? "core") <= home) return true;
    this.types.classes.delete(header.name.toLowerCase());
    throw new LineError(`the ancestor of ${header.name} is unknown to its package`);
  }

  private declareScript(line: Line): void {
    if (line.keyword === "eventid") {
      const eventId = readEventId(line.rest);
      this.types.checkSignature(eventId);
      if (this.eventIds.has(eventId.id)) throw new LineError(`${eventId.id} is declared twice`);
      this.eventIds.set(eventId.id, eventId);
    } else if (line.keyword === "function" || line.keyword === "subroutine") {
      this.topics.set(this.functionOf(line, line.file.package), line.file.topic);
    } else {
      throw new LineError(`unexpected "${line.keyword}"`);
    }
  }

  private functionOf(line: Line, home: RuntimePackage, owner?: string): CatalogFunction {
    const declared = readFunction(line.rest);
    this.types.checkSignature(declared);
    const { name, parameters, returns, marks, rename } = declared;
    const tsName = rename ?? (owner ? camelCase(name) : bindable(camelCase(name)));
    return {
      name,
      tsName,
      package: home,
      parameters,
      returns,
      nulls: this.nullsOf(declared, owner !== undefined),
      pure: marks.has("pure"),
      state: this.stateOf(home, tsName, owner),
    };
  }

  private nullsOf(line: FunctionLine, isMethod: boolean): CatalogFunction["nulls"] {
    const { returns, marks, parameters } = line;
    if (!returns || this.types.isByValue(returns)) return "never";
    if (returns.name === "any" || this.types.classes.has(returns.name)) return "always";
    if (marks.has("nonnull")) return "never";
    if (marks.has("strict")) return "with-arguments";
    if (marks.has("nullable")) return "always";
    if (isMethod) return parameters.length > 0 ? "always" : "never";
    // No static type says that an Any is free of null, since a tagged value may hold one.
    const takesAny = parameters.some(({ type }) => type.name === "any" && !type.array);
    return takesAny ? "always" : "with-arguments";
  }

  private expand(lines: readonly Line[], open: readonly string[] = []): Line[] {
    return lines.flatMap((line) => {
      if (line.keyword !== "use") return [line];
      const group = open.includes(line.rest) ? undefined : this.groups.get(line.rest);
      if (!group) this.warnings.push(`${line.where}: unknown or circular group "${line.rest}"`);
      return this.expand(group?.members ?? [], [...open, line.rest]);
    });
  }

  private readMembers(header: ClassHeader, block: Line): void {
    // A later line replaces an earlier one, so a class can adjust what a group gave it.
    const properties = new Map<string, CatalogProperty>();
    const events = new Map<string, CatalogEvent>();
    const functions = new Map<string, CatalogFunction>();
    const ancestors = this.types
      .lineage(header.ancestor ?? "")
      .flatMap((each) => this.classes.get(each.name.toLowerCase()) ?? []);
    const inherited = ancestors.flatMap((each) => each.functions);
    for (const line of this.expand(block.members)) {
      this.attempt(line, () => {
        if (line.keyword === "property") {
          const property = readProperty(line.rest);
          this.checkProperty(property);
          properties.set(property.tsName, property);
        } else if (line.keyword === "event") {
          const event = readEvent(line.rest);
          this.types.checkSignature(event);
          events.set(event.tsName, event);
        } else if (line.keyword === "function" || line.keyword === "subroutine") {
          const method = this.functionOf(line, header.package, header.tsName);
          functions.set(`${method.tsName}(${parameterKey(method)})`, method);
        } else {
          throw new LineError(`unexpected "${line.keyword}"`);
        }
      });
    }
    // Restating an ancestor's function says something only where this class has its own code.
    const own = [...functions.values()].filter(
      (method) =>
        method.state !== "missing" ||
        !inherited.some(
          (other) => other.tsName === method.tsName && parameterKey(other) === parameterKey(method),
        ),
    );
    for (const { tsName } of [...own, ...inherited]) {
      if (!properties.delete(tsName)) continue;
      this.warnings.push(
        `${block.where}: the property ${tsName} needs "as": a function has its name`,
      );
    }
    this.classes.set(header.name.toLowerCase(), {
      ...header,
      properties: [...properties.values()],
      functions: own,
      events: [...events.values()],
    });
  }

  private checkProperty({ type, initial }: CatalogProperty): void {
    this.types.check(type);
    const values = this.types.enumerations.get(type.name)?.values;
    if (initial === undefined || !values) return;
    if (!values.some((value) => `${value}!`.toLowerCase() === initial.toLowerCase())) {
      throw new LineError(`${initial} is not a value of ${type.name}`);
    }
  }
}
