import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Visitor, type Class, type Comment, type Node } from "oxc-parser";
import type {
  BuiltinState,
  RuntimePackage,
} from "../../packages/analyzer/src/catalog/catalog-types.js";
import { runtimePackages } from "./catalog-files.js";
import { type Definitions, givesFixedAnswer } from "./fixed-answers.js";
import { RuntimeModules } from "./runtime-modules.js";

/** Something that a runtime package's source exports. */
export interface Written {
  /** From the package's `src` folder, as an import spells it. */
  readonly module: string;
  readonly state: BuiltinState;
  /** The members of a class, or of the class that a mixin function makes. */
  readonly members: ReadonlyMap<string, BuiltinState>;
  /** The names in its `extends` clause: a class, and any mixins applied to it. */
  readonly heritage: readonly string[];
  /** For a table of methods, the classes that its `@methodsOf` tag says it is installed on. */
  readonly methodsOf: readonly string[];
  /** Whether its entries are methods themselves. Otherwise each takes the object's state first. */
  readonly takesThis: boolean;
  /** The entries of such a table that are called even when an argument is null. */
  readonly takesNull: ReadonlySet<string>;
}

export type WrittenExports = Map<string, Written>;

/** What is written by hand in the runtime packages. */
export class RuntimeScan {
  private readonly members = new Map<string, Map<string, BuiltinState>>();

  constructor(private readonly packages: ReadonlyMap<RuntimePackage, WrittenExports>) {}

  exportsOf(home: RuntimePackage): WrittenExports {
    return this.packages.get(home) ?? new Map();
  }

  /** The class, if it is written on top of its generated base. */
  classOf(home: RuntimePackage, name: string): Written | undefined {
    const written = this.exportsOf(home).get(name);
    return written?.heritage.includes(`${name}Base`) ? written : undefined;
  }

  /** The members that a written class has itself, or takes from mixins and method tables. */
  membersOf(home: RuntimePackage, name: string): Map<string, BuiltinState> {
    const known = this.members.get(name);
    if (known) return known;
    const members = new Map<string, BuiltinState>();
    this.members.set(name, members);
    const seen = new Set<Written>();
    const add = (written: Written | undefined) => {
      if (!written || seen.has(written)) return;
      seen.add(written);
      for (const mixin of written.heritage.toReversed()) {
        const homes = [home, ...runtimePackages];
        add(homes.map((each) => this.exportsOf(each).get(mixin)).find(Boolean));
      }
      for (const [member, state] of written.members) members.set(member, state);
    };
    for (const exports of this.packages.values()) {
      for (const table of exports.values()) if (table.methodsOf.includes(name)) add(table);
    }
    add(this.classOf(home, name));
    return members;
  }

  readonly stateOf = (home: RuntimePackage, tsName: string, owner?: string): BuiltinState =>
    (owner ? this.membersOf(home, owner).get(tsName) : this.exportsOf(home).get(tsName)?.state) ??
    "missing";
}

export function scanRuntime(root: string): RuntimeScan {
  const scanPackage = (name: RuntimePackage): WrittenExports => {
    const folder = join(root, `packages/runtime-${name}/src`);
    const files = readdirSync(folder, { recursive: true, encoding: "utf8" })
      .map((file) => file.replaceAll("\\", "/"))
      .filter((file) => /(?<!\.test|\.d)\.ts$/.test(file) && !file.startsWith("generated/"))
      .sort();
    return scanSources(
      new Map(files.map((file) => [file, readFileSync(join(folder, file), "utf8")])),
    );
  };
  return new RuntimeScan(new Map(runtimePackages.map((name) => [name, scanPackage(name)])));
}

/** What one package's files export. */
export function scanSources(texts: ReadonlyMap<string, string>): WrittenExports {
  const modules = new RuntimeModules(texts);
  return new Map([...texts].flatMap(([file, text]) => [...scanModule(file, text, modules)]));
}

