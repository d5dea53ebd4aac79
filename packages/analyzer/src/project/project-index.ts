import {
  type Dimension,
  namespaceOf,
  type ObjectKind,
  type SourceObject,
  type TypeName,
} from "@pb2ts/parser";
import {
  type Bounds,
  classType,
  largestBound,
  type PbType,
  standardType,
  types,
} from "../types/pb-type.js";
import { declareClass, findNested, HierarchyLinker } from "./class-hierarchy.js";
import { evaluateWhole, findConstant } from "./constants.js";
import type { ObjectDeclarations } from "./declarations.js";
import { globalFunctions, globalVariables, sharedVariables } from "./global-symbols.js";
import { type ClassSymbol, lazy, type ObjectSymbol, type Variable } from "./symbols.js";
import { SystemSymbols } from "./system-symbols.js";
import { freeBindingName } from "./typescript-names.js";
import { ProjectFacts } from "../facts/project-facts.js";
import type { OutputStyle } from "./output-style.js";
import { ChosenNames, classPath } from "./name-paths.js";

/**
 * The declarations of a whole project, and of its scripts only some facts. An object's output
 * depends only on its own text and on this.
 */
export class ProjectIndex {
  readonly system = new SystemSymbols();
  /** What the project's scripts show. Nothing is known until they have been surveyed. */
  facts = new ProjectFacts();

  /** Each object after those that it inherits from, which is an order in which they can load. */
  readonly objects: readonly ObjectSymbol[];
  readonly globalVariables = lazy(() => globalVariables(this, this.#objects.values()));
  readonly globalFunctions = lazy(() => globalFunctions(this, this.#objects.values()));
  readonly chosenNames: ChosenNames;
  readonly #objects = new Map<string, ObjectSymbol>();
  readonly #exports = new Set<string>();
  readonly #shared = new Map<ObjectSymbol, ReadonlyMap<string, Variable>>();
  readonly #functionKeys = lazy(() => {
    const types = this.objects.flatMap(({ declarations }) => declarations.types);
    return new Set(types.flatMap(({ functions }) => functions.map(({ name }) => name.key)));
  });
  readonly #eventKeys = lazy(() => {
    const own = this.objects.flatMap(({ declarations }) => declarations.types);
    return new Set([
      ...own.flatMap(({ events }) => events.map(({ name }) => name.key)),
      ...[...this.system.classes.values()].flatMap((each) => [...each.members().events.keys()]),
    ]);
  });
  readonly #refArguments = lazy(() => this.#findRefArguments());

