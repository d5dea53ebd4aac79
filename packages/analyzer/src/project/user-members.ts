import type { Access, EventHeader, FunctionHeader } from "@pb2ts/parser";
import { classType, type PbType, sameType } from "../types/pb-type.js";
import { isWhole } from "../types/promotion.js";
import type { TypeDeclaration } from "./declarations.js";
import { declaredSignature, declaredVariables, sameParameters, wider } from "./declared-symbols.js";
import { isGlobalFunction } from "./global-symbols.js";
import type { ProjectIndex } from "./project-index.js";
import {
  type ClassSymbol,
  findEvent,
  findFunctions,
  findVariable,
  inheritsFromSystem,
  lineage,
  type Members,
  type Routine,
  type Variable,
  variableKey,
} from "./symbols.js";
import { freeMemberName, overloadName, spell } from "./typescript-names.js";
import { classPath, functionPaths } from "./name-paths.js";

/** Works out a class's own members, what they override, and their names in TypeScript. */
export function userMembers(
  index: ProjectIndex,
  owner: ClassSymbol,
  declaration: TypeDeclaration,
): Members {
  const members = new MemberBuilder(index, owner);
  for (const content of owner.contents) members.addControl(content);
  for (const variable of declaredVariables(index, declaration.variables, "instance", owner)) {
    members.addVariable(variable);
  }
  for (const header of declaration.functions) {
    if (!isGlobalFunction(owner.object, header)) members.addFunction(header);
  }
  for (const header of declaration.events) members.addEvent(header);
  return members;
}

class MemberBuilder implements Members {
  readonly variables = new Map<string, Variable>();
  readonly functions = new Map<string, Routine[]>();
  readonly events = new Map<string, Routine>();
  readonly tsNames = new Set<string>();
  readonly #index: ProjectIndex;
  readonly #owner: ClassSymbol;
  readonly #inherited: readonly Members[];

  constructor(index: ProjectIndex, owner: ClassSymbol) {
    this.#index = index;
    this.#owner = owner;
    this.#inherited = lineage(owner.ancestor).map((each) => each.members());
  }

  addControl(control: ClassSymbol): void {
    const inherited = findVariable(this.#owner.ancestor, control.key);
    const extendsIt = inherited?.type.kind === "class" && inherited.type.class === control.ancestor;
    this.variables.set(control.key, {
      name: control.name,
      tsName:
        extendsIt && inherited.alwaysValid
          ? inherited.tsName
          : this.#claim(this.#chosen(control.key) ?? control.name),
      type: classType(control),
      storage: "instance",
      owner: this.#owner,
      alwaysValid: true,
    });
  }

  addVariable(variable: Omit<Variable, "tsName">): void {
    const key = variableKey(variable);
    if (this.variables.has(key)) return;
    // Declaring an inherited name again makes a second variable, which needs a name of its own.
    const tsName = this.#claim(
      this.#chosen(key) ?? variable.name,
      `${variable.name}_${this.#owner.name}`,
    );
    const access = wider(variable.readAccess ?? "public", variable.writeAccess ?? "public");
    this.variables.set(key, { ...variable, tsName, tsAccess: this.#tsAccess(access) });
  }

  addFunction(header: FunctionHeader): void {
    const { key, text: name } = header.name;
    const signature = declaredSignature(this.#index, header, this.#owner);
    const own = this.functions.get(key) ?? [];
    const inherited = findFunctions(this.#owner.ancestor, key);
    const match = inherited.find(({ parameters, builtin }) =>
      sameParameters(parameters, signature.parameters, builtin ? sameForBuiltin : sameType),
    );
    const overrides = match && canOverride(match, signature.returns, inherited) ? match : undefined;
    const access = header.access ?? "public";
    const siblings = (this.#owner.declaration?.functions ?? [])
      .filter((each) => each.name.key === key)
      .map((each) => declaredSignature(this.#index, each, this.#owner));
    const all = [...inherited, ...siblings].map(({ parameters }) => parameters);
    const overloaded = overloadName(name, signature.parameters, all, this.#index.style);
    const first = own.length + inherited.length === 0;
    const chosen = this.#chosen(...functionPaths("", header, first));
    const visible = access === "private" && this.#isRedefined(key) ? "protected" : access;
    own.push({
      kind: "function",
      name,
      tsName: overrides?.tsName ?? this.#claim(chosen ?? (first ? name : overloaded), overloaded),
      owner: this.#owner,
      header,
      access,
      tsAccess: wider(this.#tsAccess(visible), overrides?.tsAccess ?? "private"),
      overrides,
      overridesPartly: match?.builtin !== undefined && !overrides,
      ...signature,
    });
    this.functions.set(key, own);
  }

  addEvent(header: EventHeader): void {
    const { key, text: name } = header.name;
    if (this.events.has(key)) return;
    const inherited = findEvent(this.#owner.ancestor, key);
    const declared =
      (header.id && this.#index.system.eventId(header.id.key)) ??
      declaredSignature(this.#index, header, this.#owner);
    const restates =
      inherited !== undefined &&
      (header.id
        ? header.id.key === inherited.eventId ||
          sameParameters(declared.parameters, inherited.parameters, sameForBuiltin)
        : !header.parameters ||
          sameParameters(declared.parameters, inherited.parameters, sameForBuiltin));
    const common = { kind: "event", owner: this.#owner, access: "public" } as const;
    this.events.set(
      key,
      restates
        ? { ...inherited, ...common, overrides: inherited }
        : {
            ...common,
            ...declared,
            name,
            tsName: this.#claim(this.#chosen(key) ?? name, `${name}_event`),
            tsAccess: "public",
            eventId: header.id?.key,
          },
    );
  }

  #chosen(...members: string[]): string | undefined {
    return this.#index.chosenNames.of(
      ...members.map((each) => `${classPath(this.#owner)}.${each}`),
    );
  }

  #claim(name: string, alternative = name): string {
    const isTaken = (candidate: string) =>
      this.tsNames.has(candidate) || this.#inherited.some(({ tsNames }) => tsNames.has(candidate));
    const tsName = freeMemberName(isTaken(spell(name)) ? alternative : name, isTaken);
    this.tsNames.add(tsName);
    return tsName;
  }

  /**
   * PowerBuilder lets a window's controls use its private and protected members. They are classes
   * of their own in TypeScript, which would refuse that, so such members stay public.
   */
  #tsAccess(access: Access): Access {
    const owner = this.#owner;
    if (access === "private") return owner.contents.length > 0 ? "public" : access;
    const isContainer = inheritsFromSystem(owner, "window", "userobject", "tab", "menu");
    return isContainer || owner.contents.length > 0 ? "public" : access;
  }

  #isRedefined(key: string, symbol = this.#owner): boolean {
    return symbol.descendants.some(
      (descendant) =>
        descendant.declaration?.functions.some(({ name }) => name.key === key) === true ||
        this.#isRedefined(key, descendant),
    );
  }
}

/** The catalog gives most whole-number arguments as Long, whatever their width in the manual. */
function sameForBuiltin(a: PbType, b: PbType): boolean {
  return sameType(a, b) || (isWhole(a) && isWhole(b));
}

/** A built-in's forms share one method, so only one that has a single form can be replaced. */
function canOverride(routine: Routine, returns: PbType, overloads: readonly Routine[]): boolean {
  if (!sameForBuiltin(routine.returns, returns)) return false;
  return (
    !routine.builtin ||
    (overloads.filter(({ builtin }) => builtin).length === 1 &&
      routine.parameters.every(({ optional, variadic }) => !optional && !variadic))
  );
}
