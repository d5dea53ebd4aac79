import type { Comparison, ComparisonOperator, Expression, Operation } from "../tree.js";
import { callOf, primary } from "./primaries.js";
import { query } from "./queries.js";
import type { Reader } from "./reader.js";

const COMPARISONS = new Map<string, Comparison["operator"]>([
  ...(["=", "<>", "<", "<=", ">", ">=", "<=>"] as const).map((each) => [each, each] as const),
  ["!=", "<>"],
  ["^=", "<>"],
  ["!<", ">="],
  ["!>", "<="],
  ["*=", "="],
  ["=*", "="],
]);
const SUMS: readonly Operation["operator"][] = ["+", "-", "&", "|", "^"];
const PRODUCTS: readonly Operation["operator"][] = ["*", "/", "%"];

export function expression(reader: Reader): Expression {
  return reader.nested(() => junction(reader, "or"));
}

function junction(reader: Reader, kind: "and" | "or"): Expression {
  const operands = [];
  const isMySqlOr = kind === "or" && reader.dialect === "mysql";
  do operands.push(kind === "or" ? junction(reader, "and") : negation(reader));
  while (reader.take(kind) || (isMySqlOr && reader.takeVendors("||")));
  return operands.length === 1 ? (operands[0] as Expression) : { kind, operands };
}

function negation(reader: Reader): Expression {
  if (!reader.take("not")) return predicate(reader);
  return { kind: "not", operand: reader.nested(() => negation(reader)) };
}

function predicate(reader: Reader): Expression {
  const operand = value(reader);
  if (COMPARISONS.has(reader.peek().key)) return comparison(reader, operand);
  const isTest = reader.take("is");
  // In a column's declaration, NOT NULL may follow a default.
  const negated = (isTest || !reader.at("not", "null")) && reader.take("not");
  let test: Expression | undefined;
  if (isTest) {
    reader.expect("null");
    test = { kind: "is-null", operand };
  } else test = membership(reader, operand);
  if (!test) return negated ? reader.fail("IN, LIKE or BETWEEN") : operand;
  return negated ? { kind: "not", operand: test } : test;
}

function membership(reader: Reader, operand: Expression): Expression | undefined {
  if (reader.take("between")) {
    const low = value(reader);
    reader.expect("and");
    return { kind: "between", operand, low, high: value(reader) };
  }
  if (reader.take("like")) {
    const pattern = value(reader);
    const braced = reader.take("{", "escape");
    const escape = braced || reader.take("escape") ? value(reader) : undefined;
    if (braced) reader.expect("}");
    return { kind: "like", operand, pattern, escape };
  }
  if (reader.takeOne("regexp", "rlike"))
    return callOf(reader, "regexp_like", operand, value(reader));
  if (!reader.take("in")) return undefined;
  if (reader.atEnclosedQuery) {
    const found = reader.enclosed(query);
    return { kind: "quantified", operator: "=", quantifier: "any", operand, query: found };
  }
  const list = reader.at("(") ? reader.enclosed(() => reader.list(expression)) : [value(reader)];
  return { kind: "in", operand, list };
}

function comparison(reader: Reader, left: Expression): Expression {
  let { key } = reader.next();
  // Transact-SQL lets blanks stand inside an operator.
  if ((key === "<" || key === ">") && reader.take("=")) key += "=";
  else if (key === "=" && reader.take("*")) key = "=*";
  const operator = COMPARISONS.get(key) ?? "=";
  const keeps = key === "*=" ? "left" : key === "=*" ? "right" : undefined;
  if (keeps || key === "<=>") reader.constructs.add(keeps ? "*=" : key);
  const mayQuantify = !keeps && operator !== "<=>" && reader.peek(1).key === "(";
  const word = mayQuantify ? reader.takeOne("any", "some", "all") : undefined;
  if (!word) return { kind: "comparison", operator, left, right: value(reader), keeps };
  if (reader.atEnclosedQuery) {
    return {
      kind: "quantified",
      operator: operator as ComparisonOperator,
      quantifier: word === "all" ? "all" : "any",
      operand: left,
      query: reader.enclosed(query),
    };
  }
  const operands = reader
    .enclosed(() => reader.list(expression))
    .map((right): Expression => ({ kind: "comparison", operator, left, right }));
  return { kind: word === "all" ? "and" : "or", operands };
}

/** An expression with no comparison or logic outside its parentheses. */
export function value(reader: Reader): Expression {
  // SQL Anywhere binds || more loosely than +, and MySQL means OR by it.
  if (reader.dialect === "anywhere")
    return chain(reader, ["||"], () => chain(reader, SUMS, product));
  return chain(reader, reader.dialect === "mysql" ? SUMS : [...SUMS, "||"], product);
}

function product(reader: Reader): Expression {
  return chain(reader, reader.dialect === "mysql" ? [...PRODUCTS, "div"] : PRODUCTS, signed);
}

function chain(
  reader: Reader,
  operators: readonly Operation["operator"][],
  operand: (reader: Reader) => Expression,
): Expression {
  let left = operand(reader);
  const take = () =>
    operators.includes("%") && reader.dialect === "mysql" && reader.take("mod")
      ? "%"
      : reader.takeOne(...operators);
  let operator = take();
  if (!operator) return left;
  return reader.nested(() => {
    for (; operator; operator = take()) {
      reader.deepen();
      const right = operand(reader);
      const isText = (side: Expression) => side.kind === "literal" && side.type === "string";
      if (operator === "+" && (isText(left) || isText(right)))
        reader.constructs.add("+ on strings");
      left = { kind: "operation", operator, left, right };
    }
    return left;
  });
}

function signed(reader: Reader): Expression {
  const operator =
    reader.takeOne("-", "+", "~") ?? (reader.atName(1) ? reader.takeOne("prior") : undefined);
  if (operator) {
    const operand = reader.nested(() => signed(reader));
    return operator === "+" ? operand : { kind: "prefix", operator, operand };
  }
  const operand = primary(reader);
  if (!reader.takeVendors("collate")) return operand;
  return { kind: "collate", operand, collation: reader.identifier().text };
}
