import type {
  Catalog,
  CatalogClass,
  CatalogEvent,
  CatalogFunction,
  CatalogProperty,
  CatalogSignature,
  CatalogType,
} from "../../packages/analyzer/src/catalog/catalog-types.js";
import { ModuleText } from "./module-text.js";
import { groupBy } from "./names.js";
import type { CatalogReading } from "./read-catalog.js";
import type { RuntimeScan } from "./scan-runtime.js";

const numberTypes = new Set(["byte", "integer", "uint", "long", "ulong", "real", "double"]);

/** Where a generated module finds a class of its own package. */
export function classModule(type: CatalogClass, scan: RuntimeScan): string {
  const written = scan.classOf(type.package, type.tsName);
  return written ? `../${written.module}` : `./${type.tsName}.js`;
}

export function ancestorsOf(type: CatalogClass, catalog: Catalog): CatalogClass[] {
  const ancestor = catalog.classes.find((each) => each.name.toLowerCase() === type.ancestor);
  return ancestor ? [ancestor, ...ancestorsOf(ancestor, catalog)] : [];
}

/** The module of `XBase` when X is written by hand, or else of X itself. */
export function writeClass(type: CatalogClass, reading: CatalogReading, scan: RuntimeScan): string {
  const name = scan.classOf(type.package, type.tsName) ? `${type.tsName}Base` : type.tsName;
  const module = new ModuleText(type.package, reading.types, [name]);
  const ancestors = ancestorsOf(type, reading.catalog);
  const [ancestor] = ancestors;
  if (ancestor) {
    const local = ancestor.package === type.package;
    const from = local ? classModule(ancestor, scan) : `@pb2ts/runtime-${ancestor.package}`;
    module.importValue(ancestor.tsName, from);
  }
  const byValue = type.autoinstantiate && !module.types.isByValue(ancestorType(type));
  const inheritedEvents = new Set(ancestors.flatMap((each) => each.events.map((e) => e.tsName)));
  const inherited = groupBy(
    ancestors.flatMap((each) => each.functions),
    (each) => each.tsName,
  );
  const members = [
    ...(byValue ? ["static readonly autoinstantiate = true;"] : []),
    ...type.events.map(
      (event) =>
        (inheritedEvents.has(event.tsName) ? "override " : "") +
        eventMethod(event, isWidenedBelow(type, event, reading), module),
    ),
    ...[...groupBy(type.functions, (each) => each.tsName)].flatMap(([tsName, overloads]) =>
      missingMethod(type, overloads, inherited.get(tsName) ?? [], module),
    ),
  ];
  const properties = type.properties.map((property) => {
    const { tsName, type: held } = property;
    if (property.nonnull) {
      return `  get ${tsName}(): ${module.type(held, false)}; set ${tsName}(value: ${module.type(held)});`;
    }
    const fixed = module.types.isByValue(property.type) ? "readonly " : "";
    return `  ${fixed}${property.tsName}: ${module.type(property.type)};`;
  });
  return module.finish([
    // Declared in an interface, a property may be overridden with a field or with an accessor.
    ...(properties.length > 0 ? [`export interface ${name} {`, ...properties, "}", ""] : []),
    `export class ${name}${ancestor ? ` extends ${ancestor.tsName}` : ""} {`,
    ...members.map((line) => `  ${line}`),
    "}",
    "",
    `${module.importSupport("declareSystemClass")}(${name}, {`,
    ...description(type, module).map((line) => `  ${line},`),
    "});",
  ]);
}

function ancestorType(type: CatalogClass): CatalogType {
  return { name: type.ancestor ?? "", array: false };
}

/** PowerBuilder lets a class give an event more arguments: the DataWindow's DragDrop has three. */
function isWidenedBelow(type: CatalogClass, event: CatalogEvent, reading: CatalogReading): boolean {
  return reading.catalog.classes.some(
    (other) =>
      other.events.some(
        (each) => each.tsName === event.tsName && each.parameters.length > event.parameters.length,
      ) && reading.types.lineage(other.ancestor ?? "").some((each) => each.name === type.name),
  );
}

