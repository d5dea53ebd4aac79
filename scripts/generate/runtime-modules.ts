import { posix } from "node:path";
import { type Node, parseSync, type ParseResult } from "oxc-parser";
import type { Definitions } from "./fixed-answers.js";

/** The source files of one runtime package, by their paths from its `src` folder. */
export class RuntimeModules {
  readonly #parsed = new Map<string, ParseResult>();

  constructor(readonly texts: ReadonlyMap<string, string>) {}

  parse(file: string): ParseResult {
    const parsed = this.#parsed.get(file) ?? parseSync(file, this.texts.get(file) ?? "");
    this.#parsed.set(file, parsed);
    return parsed;
  }

  /** A file's functions and constants, and those that it imports from its own package. */
  definitionsIn(file: string): Definitions {
    const definitions: Definitions = (name) => {
      for (const statement of this.parse(file).program.body) {
        if (statement.type === "ImportDeclaration") {
          const isIt = statement.specifiers.some(({ local }) => local.name === name);
          const from = posix.join(posix.dirname(file), statement.source.value).replace(/js$/, "ts");
          const isOwn = statement.source.value.startsWith(".") && this.texts.has(from);
          if (isIt) return isOwn ? this.definitionsIn(from)(name) : undefined;
        }
        const own = statement.type === "ExportNamedDeclaration" ? statement.declaration : statement;
        const node = own && valueOf(own, name);
        if (node) return { node, definitions };
      }
      return undefined;
    };
    return definitions;
  }
}

function valueOf(declaration: Node, name: string): Node | null | undefined {
  if (declaration.type === "FunctionDeclaration") {
    return declaration.id?.name === name ? declaration : undefined;
  }
  if (declaration.type !== "VariableDeclaration" || declaration.kind !== "const") return undefined;
  return declaration.declarations.find(({ id }) => id.type === "Identifier" && id.name === name)
    ?.init;
}
