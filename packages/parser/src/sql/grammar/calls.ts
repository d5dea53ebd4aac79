import type { Call, DataType, Expression, Path, Window } from "../tree.js";
import { expression, value } from "./expressions.js";
import { literal } from "./primaries.js";
import { orderBy } from "./queries.js";
import { wordSet } from "./reader.js";
import type { Reader } from "./reader.js";

const STANDARD = wordSet(`abs avg cast ceiling char_length character_length coalesce count
  dense_rank exp extract first_value floor lag last_value lead ln lower max min mod nullif
  octet_length position power rank row_number sqrt substring sum trim upper`);
/** Their first argument is a word such as `day`, which is read as a string. */
const TAKE_A_UNIT = wordSet(
  "dateadd datediff datediff_big datepart datename timestampadd timestampdiff",
);
const TYPE_PREFIXES = wordSet("long unsigned signed double national");
const FRAME_WORDS = wordSet("rows range between and unbounded preceding following current row");

export function dataType(reader: Reader): DataType {
  const words = [reader.identifier().text.toLowerCase()];
  const continues =
    /^(?:varchar|nvarchar|binary|varbinary|raw|precision|(?:big|small|tiny)?int|integer|char|character)$/;
  if (TYPE_PREFIXES.has(words[0] ?? "") && continues.test(reader.peek().key))
    words.push(reader.next().key);
  if (reader.take("varying")) words.push("varying");
  const name = words.join(" ");
  if (!reader.take("(")) return { name };
  const size = reader.takeOne("max", "*") ? Infinity : reader.integer();
  reader.takeOne("byte", "char");
  const scale = reader.take(",") ? reader.integer() : undefined;
  reader.expect(")");
  return { name, size, scale };
}

/** What follows a function's name. */
export function call(reader: Reader, path: Path): Expression {
  const name = path.length === 1 ? (path[0]?.text.toLowerCase() ?? "") : "";
  if (name && !STANDARD.has(name)) reader.constructs.add(`${name.toUpperCase()}()`);
  if (name === "cast" || name === "convert") return reader.enclosed(() => cast(reader, name));
  let found = reader.enclosed(() => standardForm(reader, name) ?? plainCall(reader, path, name));
  if (reader.take("within", "group")) found = { ...found, orderBy: reader.enclosed(orderBy) };
  return reader.at("over", "(") && reader.take("over")
    ? { ...found, over: reader.enclosed(window) }
    : found;
}

function cast(reader: Reader, name: string): Expression {
  if (name === "cast" || reader.dialect === "mysql") {
    const operand = expression(reader);
    reader.expect(name === "cast" ? "as" : ",");
    return { kind: "cast", operand, type: dataType(reader) };
  }
  const type = dataType(reader);
  if (!reader.take("not", "null")) reader.take("null");
  reader.expect(",");
  const operand = expression(reader);
  return { kind: "cast", operand, type, style: reader.take(",") ? expression(reader) : undefined };
}

/** The functions that have words between their arguments. */
function standardForm(reader: Reader, name: string): Call | undefined {
  const as = (text: string, ...operands: Expression[]): Call => ({
    kind: "call",
    path: [{ text }],
    arguments: operands,
  });
  if (name === "extract") {
    const unit = literal("string", reader.identifier().text);
    reader.expect("from");
    return as(name, unit, expression(reader));
  }
  if (name === "position") {
    const sought = reader.nested(() => value(reader));
    reader.expect("in");
    return as(name, sought, expression(reader));
  }
  if (name !== "trim") return undefined;
  const side = reader.takeOne("leading", "trailing", "both");
  const trim = side === "leading" ? "ltrim" : side === "trailing" ? "rtrim" : name;
  const first = reader.at("from") ? [] : [expression(reader)];
  return reader.take("from") ? as(trim, expression(reader), ...first) : as(trim, ...first);
}

function plainCall(reader: Reader, path: Path, name: string): Call {
  const distinct = reader.takeOne("distinct", "all") === "distinct";
  const operands: Expression[] = [];
  if (TAKE_A_UNIT.has(name) && reader.atName() && reader.peek(1).key === ",") {
    const isMySqlDate = name === "datediff" && reader.dialect === "mysql";
    if (!isMySqlDate) {
      operands.push(literal("string", reader.identifier().text));
      reader.next();
    }
  }
  if (reader.take("*")) operands.push({ kind: "star", path: [] });
  else if (!reader.at(")")) {
    const separators = name === "substring" ? [",", "from", "for"] : [","];
    do operands.push(expression(reader));
    while (reader.takeOne(...separators));
  }
  const order = orderBy(reader);
  if (reader.take("separator")) operands.push(expression(reader));
  return {
    kind: "call",
    path,
    arguments: operands,
    distinct,
    orderBy: order.length > 0 ? order : undefined,
  };
}

function window(reader: Reader): Window {
  const partitionBy = reader.take("partition", "by") ? reader.list(expression) : [];
  const order = orderBy(reader);
  const frame = [];
  while (FRAME_WORDS.has(reader.peek().key) || reader.peek().kind === "number") {
    frame.push(reader.next().value.toUpperCase());
  }
  return { partitionBy, orderBy: order, frame: frame.join(" ") };
}