function scanModule(file: string, text: string, modules: RuntimeModules): WrittenExports {
  const { program, comments } = modules.parse(file);
  const definitions = modules.definitionsIn(file);
  const docs = docComments(comments, text);
  const found: WrittenExports = new Map();
  // An overloaded function has its doc comment on an earlier signature.
  const docOf = new Map<string, string>();
  for (const statement of program.body) {
    if (statement.type !== "ExportNamedDeclaration" || !statement.declaration) continue;
    const { declaration } = statement;
    const classes: Class[] = [];
    if (declaration.type === "ClassDeclaration") {
      classes.push(declaration);
    } else if (/\bclass\b.*\bextends\b/.test(text.slice(statement.start, statement.end))) {
      const collect = (node: Class) => void classes.push(node);
      new Visitor({ ClassDeclaration: collect, ClassExpression: collect }).visit({
        ...program,
        body: [statement],
      });
    }
    const methodsOf = /@methodsOf +([\w ]+)/.exec(docs.get(statement.start) ?? "")?.[1];
    const members = methodsOf
      ? tableEntries(declaration)
      : classes.flatMap((each) => each.body.body);
    for (const name of declaredNames(declaration)) {
      docOf.set(name, `${docOf.get(name) ?? ""}${docs.get(statement.start) ?? ""}`);
      found.set(name, {
        module: file.replace(/\.ts$/, ".js"),
        state: stateOf(docOf.get(name), definitions(name)?.node, definitions),
        members: memberStates(members, docs, definitions),
        takesThis: members.some(hasThisParameter),
        takesNull: new Set(members.flatMap(nullTakerName)),
        methodsOf: methodsOf?.trim().split(/ +/) ?? [],
        heritage: classes.flatMap(({ superClass }) =>
          superClass ? (text.slice(superClass.start, superClass.end).match(/\w+/g) ?? []) : [],
        ),
      });
    }
  }
  return found;
}

/** Each doc comment, by the position of the declaration that it is for. */
function docComments(comments: readonly Comment[], text: string): Map<number, string> {
  return new Map(
    comments.map(({ end, value }) => [end + text.slice(end, end + 200).search(/\S/), value]),
  );
}

function stateOf(doc = "", code: Node | null | undefined, definitions: Definitions): BuiltinState {
  const isHeadless = doc.includes("@headless");
  const isFixed = !!code && givesFixedAnswer(code, definitions, isHeadless);
  if (doc.includes("@stub") || (isFixed && !doc.includes("@constant"))) return "stub";
  return isHeadless ? "headless" : "implemented";
}

function hasThisParameter(member: Node): boolean {
  const code = member.type === "Property" ? member.value : undefined;
  const [first] = code?.type === "FunctionExpression" ? code.params : [];
  return first?.type === "Identifier" && first.name === "this";
}

function nullTakerName(member: Node): string[] {
  if (member.type !== "Property" || member.key.type !== "Identifier") return [];
  const callee = member.value.type === "CallExpression" ? member.value.callee : undefined;
  return callee?.type === "Identifier" && callee.name === "takesNull" ? [member.key.name] : [];
}

function declaredNames(declaration: Node): string[] {
  switch (declaration.type) {
    case "ClassDeclaration":
    case "FunctionDeclaration":
    case "TSDeclareFunction":
      return declaration.id ? [declaration.id.name] : [];
    case "VariableDeclaration":
      return declaration.declarations.flatMap(({ id }) =>
        id.type === "Identifier" ? id.name : [],
      );
    default:
      return [];
  }
}

function tableEntries(declaration: Node): readonly Node[] {
  if (declaration.type !== "VariableDeclaration") return [];
  let value: Node | null | undefined = declaration.declarations[0]?.init;
  while (value && value.type !== "ObjectExpression") {
    if (value.type === "CallExpression") value = value.arguments.at(-1);
    else value = value.type === "TSSatisfiesExpression" ? value.expression : undefined;
  }
  return value?.properties ?? [];
}

function memberStates(
  members: readonly Node[],
  docs: Map<number, string>,
  definitions: Definitions,
) {
  const states = new Map<string, BuiltinState>();
  const docOf = new Map<string, string>();
  for (const member of members) {
    if (
      !("computed" in member && "key" in member) ||
      member.computed ||
      member.key.type !== "Identifier"
    )
      continue;
    if (("static" in member && member.static) || ("declare" in member && member.declare)) continue;
    const { name } = member.key;
    docOf.set(name, `${docOf.get(name) ?? ""}${docs.get(member.start) ?? ""}`);
    states.set(
      name,
      stateOf(docOf.get(name), "value" in member ? member.value : null, definitions),
    );
  }
  return states;
}
