import type { PbClass, PowerObject } from "../objects/power-object.js";
import {
  parseScript,
  parseVariable,
  type ScriptInfo,
  type VariableInfo,
} from "./declaration-lines.js";

/** A class's own members, as reflection.json lists them. */
export interface ClassEntry {
  readonly name: string;
  readonly library?: string;
  /** The export name of the class that it is nested in. */
  readonly within?: string;
  /** The export name of the class of each contained object. */
  readonly controls?: Readonly<Record<string, string | undefined>>;
  readonly variables?: readonly string[];
  readonly functions?: readonly string[];
  readonly events?: readonly string[];
}

interface Declaration {
  readonly entry: ClassEntry;
  /** Of a system class: the generated class that the public one is built on, and the latter's name. */
  readonly system?: { readonly base: object; readonly tsName: string };
}

const declarations = new WeakMap<object, Declaration>();
let infos = new WeakMap<object, ClassInfo>();

export function declareClass(type: object, declaration: Declaration): void {
  declarations.set(type, declaration);
  if (infos.has(type)) infos = new WeakMap();
}

/** The present names of methods that a class first declares, by those that its entry lists. */
const renamedMethods = new WeakMap<object, ReadonlyMap<string, string>>();

export function renameMethods(type: object, names: ReadonlyMap<string, string>): void {
  renamedMethods.set(type, names);
  infos = new WeakMap();
}

export function nearestDeclaration(type: object | null): Declaration | undefined {
  if (type === null) return undefined;
  return declarations.get(type) ?? nearestDeclaration(Reflect.getPrototypeOf(type));
}

export function classOf<T extends PowerObject>(object: T): PbClass<T> {
  return object.constructor as PbClass<T>;
}

export function classInfoOf(object: PowerObject): ClassInfo {
  return classInfo(classOf(object));
}

export function classInfo(type: PbClass): ClassInfo {
  let info = infos.get(type);
  if (!info) {
    const nearest = nearestDeclaration(type);
    const own = declarations.has(type) || nearest?.system?.tsName === type.name;
    infos.set(type, (info = new ClassInfo(type, own ? nearest : undefined)));
  }
  return info;
}

/** What is known of a class at run time. Declarations are parsed when they are first needed. */
export class ClassInfo {
  readonly entry: ClassEntry;
  /** In lower case. */
  readonly name: string;
  readonly isSystem: boolean;
  /** It has no entry: a class written by hand, whose members are known by their JavaScript names. */
  readonly isHandWritten: boolean;
  readonly ancestor: ClassInfo | undefined;
  /** This class, then its ancestors. */
  readonly lineage: readonly ClassInfo[];
  #variables?: VariableInfo[];
  #functions?: ScriptInfo[];
  #events?: ScriptInfo[];
  #controls?: Map<string, string | undefined>;
  #variablesByName?: Map<string, VariableInfo>;
  #functionsByName?: Map<string, ScriptInfo[]>;
  #eventsByName?: Map<string, ScriptInfo>;

  constructor(
    readonly type: PbClass,
    declaration: Declaration | undefined,
  ) {
    this.entry = declaration?.entry ?? entryFromMethods(type);
    this.name = this.entry.name.toLowerCase();
    this.isSystem = declaration?.system !== undefined;
    this.isHandWritten = declaration === undefined;
    const above = Reflect.getPrototypeOf(declaration?.system?.base ?? type);
    this.ancestor = nearestDeclaration(above) && classInfo(above as PbClass);
    this.lineage = [this, ...(this.ancestor?.lineage ?? [])];
  }

  get ownVariables(): readonly VariableInfo[] {
    return (this.#variables ??= this.entry.variables?.map(parseVariable) ?? []);
  }

  get ownFunctions(): readonly ScriptInfo[] {
    return (this.#functions ??= this.#scriptsOf(this.entry.functions));
  }

  get ownEvents(): readonly ScriptInfo[] {
    return (this.#events ??= this.#scriptsOf(this.entry.events));
  }

  /** The export name of the most derived class of each contained object, by the object's name. */
  get controls(): ReadonlyMap<string, string | undefined> {
    return (this.#controls ??= new Map([
      ...(this.ancestor?.controls ?? []),
      ...Object.entries(this.entry.controls ?? {}).map(
        ([name, type]) => [name.toLowerCase(), type] as const,
      ),
    ]));
  }

  /** Every variable by name, the ancestors' first. */
  get variables(): ReadonlyMap<string, VariableInfo> {
    return (this.#variablesByName ??= new Map([
      ...(this.ancestor?.variables ?? []),
      ...this.ownVariables.map((each) => [each.name, each] as const),
    ]));
  }

  /** The overloads of every function by name, the most derived first. */
  get functions(): ReadonlyMap<string, readonly ScriptInfo[]> {
    if (this.#functionsByName) return this.#functionsByName;
    const byName = new Map<string, ScriptInfo[]>();
    for (const script of this.lineage.flatMap((level) => level.ownFunctions)) {
      byName.set(script.name, [...(byName.get(script.name) ?? []), script]);
    }
    return (this.#functionsByName = byName);
  }

  /** Every event by name. A descendant's script does not restate the ID, so that is inherited. */
  get events(): ReadonlyMap<string, ScriptInfo> {
    if (this.#eventsByName) return this.#eventsByName;
    const byName = new Map(this.ancestor?.events);
    for (const event of this.ownEvents) {
      const inherited = byName.get(event.name);
      if (inherited && this.isHandWritten) continue;
      byName.set(event.name, { ...event, eventId: event.eventId ?? inherited?.eventId });
    }
    return (this.#eventsByName = byName);
  }

  #scriptsOf(lines: readonly string[] = []): ScriptInfo[] {
    const renames = this.lineage.flatMap(({ type }) => renamedMethods.get(type) ?? []);
    return lines.map(parseScript).map((script) => {
      const key = renames.find((names) => names.has(script.key))?.get(script.key);
      return key === undefined ? script : { ...script, key };
    });
  }

  /** Whether this class itself has a script for the event. */
  scripts({ key }: ScriptInfo): boolean {
    if (this.isSystem || !Object.hasOwn(this.type.prototype, key)) return false;
    return !this.ownEvents.some((event) => event.key === key && event.empty);
  }
}

/** Takes `onClicked` for the event Clicked, and any other method for both a function and an event. */
function entryFromMethods(type: PbClass): ClassEntry {
  const methods = Object.entries(Object.getOwnPropertyDescriptors(type.prototype))
    .filter(([key, { value }]) => key !== "constructor" && typeof value === "function")
    .map(([key]) => key);
  return {
    name: type.name,
    functions: methods.map((key) => `any ${key}(...)`),
    events: methods.map((key) => `any ${key.replace(/^on(?=[A-Z])/, "")}(...) as ${key}`),
  };
}
