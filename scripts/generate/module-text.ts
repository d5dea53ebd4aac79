import type {
  CatalogFunction,
  CatalogParameter,
  CatalogSignature,
  CatalogType,
  RuntimePackage,
} from "../../packages/analyzer/src/catalog/catalog-types.js";
import { runtimePackages } from "./catalog-files.js";
import { bindable } from "./names.js";
import { datatypes, type TypeTable } from "./type-table.js";

export const banner = "// Generated from packages/analyzer/catalog by `npm run generate`.\n";

/** The root classes load before runtime-core's index does, so they import these directly. */
const coreModules = {
  declareSystemClass: "../reflection/system-class.js",
  registerSystemClasses: "../reflection/system-class.js",
  callMissing: "../errors/not-implemented.js",
};

export interface Parameter {
  readonly name: string;
  readonly type: string;
  readonly source: CatalogParameter;
}

/** A generated module of a runtime package: spells types, and gathers the imports they need. */
export class ModuleText {
  private readonly imports = new Map<string, Set<string>>();
  private readonly bound: Set<string>;

  constructor(
    readonly home: RuntimePackage,
    readonly types: TypeTable,
    declares: readonly string[] = [],
  ) {
    this.bound = new Set(declares);
  }

  importValue(name: string, module: string): string {
    return this.bind(name, `import {} from "${module}";`);
  }

  importSupport(name: keyof typeof coreModules): string {
    return this.importValue(name, this.home === "core" ? coreModules[name] : "@pb2ts/runtime-core");
  }

  importType(name: string, from: RuntimePackage = "core"): string {
    const module = from === this.home ? "../index.js" : `@pb2ts/runtime-${from}`;
    return this.bind(name, `import type {} from "${module}";`);
  }

  private bind(name: string, statement: string): string {
    if (this.bound.has(name)) return name;
    this.bound.add(name);
    this.imports.set(statement, (this.imports.get(statement) ?? new Set<string>()).add(name));
    return name;
  }

  private bareType(name: string): string {
    if (name === "string" || name === "boolean") return name;
    if (name === "blob") {
      return this.home === "core"
        ? this.importType("BlobValue")
        : this.importType("PbBlob", "blob");
    }
    const simple = datatypes.get(name) ?? this.types.enumerations.get(name)?.tsName;
    if (simple) return this.importType(simple);
    // A class of a later package is out of reach: its nearest ancestor within reach stands for it.
    const reach = runtimePackages.indexOf(this.home);
    const type = this.types
      .lineage(name)
      .find((each) => runtimePackages.indexOf(each.package) <= reach);
    return this.importType(type?.tsName ?? "PowerObject", type?.package);
  }

  type(type: CatalogType, nullable = true): string {
    if (type.array) return `${this.importType("PbArray")}<${this.type({ ...type, array: false })}>`;
    const bare = this.bareType(type.name);
    if (!nullable || type.name === "any" || this.types.isByValue(type)) return bare;
    return this.types.classes.has(type.name)
      ? `${this.importType("Maybe")}<${bare}>`
      : `${bare} | null`;
  }

  parameters({ parameters }: CatalogSignature, nullable = true): Parameter[] {
    return parameters.flatMap((source) => {
      const { type, passing } = source;
      const name = bindable(source.name);
      if (passing === "value" || this.types.isByValue(type)) {
        return [{ name, type: this.type(type, nullable), source }];
      }
      const box = `${this.importType("Ref")}<${this.type(type, this.types.classes.has(type.name))}>`;
      if (passing === "ref") return [{ name, type: box, source }];
      const declared = `${this.importType("PbClass")}<${this.bareType(type.name)}>`;
      return [
        { name, type: box, source },
        { name: `${name}Class`, type: declared, source },
      ];
    });
  }

  parameterList(signature: CatalogSignature, nullable = true): string {
    return this.parameters(signature, nullable)
      .map(({ name, type, source }) =>
        source.variadic
          ? `...${name}: (${type})[]`
          : `${name}${source.optional ? "?" : ""}: ${type}`,
      )
      .join(", ");
  }

  result({ returns }: CatalogSignature, nullable = true): string {
    return returns ? this.type(returns, nullable) : "void";
  }

  /** `(parameters): result` for each overload, with those that promise no null first. */
  overloads(functions: readonly CatalogFunction[]): string[] {
    const spell = (each: CatalogFunction, takesNull: boolean, givesNull: boolean) =>
      `(${this.parameterList(each, takesNull)}): ${this.result(each, givesNull)}`;
    return [
      ...new Set([
        ...functions
          .filter((each) => each.nulls === "with-arguments")
          .map((each) => spell(each, false, false)),
        ...functions.map((each) => spell(each, true, this.givesNull(each))),
      ]),
    ];
  }

  /**
   * Likewise for a method. Its promise of no null is generic, because TypeScript then lets a
   * descendant override it with the plain signature alone.
   */
  methodOverloads(functions: readonly CatalogFunction[]): string[] {
    const generic = (each: CatalogFunction) => {
      const parameters = this.parameters(each);
      const names = parameters.map((_, position) => `A${position}`);
      const bounds = parameters.map(({ type }, at) => `${names[at]} extends ${type} = never`);
      const list = parameters.map(
        ({ name, source }, at) => `${name}${source.optional ? "?" : ""}: ${names[at]}`,
      );
      const result = `${this.result(each, false)} | NoInfer<Extract<${names.join(" | ")}, null>>`;
      return `<${bounds.join(", ")}>(${list.join(", ")}): ${result}`;
    };
    return [
      ...new Set([
        ...functions.filter((each) => each.nulls === "with-arguments").map(generic),
        ...functions.map(
          (each) => `(${this.parameterList(each)}): ${this.result(each, this.givesNull(each))}`,
        ),
      ]),
    ];
  }

  /** Whether the result can be null when every argument may be. */
  givesNull({ nulls, parameters }: CatalogFunction): boolean {
    if (nulls !== "with-arguments") return nulls === "always";
    return parameters.some((each) => each.passing === "value" && !this.types.isByValue(each.type));
  }

  finish(body: readonly string[]): string {
    const imports = [...this.imports].map(([statement, names]) =>
      statement.replace("{}", `{ ${[...names].sort().join(", ")} }`),
    );
    return [banner, ...imports, "", ...body, ""].join("\n");
  }
}
