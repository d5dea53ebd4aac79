import type { Expression } from "@pb2ts/parser/datawindow";
import { conditionOf, isBlankExpression } from "@pb2ts/parser/datawindow/definition";
import type { Engine } from "../engine/engine.js";
import type { Control } from "../model/control.js";
import { parsers } from "../model/parsers.js";
import type { Part } from "../model/part.js";
import { NO_ROW, type Row } from "../rows/row.js";
import { newScope } from "./compile.js";
import { type Dependencies, ExpressionFault, type Scope } from "./scope.js";
import { constantFormula, type Formula, publicValue, type Value, valueText } from "./values.js";

/** A formula, or the reason why the expression is not valid. */
export type Outcome = (Formula & { readonly uses: Dependencies }) | string;

/** The expressions that were compiled since the model last gave them another meaning. */
class Compiled {
  revision = 0;
  readonly texts = new Map<string, Outcome>();
  readonly fields = new Map<Control, Outcome>();
  readonly overSubset = new Map<string, Outcome>();
  readonly subset: NonNullable<Scope["subset"]> = { indexes: [] };
}

/** A loop that calls Find has a new text in each pass. */
const MOST_TEXTS = 1000;
const BY_CODES = /\\s\s*$/i;
function compiledFor(dw: Engine): Compiled {
  const compiled = dw.stateOf(Compiled);
  if (compiled.revision !== dw.model.meaningRevision) {
    compiled.revision = dw.model.meaningRevision;
    for (const known of [compiled.texts, compiled.fields, compiled.overSubset]) known.clear();
  }
  return compiled;
}

function attempt(scope: Scope, expression: Expression): Outcome {
  try {
    return { ...scope.compile(expression), uses: scope.uses };
  } catch (error) {
    if (error instanceof ExpressionFault) return error.message;
    throw error;
  }
}

function outcomeIn(scope: Scope, text: string): Outcome {
  const { value, fault } = parsers().parseExpression(text);
  return fault ? fault.message : attempt(scope, value);
}

const formulaOf = (outcome: Outcome) => (typeof outcome === "string" ? undefined : outcome);

export function textOutcome(dw: Engine, text: string): Outcome {
  const { texts } = compiledFor(dw);
  let outcome = texts.get(text);
  if (outcome === undefined) {
    if (texts.size >= MOST_TEXTS) texts.clear();
    outcome = outcomeIn(newScope({ dw, byCodes: BY_CODES.test(text) }), text.replace(BY_CODES, ""));
    texts.set(text, outcome);
  }
  return outcome;
}

export function fieldOutcome(dw: Engine, field: Control): Outcome {
  const { fields } = compiledFor(dw);
  let outcome = fields.get(field);
  if (outcome === undefined) {
    const [text, scope] = [field.text("expression"), newScope({ dw })];
    fields.set(field, "It refers to itself.");
    outcome = isBlankExpression(text)
      ? { ...constantFormula("string", null), uses: scope.uses }
      : outcomeIn(scope, text);
    fields.set(field, outcome);
  }
  return outcome;
}

/** Undefined when the expression is not valid, as in the functions that follow. */
export function compileText(dw: Engine, text: string): Formula | undefined {
  return formulaOf(textOutcome(dw, text));
}

export function computedField(dw: Engine, field: Control): Formula | undefined {
  return formulaOf(fieldOutcome(dw, field));
}

/** A filter, a validation rule or what Find looks for. */
export function compileCondition(dw: Engine, text: string): Formula | undefined {
  const formula = compileText(dw, text);
  return formula?.type === "boolean" || formula?.type === "any" ? formula : undefined;
}

export interface CompiledSortKey {
  readonly formula: Formula;
  readonly descending: boolean;
  readonly caseSensitive: boolean;
}

export function compileSortKeys(dw: Engine, text: string): CompiledSortKey[] | undefined {
  if (text.trim() === "") return [];
  const keys = parsers().parseSortCriteria(text).value;
  const valid = keys?.flatMap(({ expression, ...order }) => {
    const formula = formulaOf(attempt(newScope({ dw }), expression));
    return formula ? [{ formula, ...order }] : [];
  });
  return valid?.length === keys?.length ? valid : undefined;
}

/** Evaluates an expression such as `sum(qty for graph)` over the primary rows with those indexes. */
export function aggregateOver(
  dw: Engine,
  text: string,
  indexes: readonly number[],
): Value | undefined {
  const { overSubset, subset } = compiledFor(dw);
  const outcome = overSubset.get(text) ?? outcomeIn(newScope({ dw, subset }), text);
  overSubset.set(text, outcome);
  if (typeof outcome === "string") return undefined;
  subset.indexes = indexes;
  const first = indexes[0] ?? -1;
  return publicValue(outcome, outcome.run(dw.buffers.primary.at(first) ?? NO_ROW, first));
}

/** A property's value in a row: its expression's result, or else its default. */
export function propertyInRow(
  dw: Engine,
  part: Part,
  property: string,
  row: Row,
  index: number,
): string {
  const text = part.text(property);
  const condition = conditionOf(property, text);
  const value =
    condition === undefined ? null : (compileText(dw, condition)?.run(row, index) ?? null);
  if (value !== null) return typeof value === "number" ? String(value) : valueText(value);
  return text.includes("\t") ? text.slice(0, text.indexOf("\t")).trim() : text;
}