function eventMethod(event: CatalogEvent, widened: boolean, module: ModuleText): string {
  const parameters = [module.parameterList(event), widened ? "...others: unknown[]" : ""];
  const signature = `(${parameters.filter(Boolean).join(", ")}): ${module.result(event)}`;
  return `${event.tsName}${signature} {${event.returns ? " return null; " : ""}}`;
}

function missingMethod(
  type: CatalogClass,
  overloads: readonly CatalogFunction[],
  inherited: readonly CatalogFunction[],
  module: ModuleText,
): string[] {
  const [first] = overloads;
  if (!first) return [];
  const head = `${inherited.length > 0 ? "override " : ""}${first.tsName}`;
  const failure = `return ${module.importSupport("callMissing")}("${type.name}.${first.name}", this, args);`;
  // The ancestor's overloads stay in force, for the argument counts that this class does not claim.
  const claimed = overloads.map((each) => {
    const parameters = module.parameters(each).map(({ source }) => source);
    const least = parameters.filter(({ optional, variadic }) => !optional && !variadic).length;
    const most = parameters.some(({ variadic }) => variadic) ? Infinity : parameters.length;
    return `(args.length >= ${least} && args.length <= ${most})`;
  });
  const body =
    inherited.length === 0
      ? failure
      : `if (${[...new Set(claimed)].join(" || ")}) ${failure} return Reflect.apply(super.${first.tsName}, this, args);`;
  return [
    ...module
      .methodOverloads([...overloads, ...inherited])
      .map((signature) => `${head}${signature};`),
    `${head}(...args: unknown[]): unknown { ${body} }`,
  ];
}

/** What reflection knows of the class, in the line format of a project's reflection.json. */
function description(type: CatalogClass, module: ModuleText): string[] {
  const list = (lines: string[]) => `[${lines.map((line) => `\n    "${line}",`).join("")}]`;
  const defaults = type.properties.flatMap((property) => {
    const value = plainDefault(property, module);
    return value === undefined ? [] : [`${property.tsName}: ${value}`];
  });
  const variable = ({ type: { name, array }, ...property }: CatalogProperty) =>
    `${property.readonly ? "systemwrite " : ""}${property.nonnull ? "nonnull " : ""}${name} ${property.name}${array ? "[]" : ""} as ${property.tsName}`;
  const event = (each: CatalogEvent) =>
    `${scriptLine(each)}${each.id ? ` = ${each.id}` : ""} as ${each.tsName}`;
  return [
    `name: "${type.name.toLowerCase()}"`,
    `tsName: "${type.tsName}"`,
    `defaults: { ${defaults.join(", ")} }`,
    `variables: ${list(type.properties.map(variable))}`,
    `functions: ${list(type.functions.map((each) => `${scriptLine(each)} as ${each.tsName}`))}`,
    `events: ${list(type.events.map(event))}`,
  ];
}

function scriptLine({ name, parameters, returns }: CatalogSignature & { name: string }): string {
  const list = parameters.map(
    ({ passing, type, optional, variadic, name: parameter }) =>
      `${passing === "value" ? "" : `${passing} `}${type.name} ${parameter}` +
      `${type.array ? "[]" : ""}${optional ? "?" : ""}${variadic ? "..." : ""}`,
  );
  return `${returns?.name ?? "void"}${returns?.array ? "[]" : ""} ${name}(${list.join(", ")})`;
}

/** The default as a literal. Other properties get their datatype's value when first read. */
function plainDefault({ type, initial }: CatalogProperty, module: ModuleText): string | undefined {
  if (module.types.isByValue(type)) return undefined;
  if (numberTypes.has(type.name)) return initial ?? "0";
  if (type.name === "longlong") return `${initial ?? "0"}n`;
  if (type.name === "boolean") return initial?.toLowerCase() ?? "false";
  if (type.name === "string" || type.name === "char") {
    return JSON.stringify(initial?.replace(/^"(.*)"$/, "$1") ?? "");
  }
  if (module.types.enumerations.has(type.name)) {
    return initial === undefined ? "null" : `"${initial.toLowerCase()}"`;
  }
  return type.name === "any" || module.types.classes.has(type.name) ? "undefined" : undefined;
}
