import type { FunctionHeader } from "@pb2ts/parser";
import { classType } from "../types/pb-type.js";
import { declaredSignature, declaredVariables } from "./declared-symbols.js";
import type { ProjectIndex } from "./project-index.js";
import { type ObjectSymbol, type Routine, type Variable, variableKey } from "./symbols.js";
import { freeBindingName, freeMemberName, overloadName } from "./typescript-names.js";
import { functionPaths } from "./name-paths.js";

/** The objects that every application starts with, and the classes that they have by default. */
const systemGlobals = new Map([
  ["sqlca", "transaction"],
  ["sqlda", "dynamicdescriptionarea"],
  ["sqlsa", "dynamicstagingarea"],
  ["error", "error"],
  ["message", "message"],
]);

export function globalVariables(
  index: ProjectIndex,
  objects: Iterable<ObjectSymbol>,
): ReadonlyMap<string, Variable> {
  const variables = new Map<string, Variable>();
  const tsNames = new Set(systemGlobals.keys());
  for (const { declarations, main } of objects) {
    for (const variable of declaredVariables(index, declarations.globalVariables, "global", main)) {
      const key = variableKey(variable);
      if (variables.has(key)) continue;
      if (!systemGlobals.has(key)) {
        // The runtime finds the variable of a window or menu by its class's name.
        const chosen = key === main?.key ? undefined : index.chosenNames.of(`globals.${key}`);
        const tsName = freeMemberName(chosen ?? variable.name, (name) => tsNames.has(name));
        tsNames.add(tsName);
        variables.set(key, { ...variable, tsName });
      } else if (variable.type.kind === "class" && !variable.type.class.absentAncestor) {
        variables.set(key, { ...variable, tsName: key, alwaysValid: true });
      }
    }
  }
  for (const [name, className] of systemGlobals) {
    if (variables.has(name)) continue;
    const type = classType(index.system.class(className));
    variables.set(name, { name, tsName: name, type, storage: "global", alwaysValid: true });
  }
  return variables;
}

/** The variable that a window, menu or user object declares under its own name. */
export function isTypeVariable({ name, owner, storage }: Variable): boolean {
  return storage === "global" && name.toLowerCase() === owner?.key;
}

export function sharedVariables(
  index: ProjectIndex,
  { declarations, main }: ObjectSymbol,
): ReadonlyMap<string, Variable> {
  const variables = new Map<string, Variable>();
  const tsNames = new Set<string>();
  for (const variable of declaredVariables(index, declarations.sharedVariables, "shared", main)) {
    const tsName = freeBindingName(variable.name, (n) => tsNames.has(n) || index.exports(n));
    tsNames.add(tsName);
    variables.set(variableKey(variable), { ...variable, tsName });
  }
  return variables;
}

/** The functions of a function object are global, and so are an application's external ones. */
export function isGlobalFunction(
  object: ObjectSymbol | undefined,
  header: FunctionHeader,
): boolean {
  const kind = object?.declarations.kind;
  return kind === "function" || (kind === "application" && header.external?.kind === "library");
}

export function globalFunctions(
  index: ProjectIndex,
  objects: Iterable<ObjectSymbol>,
): ReadonlyMap<string, readonly Routine[]> {
  const functions = new Map<string, Routine[]>();
  for (const object of objects) {
    for (const header of object.declarations.types.flatMap((type) => type.functions)) {
      if (!isGlobalFunction(object, header)) continue;
      const { key, text: name } = header.name;
      const overloads = functions.get(key) ?? [];
      const signature = declaredSignature(index, header, object.main);
      const ownsName = key === object.main?.key && !overloads.some((r) => r.object === object);
      const earlier = overloads.map(({ parameters }) => parameters);
      const usual = earlier.length
        ? overloadName(name, signature.parameters, earlier, index.style)
        : name;
      const chosen = index.chosenNames.of(...functionPaths("", header, earlier.length === 0));
      const keepsName = ownsName && (chosen === undefined || chosen === index.chosenNames.of(key));
      const tsName = keepsName ? object.tsName : index.claimExport(chosen ?? usual);
      const access = { access: "public", tsAccess: "public" } as const;
      overloads.push({ kind: "function", name, tsName, object, header, ...access, ...signature });
      functions.set(key, overloads);
    }
  }
  return functions;
}
