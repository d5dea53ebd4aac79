import type { Call, Case, Expression, Literal } from "../tree.js";
import { call } from "./calls.js";
import { expression, value } from "./expressions.js";
import { query } from "./queries.js";
import type { Reader } from "./reader.js";

const TYPED_LITERALS = new Map<string, Literal["type"]>([
  ["date", "date"],
  ["time", "time"],
  ["timestamp", "datetime"],
]);
const ESCAPED_LITERALS = new Map<string, Literal["type"]>([
  ["d", "date"],
  ["t", "time"],
  ["ts", "datetime"],
]);

export function literal(type: Literal["type"], text: string): Literal {
  return { kind: "literal", type, value: text };
}

/** A call that the text spells in another way. */
export function callOf(reader: Reader, name: string, ...operands: Expression[]): Call {
  reader.constructs.add(`${name.toUpperCase()}()`);
  return { kind: "call", path: [{ text: name }], arguments: operands };
}

export function primary(reader: Reader): Expression {
  const token = reader.peek();
  switch (token.kind) {
    case "string":
    case "number":
      return literal(token.kind, reader.next().value);
    case "binary":
      return literal("binary", reader.next().value.slice(2).replace("'", ""));
    case "parameter": {
      const name = reader.next().value.slice(1) || undefined;
      return { kind: "parameter", index: reader.parameterIndex(token), name };
    }
    case "symbol":
      return bracketed(reader);
    case "word":
      return keywordForm(reader) ?? named(reader);
    case "name":
      return named(reader);
    case "end":
      return reader.fail("a value");
  }
}

function bracketed(reader: Reader): Expression {
  if (reader.atEnclosedQuery) return { kind: "subquery", query: reader.enclosed(query) };
  if (reader.at("(")) {
    const operands = reader.enclosed(() => reader.list(expression));
    return operands.length === 1 ? (operands[0] as Expression) : { kind: "row", operands };
  }
  if (reader.at("$") && reader.peek(1).kind === "number") {
    reader.next();
    return primary(reader);
  }
  if (!reader.take("{")) reader.fail("a value");
  const type = ESCAPED_LITERALS.get(reader.peek().key);
  if (type && reader.peek(1).kind === "string") reader.next();
  else reader.expect("fn");
  const escaped = reader.at("{") || !type ? expression(reader) : literal(type, reader.next().value);
  reader.expect("}");
  return escaped;
}

function keywordForm(reader: Reader): Expression | undefined {
  const [{ key }, second] = [reader.peek(), reader.peek(1)];
  if (second.key === ".") return undefined;
  if (reader.take("null")) return literal("null", "");
  if (reader.take("default")) return { kind: "default" };
  if (reader.take("case")) return caseExpression(reader);
  if (reader.take("exists")) return { kind: "exists", query: reader.enclosed(query) };
  if (reader.take("current", "of")) return { kind: "current-of", cursor: reader.identifier() };
  if (reader.take("next", "value", "for")) {
    return { kind: "column", path: [...reader.path(), { text: "nextval" }] };
  }
  if (key === "current" && /^(?:date|time|timestamp|user)$/.test(second.key)) {
    reader.takeVendors(key, second.key);
    return { kind: "column", path: [{ text: `current_${second.key}` }] };
  }
  if (reader.take("if")) return conditional(reader);
  const type = TYPED_LITERALS.get(key);
  if (type && second.kind === "string") {
    reader.next();
    return literal(type, reader.next().value);
  }
  const isAmount = /^(?:string|number|parameter)$/.test(second.kind) || second.key === "-";
  if (key === "interval" && (isAmount || reader.dialect === "mysql")) return interval(reader);
  if (!key.startsWith("@")) return undefined;
  reader.takeVendors(key);
  return { kind: "variable", name: key };
}

function interval(reader: Reader): Expression {
  reader.next();
  const operand = reader.nested(() => value(reader));
  let unit = reader.identifier().text.toLowerCase();
  if (reader.at("(")) reader.skipEnclosed();
  if (reader.take("to")) unit += ` to ${reader.identifier().text.toLowerCase()}`;
  return { kind: "interval", operand, unit };
}

function caseExpression(reader: Reader): Case {
  const subject = reader.at("when") ? undefined : expression(reader);
  const branches = [];
  do {
    reader.expect("when");
    const when = expression(reader);
    reader.expect("then");
    branches.push({ when, result: expression(reader) });
  } while (reader.at("when"));
  const otherwise = reader.take("else") ? expression(reader) : undefined;
  reader.expect("end");
  reader.take("case");
  return { kind: "case", subject, branches, otherwise };
}

/** SQL Anywhere's IF ... ENDIF, which is null when its condition is unknown, or MySQL's IF(). */
function conditional(reader: Reader): Expression {
  const when = expression(reader);
  if (when.kind === "row" && !reader.at("then")) return callOf(reader, "if", ...when.operands);
  reader.constructs.add("IF ... ENDIF");
  reader.expect("then");
  const branches = [{ when, result: expression(reader) }];
  if (reader.take("else")) {
    branches.push({ when: { kind: "not", operand: when }, result: expression(reader) });
  }
  if (!reader.take("end", "if")) reader.expect("endif");
  return { kind: "case", branches };
}

function named(reader: Reader): Expression {
  const isCall = reader.peek().kind === "word" && reader.peek(1).key === "(";
  if (!reader.atName() && !(isCall && reader.at("insert"))) reader.fail("a value");
  const path = isCall ? [reader.identifier(true)] : reader.path();
  if (reader.take(".", "*")) return { kind: "star", path };
  if (reader.at("(")) return call(reader, path);
  const last = path.at(-1);
  if (
    !last?.quote &&
    /^(?:rownum|rowid|sysdate|systimestamp|nextval|currval)$/i.test(last?.text ?? "")
  ) {
    reader.constructs.add(last?.text.toUpperCase() ?? "");
  }
  return reader.takeVendors("(+)")
    ? { kind: "column", path, optional: true }
    : { kind: "column", path };
}
