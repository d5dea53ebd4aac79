import {
  describeType,
  lineage,
  type NameMeaning,
  type Routine,
  type Variable,
} from "@pb2ts/analyzer";
import { typeScriptSignature } from "@pb2ts/emitter";
import { lineAndColumn } from "@pb2ts/parser";
import type { Hover } from "vscode-languageserver";
import { builtinState } from "../pipeline/supplied.js";
import { excerptOf } from "../preview/excerpt.js";
import type { Analysis } from "./analysis.js";
import { routinesOf } from "./declared-names.js";
import { rangeOf } from "./positions.js";

const shownLines = 15;

/** A name's declaration in both languages, and the TypeScript of the line that it stands on. */
export async function hoverAt(analysis: Analysis, offset: number): Promise<Hover | null> {
  const { text } = analysis.draft.source;
  const name = analysis.nameAt(offset);
  if (!name) return null;
  const { meaning } = name;
  const parts = [
    fenced("powerscript", declarationOf(meaning)),
    noteOn(meaning, analysis),
    fenced("typescript", typeScriptSignature(meaning, factsOf(meaning, analysis))),
  ];
  const { line } = lineAndColumn(text, offset);
  const code = excerptOf(await analysis.module(), text, [{ first: line, last: line }]).text;
  const lines = code.trimEnd().split("\n");
  if (code !== "") {
    const shown = lines.length > shownLines ? [...lines.slice(0, shownLines), "// ..."] : lines;
    parts.push("---", "This line becomes:", fenced("typescript", shown.join("\n")));
  }
  const value = parts.filter((part) => part !== "").join("\n\n");
  return { contents: { kind: "markdown", value }, range: rangeOf(text, name) };
}

/** The fence is longer than any run of backticks inside, so the code cannot end it. */
function fenced(language: string, code: string): string {
  const longest = (code.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = "`".repeat(longest + 1);
  return `${fence}${language}\n${code}\n${fence}`;
}

function declarationOf(meaning: NameMeaning): string {
  if ("routine" in meaning) return headerOf(meaning.routine);
  if ("variable" in meaning) {
    const { name, type, constant, passing = "value" } = meaning.variable;
    const modifier = constant ? "constant " : passing === "value" ? "" : `${passing} `;
    return `${modifier}${describeType(type)} ${name}`;
  }
  const { type } = meaning;
  const ancestor = type.kind === "class" ? type.class.ancestor : undefined;
  return ancestor ? `type ${describeType(type)} from ${ancestor.name}` : describeType(type);
}

function headerOf({ kind, name, parameters, returns }: Routine): string {
  const list = parameters.map(({ name: own, type, passing, optional, variadic }) => {
    const modifier = { value: "", readonly: "readonly ", ref: "ref ", instantiate: "ref " }[
      passing
    ];
    const text = variadic ? "..." : `${modifier}${describeType(type)} ${own}`;
    return optional ? `{${text}}` : text;
  });
  const result = returns.kind === "void" ? "" : `${describeType(returns)} `;
  const start =
    kind === "event"
      ? `event ${result && `type ${result}`}`
      : result
        ? `function ${result}`
        : "subroutine ";
  return `${start}${name} (${list.join(", ")})`;
}

const storageNames: Record<Variable["storage"], string> = {
  local: "Local variable",
  parameter: "Argument",
  shared: "Shared variable",
  global: "Global variable",
  instance: "Instance variable",
};

const stateNotes = {
  implemented: "",
  headless: " It draws nothing.",
  stub: " **A stub:** it gives a fixed answer and does nothing.",
  supplied: " Your own version is supplied.",
  missing: " **Not implemented:** the call throws.",
};

function noteOn(meaning: NameMeaning, { project }: Analysis): string {
  const of = (owner: { name: string } | undefined) => (owner ? ` of \`${owner.name}\`` : "");
  if ("variable" in meaning) {
    const { storage, owner, alwaysValid } = meaning.variable;
    if (storage !== "instance") return `${storageNames[storage]}.`;
    const role = owner?.package ? "Property" : alwaysValid ? "Part" : storageNames[storage];
    return `${role}${of(owner)}.`;
  }
  if ("routine" in meaning) {
    const { kind, name, owner, builtin, overrides } = meaning.routine;
    const also = overrides ? ` Overrides that${of(overrides.owner)}.` : "";
    if (!builtin)
      return `${kind === "event" ? "Event" : owner ? "Function" : "Global function"}${of(owner)}.${also}`;
    const call = {
      name: owner ? `${owner.name}.${name}` : name,
      state: builtin.state,
      span: { start: 0, end: 0 },
    };
    return `Built-in function${of(owner)}.${stateNotes[builtinState(call, project.supplied)]}`;
  }
  const { type } = meaning;
  const ancestors = type.kind === "class" && type.class.object ? lineage(type.class.ancestor) : [];
  const shown = ancestors.slice(0, ancestors.findIndex((each) => each.package) + 1);
  return shown.length > 1
    ? `Inherits from ${shown.map(({ name }) => `\`${name}\``).join(", ")}.`
    : "";
}

function factsOf(meaning: NameMeaning, { bound }: Analysis) {
  if (!bound || !("variable" in meaning)) return undefined;
  const scripts = [bound, ...routinesOf(bound)].flatMap(({ script }) => script ?? []);
  return scripts.find(({ locals }) => locals.has(meaning.variable))?.locals.get(meaning.variable);
}