  /** Of two objects with one name, the first wins. */
  constructor(
    declarations: Iterable<ObjectDeclarations>,
    readonly style: OutputStyle = { version: 2 },
  ) {
    this.chosenNames = new ChosenNames(style);
    const all = [...declarations];
    // Classes claim their names first, since scripts spell those out.
    for (const each of all) if (namespaceOf(each.kind) === "class") this.#declare(each);
    for (const each of all) if (namespaceOf(each.kind) !== "class") this.#declare(each);
    const linker = new HierarchyLinker(this);
    for (const object of this.#objects.values()) linker.link(object);
    this.objects = linker.order;
    for (const object of this.#objects.values()) this.#nameParts(object);
    // Overloads of global functions claim export names, which must not depend on who asks first.
    this.globalFunctions();
  }

  /** The object of that name. A DataWindow, query or script is found only by giving its kind. */
  object(name: string, kind: ObjectKind = "userobject"): ObjectSymbol | undefined {
    return this.#objects.get(keyOf(name, kind));
  }

  /** The symbol of an object that the index was built from. */
  objectOf({ name, kind }: Pick<SourceObject, "name" | "kind">): ObjectSymbol {
    const object = this.object(name, kind);
    if (!object) throw new Error(`${name} is not in the project's index.`);
    return object;
  }

  /** Whether some module of the project exports this name. */
  exports(tsName: string): boolean {
    return this.#exports.has(tsName);
  }

  claimExport(name: string): string {
    const tsName = freeBindingName(name, (candidate) => this.#exports.has(candidate));
    this.#exports.add(tsName);
    return tsName;
  }

  sharedVariables(object: ObjectSymbol): ReadonlyMap<string, Variable> {
    const variables = this.#shared.get(object) ?? sharedVariables(this, object);
    this.#shared.set(object, variables);
    return variables;
  }

  /** A class of the project hides a system class of its name, unless it is only the application. */
  globalType(key: string): ClassSymbol | undefined {
    const object = this.#objects.get(key);
    const yields = object?.declarations.kind === "application" && this.system.classes.has(key);
    return yields ? undefined : object?.main;
  }

  /** The type that a name means in a script or declaration of `from`. */
  findType(key: string, from?: ClassSymbol): PbType | undefined {
    const standard = standardType(key);
    if (standard) return standard;
    const [outer = "", inner] = key.split("`");
    const global = this.globalType(outer);
    const nested = findNested(inner === undefined ? from?.object?.main : global, inner ?? outer);
    const local = inner !== undefined || nested?.container === undefined ? nested : undefined;
    const symbol = local ?? global ?? nested;
    return symbol ? classType(symbol) : this.system.type(key);
  }

  /** A declared type. One that no input defines reads as Any; its own object reports it. */
  resolveType(
    { name, size }: TypeName,
    dimensions: readonly Dimension[] | undefined,
    from: ClassSymbol | undefined,
    bounds = this.#bounds(dimensions, from),
  ): PbType {
    const found = this.findType(name.key, from) ?? types.any;
    const sized = found.kind === "decimal" || (found.kind === "blob" && !dimensions);
    const element = sized && size !== undefined ? { kind: found.kind, size } : found;
    return dimensions ? { kind: "array", element, ...(bounds && { bounds }) } : element;
  }

  /** Whether any class of the project has a function of this name, which may replace a built-in. */
  declaresFunction(key: string): boolean {
    return this.#functionKeys().has(key);
  }

  /** Whether any class, of the project or of the system, has an event of this name. */
  hasEvent(key: string): boolean {
    return this.#eventKeys().has(key);
  }

  /** Whether any function or event of this name takes that argument by reference. */
  mayTakeReference(key: string, position: number): boolean {
    return this.#refArguments().has(`${key}/${position}`);
  }

  #bounds(dimensions: readonly Dimension[] = [], from?: ClassSymbol): Bounds | undefined {
    return evaluateBounds(dimensions, (bound) => evaluateWhole(bound, findConstant(this, from)));
  }

  #declare(declarations: ObjectDeclarations): void {
    const key = keyOf(declarations.name, declarations.kind);
    if (this.#objects.has(key)) return;
    const mainType = declarations.types.find(({ global }) => global);
    const tsName = this.claimExport(
      this.chosenNames.of(declarations.name.toLowerCase()) ?? mainType?.name ?? declarations.name,
    );
    const object: ObjectSymbol = { declarations, classes: [], tsName };
    for (const type of declarations.types) {
      const symbol = declareClass(this, object, type);
      if (type === mainType) object.main = symbol;
    }
    this.#objects.set(key, object);
  }

  #nameParts(object: ObjectSymbol): void {
    const { kind, globalVariables: own } = object.declarations;
    if (kind === "datawindow") object.companionName = this.claimExport(`${object.tsName}_row`);
    else if (kind === "application" || own.length > 1) {
      object.companionName = this.claimExport(`${object.tsName}_globals`);
    }
    for (const symbol of object.classes) {
      if (symbol === object.main) continue;
      const twin = object.classes.some((other) => other !== symbol && other.key === symbol.key);
      const prefix = twin ? (symbol.container ?? object) : object;
      // The path of a control names its field, so only a local structure's names its class.
      const chosen = symbol.container ? undefined : this.chosenNames.of(classPath(symbol));
      symbol.tsName = this.claimExport(chosen ?? `${prefix.tsName}_${symbol.name}`);
    }
  }

  #findRefArguments(): ReadonlySet<string> {
    const found = new Set<string>();
    const note = (name: string, parameters: readonly { passing: string }[] = []) => {
      parameters.forEach(({ passing }, position) => {
        if (passing === "ref") found.add(`${name.toLowerCase()}/${position}`);
      });
    };
    for (const { functions, events } of this.objects.flatMap((each) => each.declarations.types)) {
      for (const { name, parameters } of [...functions, ...events]) note(name.key, parameters);
      for (const { name, id } of events)
        note(name.key, id && this.system.eventId(id.key)?.parameters);
    }
    for (const symbol of this.system.classes.values()) {
      const { functions, events } = symbol.members();
      for (const { name, parameters } of [...functions.values(), ...events.values()].flat()) {
        note(name, parameters);
      }
    }
    return found;
  }
}

function keyOf(name: string, kind: ObjectKind): string {
  const namespace = namespaceOf(kind);
  return namespace === "class" ? name.toLowerCase() : `${namespace} ${name.toLowerCase()}`;
}

/** The bounds of a fixed array; undefined for one of variable size, or if a bound is unknown. */
export function evaluateBounds(
  dimensions: readonly Dimension[],
  evaluate: (bound: Dimension["upper"]) => number | undefined,
): Bounds | undefined {
  const bounds: [number, number][] = [];
  for (const dimension of dimensions) {
    const lower = dimension.lower ? evaluate(dimension.lower) : 1;
    const upper = evaluate(dimension.upper);
    if (lower === undefined || upper === undefined) return undefined;
    if (Math.max(Math.abs(lower), Math.abs(upper)) > largestBound) return undefined;
    bounds.push([lower, upper]);
  }
  return bounds.length > 0 ? bounds : undefined;
}
