import type {
  Catalog,
  CatalogFunction,
  RuntimePackage,
} from "../../packages/analyzer/src/catalog/catalog-types.js";
import { ModuleText } from "./module-text.js";
import type { CatalogReading } from "./read-catalog.js";
import type { RuntimeScan } from "./scan-runtime.js";
import { ancestorsOf } from "./write-class.js";

/**
 * A module that is compiled and never run. It calls each written built-in in every way that the
 * catalog allows. Assignability would not do: it lets a method drop a parameter or refuse null.
 */
export function writeSignatures(
  home: RuntimePackage,
  { catalog, types }: CatalogReading,
  scan: RuntimeScan,
): string {
  const module = new ModuleText(home, types);
  const calls = catalog.functions
    .filter((each) => each.package === home && each.state !== "missing")
    .flatMap((each) => callsOf(each, `runtime.${each.tsName}`, [], module));
  for (const type of catalog.classes.filter((each) => each.package === home)) {
    // Converted code passes an object wherever any of its ancestors is wanted.
    for (const ancestor of ancestorsOf(type, catalog)) {
      const [own, wanted] = [type, ancestor].map((each) =>
        module.importType(each.tsName, each.package),
      );
      calls.push(`void ((object: ${own}): ${wanted} => object);`);
    }
    const written = scan.membersOf(home, type.tsName);
    for (const method of [type, ...ancestorsOf(type, catalog)].flatMap((each) => each.functions)) {
      if (!written.has(method.tsName)) continue;
      const receiver = `$${type.tsName}: ${module.importType(type.tsName, home)}`;
      calls.push(...callsOf(method, `$${type.tsName}.${method.tsName}`, [receiver], module));
    }
  }
  calls.push(...tableCalls(home, catalog, scan, module));
  return module.finish([
    'declare const runtime: typeof import("./index.js");',
    "declare const $state: never;",
    "",
    ...new Set(calls),
    "export {};",
  ]);
}

/**
 * A table's entries are put on prototypes at run time, so a call through the class sees only the
 * generated signature. These call each entry itself, as the code that installs it does.
 */
function tableCalls(home: RuntimePackage, catalog: Catalog, scan: RuntimeScan, module: ModuleText) {
  return [...scan.exportsOf(home)].flatMap(([name, table]) =>
    catalog.classes
      .filter((type) => table.methodsOf.includes(type.tsName))
      .flatMap((type) => {
        // A class that writes the method itself takes its ancestors' forms apart.
        const own = scan.classOf(type.package, type.tsName)?.members;
        const inherited = ancestorsOf(type, catalog).flatMap((each) => each.functions);
        return [...type.functions, ...inherited.filter(({ tsName }) => !own?.has(tsName))];
      })
      .filter(({ tsName }) => table.members.has(tsName))
      .flatMap((method) => {
        const entry = `${module.importValue(name, `../${table.module}`)}.${method.tsName}`;
        const callee = table.takesThis ? `${entry}.call` : entry;
        const takesNull = table.takesThis || table.takesNull.has(method.tsName);
        return formsOf(method).map((form) =>
          callText(
            form,
            { callee, first: ["$state"], takesNull, givesNull: module.givesNull(form) },
            module,
          ),
        );
      }),
  );
}

function callsOf(
  overload: CatalogFunction,
  callee: string,
  receiver: readonly string[],
  module: ModuleText,
): string[] {
  return formsOf(overload).flatMap((form) => [
    callText(
      form,
      { callee, receiver, takesNull: true, givesNull: module.givesNull(form) },
      module,
    ),
    ...(form.nulls === "with-arguments"
      ? [callText(form, { callee, receiver, takesNull: false, givesNull: false }, module)]
      : []),
  ]);
}

/** The overload with each number of arguments that it allows. */
function formsOf(overload: CatalogFunction): CatalogFunction[] {
  const { parameters } = overload;
  const required = parameters.filter((each) => !each.optional && !each.variadic).length;
  return Array.from({ length: parameters.length - required + 1 }, (_, more) => ({
    ...overload,
    parameters: parameters.slice(0, required + more),
  }));
}

interface Call {
  readonly callee: string;
  /** Parameters that the callee's own text needs. */
  readonly receiver?: readonly string[];
  /** Arguments that come before the script's. */
  readonly first?: readonly string[];
  readonly takesNull: boolean;
  readonly givesNull: boolean;
}

function callText(form: CatalogFunction, call: Call, module: ModuleText): string {
  const { callee, receiver = [], first = [], takesNull, givesNull } = call;
  const parameters = module.parameters(form, takesNull);
  const list = [...receiver, ...parameters.map(({ name, type }) => `${name}: ${type}`)];
  const args = [...first, ...parameters.map(({ name }) => name)].join(", ");
  const result = form.returns ? `: ${module.result(form, givesNull)}` : "";
  return `void ((${list.join(", ")})${result} => ${callee}(${args}));`;
}
