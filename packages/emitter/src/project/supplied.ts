import { ts } from "ts-morph";
import type { ProjectFile } from "./project-file.js";

/** What a supplied module registers, in lower case. Those of files come from `libraryMember`. */
export type SuppliedNames = Readonly<
  Record<"builtin" | "ole" | "dll" | "assembly", ReadonlySet<string>>
>;

/** The file that a converted project starts with. After that it is the user's. */
export const suppliedModule: ProjectFile = {
  path: "src/supplied.ts",
  text: `// Your own versions of what the pb2ts runtime lacks. pb2ts never changes this file, and its
// report counts what is registered here, by names in quotes, as supplied. For example:
//
// import { supplyBuiltin } from "@pb2ts/runtime-core";
// import { supplyExternal, supplyOleClass } from "@pb2ts/runtime-system";
//
// supplyBuiltin("TraceClose", () => "success!");
// supplyOleClass("Acme.Scale", class { weigh() { return 42; } });
// supplyExternal({ library: "acme.dll", name: "Twice", returns: "long", parameters: ["long"] },
//   (value) => (value ?? 0) * 2);

export {};
`,
};

/** One spelling for a DLL's function, or a whole extension or assembly, as the runtime matches them. */
export function libraryMember(library: string, member = ""): string {
  const file = library.trim().replace(/^.*[\\/]|\.(?:dll|pbx)$/gi, "");
  return `${file}!${member.replace(/;.*/, "").trim()}`.toLowerCase();
}

/** Reads the names without running the module. */
export function suppliedNames(text: string): SuppliedNames {
  const none = () => new Set<string>();
  const names = { builtin: none(), ole: none(), dll: none(), assembly: none() };
  const visit = (node: ts.Node): void => {
    const [callee, first] = ts.isCallExpression(node) ? [calleeOf(node), node.arguments[0]] : [];
    const name = textOf(first);
    if (name && callee === "supplyBuiltin") names.builtin.add(name.toLowerCase());
    if (name && callee === "supplyOleClass") names.ole.add(name.toLowerCase());
    if (name && callee === "supplyExtension") names.dll.add(libraryMember(name));
    if (name && callee === "supplyAssembly") names.assembly.add(libraryMember(name));
    if (first && callee === "supplyExternal") {
      const [library, member] = [propertyText(first, "library"), propertyText(first, "name")];
      if (library && member) names.dll.add(libraryMember(library, member));
    }
    ts.forEachChild(node, visit);
  };
  if (text !== suppliedModule.text) {
    visit(ts.createSourceFile("supplied.ts", text, ts.ScriptTarget.Latest));
  }
  return names;
}

function calleeOf({ expression }: ts.CallExpression): string | undefined {
  const callee = ts.isPropertyAccessExpression(expression) ? expression.name : expression;
  return ts.isIdentifier(callee) ? callee.text : undefined;
}

function textOf(node: ts.Node | undefined): string | undefined {
  return node && ts.isStringLiteralLike(node) ? node.text : undefined;
}

function propertyText(object: ts.Expression, key: string): string | undefined {
  if (!ts.isObjectLiteralExpression(object)) return undefined;
  const property = object.properties
    .filter(ts.isPropertyAssignment)
    .find(({ name }) => (ts.isIdentifier(name) ? name.text : textOf(name)) === key);
  return textOf(property?.initializer);
}
