import {
  attributeText,
  type AttributeValue,
  conditionOf,
  defaultOf,
  isBlankExpression,
  writeValue,
} from "@pb2ts/parser/datawindow/definition";
import type { Engine } from "../engine/engine.js";
import { compileCondition, compileSortKeys, compileText } from "../expressions/evaluation.js";
import { parsers } from "../model/parsers.js";
import type { Part } from "../model/part.js";
import { namedNumbers } from "./named-numbers.js";

/** One property of one thing, as Describe, Modify and dot notation reach it. */
export interface Property {
  /** Empty when there is no value. */
  get(): string;
  /** Absent when it is read-only. False when the value is refused. */
  set?(value: AttributeValue): boolean;
  /** Describe gives the value as it is: with no quotes, and no question mark when it is empty. */
  readonly bare?: boolean;
}

export function fixed(text: string): Property {
  return { get: () => text };
}

const TRUTHS: Readonly<Record<string, boolean>> = {
  yes: true,
  true: true,
  1: true,
  no: false,
  false: false,
  0: false,
};
/** Properties that can be set to an enumerated name as well as its number. */
const NAMED_NUMBER = /^\w+!$/;
/** Numbers that have no default. */
const GRAPH_NUMBER = /^(?:graphtype|legend)$/;
/** Text that is never taken for a default and an expression, whatever tabs it has. */
const PLAIN_TEXT = /^(?:table|table\.column|sparse|crosstab|richtext)$/;

/** The value in the form that the property has, such as yes for 1; undefined when it does not fit. */
function inFormOf(initial: string, value: AttributeValue): AttributeValue | undefined {
  const text = attributeText(value)?.trim().toLowerCase();
  if (text === undefined || text.includes("\t")) return value;
  const truth = Object.hasOwn(TRUTHS, text) ? TRUTHS[text] : undefined;
  if (initial === "yes" || initial === "no")
    return truth ?? (/^\w+$/.test(text) ? text : undefined);
  if (initial === "any" || initial === "detail") return text;
  if (!/^-?\d+$/.test(initial)) return value;
  if (NAMED_NUMBER.test(text)) return namedNumbers.get(text) ?? value;
  const number = truth === undefined ? Number(text) : Number(truth);
  return Number.isFinite(number) ? number : undefined;
}

/** Whether the expression in a value, if it has one, is valid. */
function isSound(dw: Engine, part: Part, name: string, text: string): boolean {
  if (isBlankExpression(text)) return true;
  if (name === "expression") return compileText(dw, text) !== undefined;
  if (name === "filter" || name === "validation") return compileCondition(dw, text) !== undefined;
  if (name === "sort") return compileSortKeys(dw, text) !== undefined;
  const condition =
    PLAIN_TEXT.test(part.kind) || name === "text" ? undefined : conditionOf(name, text);
  return condition === undefined || compileText(dw, condition) !== undefined;
}

/** Changes to these alter what expressions mean, or what a new row holds. */
const REDEFINING = /^(?:expression|name|id|initial|by|arguments|newpage)$/;
const LISTS = /^(?:by|arguments|nest_arguments)$/;

/** Dot notation gives a list as the text of its syntax. */
function listIn(name: string, value: AttributeValue): AttributeValue {
  if (!LISTS.test(name) || typeof value !== "string") return value;
  const [change] = parsers().parseModifications(`${name}=${value}`).value ?? [];
  return change?.kind === "set" ? change.value : value;
}

function hasShapeOf(name: string, value: AttributeValue): boolean {
  return LISTS.test(name) ? Array.isArray(value) : typeof value !== "object";
}

/** A property that the definition holds. */
export function stored(dw: Engine, part: Part, name: string): Property {
  return {
    get() {
      const value = part.value(name);
      return typeof value === "object" ? writeValue(name, value) : part.text(name);
    },
    set(text) {
      const given = listIn(name, text);
      const value = inFormOf(
        part.kind === "graph" && GRAPH_NUMBER.test(name) ? "0" : (defaultOf(part.kind, name) ?? ""),
        given,
      );
      if (value === undefined || !hasShapeOf(name, value)) return false;
      if (!isSound(dw, part, name, attributeText(value) ?? "")) return false;
      part.set(name, value);
      dw.model.modified = true;
      if (REDEFINING.test(name)) dw.model.redefined();
      return true;
    },
  };
}
