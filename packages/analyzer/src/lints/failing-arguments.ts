import { diagnose, type Diagnostic } from "@pb2ts/parser";
import type { BoundExpression, BoundOf } from "../bound/expressions.js";
import type { BoundScript } from "../bound/objects.js";
import { asWritten, constantText, forEachExpression } from "../bound/walk.js";
import type { ProjectIndex } from "../project/project-index.js";
import { isNumeric } from "../types/promotion.js";
import { lintDiagnostics } from "./diagnostics.js";
import { unsupportedValues } from "./unsupported-values.js";

const isNegative = (n: number) => n < 0;

/** The numbers that are a runtime error as the last argument of a system function. */
const failingNumbers = new Map<string, (n: number) => boolean>([
  ["Sqrt", isNegative],
  ["Fact", isNegative],
  ["LogTen", isNegative],
  ["Log", (n) => n <= 0],
  ["Mod", (n) => n === 0],
]);

/** Constant arguments with which a built-in is sure to throw, or to run no event. */
export function failingArguments(script: BoundScript, index: ProjectIndex): Diagnostic[] {
  const found: Diagnostic[] = [];
  const fails = (message: string, at: BoundExpression, subject: string) =>
    found.push(diagnose(lintDiagnostics.failingArgument, message, at.span, subject));
  forEachExpression(script, (value) => {
    if (value.kind === "intrinsic" && value.name === "createUsing") {
      const [name] = value.arguments;
      const key = constantText(name)?.trim().toLowerCase();
      if (name?.span && key && !index.findType(key)) fails(`There is no class ${key}.`, name, key);
    }
    if (value.kind !== "call" || !value.callee.builtin) return;
    const { name, tsName, owner } = value.callee;
    found.push(...absentEvent(value, index));
    const refused = unsupportedValues[owner ? `${owner.name}.${tsName}` : tsName];
    for (const argument of refused ? value.arguments : []) {
      const given = argument.type.kind === "enumeration" && literalIn(argument);
      const spelt = refused?.find((each) => `${each.toLowerCase()}!` === given);
      if (spelt) fails(`${name} with ${spelt}! is not implemented.`, value, `${name} ${spelt}!`);
    }
    const last = value.arguments.at(-1);
    const number = last && !owner && isNumeric(last.type) ? literalIn(last) : undefined;
    if (number !== undefined && failingNumbers.get(name)?.(Number(number))) {
      fails(`${name} with ${number} is a runtime error.`, value, name);
    }
  });
  return found;
}

function literalIn(argument: BoundExpression): string | undefined {
  const value = asWritten(argument);
  return value.kind === "literal" && typeof value.value === "string" ? value.value : undefined;
}

function absentEvent(call: BoundOf<"call">, index: ProjectIndex): Diagnostic[] {
  const { callee, receiver, arguments: args } = call;
  if (callee.name !== "TriggerEvent" && callee.name !== "PostEvent") return [];
  const argument = args.find(({ type }) => type.kind === "string");
  const name = constantText(argument);
  if (name === undefined || index.hasEvent(name.toLowerCase().replace(/!$/, ""))) return [];
  const type = receiver?.type;
  if (type?.kind === "class" && type.class.absentAncestor !== undefined) return [];
  const message = `No class has an event ${name}, so ${callee.name} runs nothing.`;
  const at = argument?.span ?? call.span;
  return [diagnose(lintDiagnostics.absentEvent, message, at, name.toLowerCase())];
}
