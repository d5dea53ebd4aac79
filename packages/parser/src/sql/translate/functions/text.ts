import { asCount, asNumber, asText } from "../conversions.js";
import { concatenation } from "../operators.js";
import { refuse } from "../translation.js";
import type { Translation, Value } from "../translation.js";
import {
  bare,
  called,
  compound,
  constantOf,
  numberLiteral,
  rounded,
  textLiteral,
} from "../values.js";
import { takes } from "./table.js";
import type { FunctionTable } from "./table.js";

const text = (sql: string): Value => ({ sql, type: "string" });
const most = (to: Translation, a: string, b: string | number) =>
  `${to.isPostgres ? "greatest" : "max"}(${a}, ${b})`;
const onText =
  (name: string) =>
  (to: Translation, ...values: Value[]) =>
    called("string", name, ...values.map((each) => asText(to, each)));
const lengthOf = (to: Translation, value: Value) =>
  called("integer", "length", value.type === "binary" ? value : asText(to, value));

function substring(to: Translation, value: Value, from: Value, count?: Value): Value {
  const whole = value.type === "binary" ? value : asText(to, value);
  const [start, size] = [asCount(to, from), count && asCount(to, count)];
  const cut = (...operands: string[]): Value => ({
    sql: `substr(${[bare(whole), ...operands].join(", ")})`,
    type: whole.type,
  });
  if ((constantOf(start) ?? 0) > 0 && (!size || (constantOf(size) ?? -1) >= 0))
    return cut(start.sql, ...(size ? [size.sql] : []));
  const { sql } = start;
  // A null must stay one, though PostgreSQL's greatest passes over it.
  const atLeast = (number: string, least: number) =>
    `CASE WHEN ${number} < ${least} THEN ${least} ELSE ${number} END`;
  if (to.dialect === "sqlserver" || to.dialect === "ase") {
    // The places before the first count toward the length.
    const first = atLeast(sql, 1);
    return size ? cut(first, atLeast(`(${sql} + ${size.sql} - ${first})`, 0)) : cut(first);
  }
  // The others count a negative start from the end, and give nothing if that is before the start.
  const length = `length(${bare(whole)})`;
  const zero = to.dialect === "mysql" ? `${length} + 1` : "1";
  const first = `CASE WHEN ${sql} > 0 THEN ${sql} WHEN ${sql} = 0 THEN ${zero} WHEN -${sql} > ${length} THEN ${length} + 1 ELSE ${length} + ${sql} + 1 END`;
  return size ? cut(first, atLeast(size.sql, 0)) : cut(first);
}

/** The place of one text in another, from a start. */
function place(to: Translation, within: Value, sought: Value, from?: Value): Value {
  const name = to.isPostgres ? "strpos" : "instr";
  const [whole, part] = [asText(to, within), asText(to, sought)];
  if (!from || constantOf(from) === 1) return called("integer", name, whole, part);
  if (!to.isTransact && (constantOf(from) ?? 0) < 0) refuse("INSTR that searches from the end");
  const start = most(to, asCount(to, from).sql, 1);
  const found = `${name}(substr(${bare(whole)}, ${start}), ${bare(part)})`;
  return { sql: `CASE ${found} WHEN 0 THEN 0 ELSE ${found} + ${start} - 1 END`, type: "integer" };
}

function repeated(to: Translation, value: Value, times: Value): Value {
  const [piece, count] = [asText(to, value), asCount(to, times)];
  if (to.isPostgres) return called("string", "repeat", piece, count);
  return text(
    `CASE WHEN ${count.sql} IS NOT NULL THEN replace(hex(zeroblob(${bare(count)})), '00', ${bare(piece)}) END`,
  );
}

const padded = (side: "lpad" | "rpad") =>
  takes(2, 3, (to, value, size, filler = textLiteral(" ")) => {
    const [whole, width] = [asText(to, value), asCount(to, size)];
    if (to.isPostgres) return called("string", side, whole, width, asText(to, filler));
    const fill = `substr(${repeated(to, filler, width).sql}, 1, max(${width.sql} - length(${bare(whole)}), 0))`;
    return text(
      `substr(${side === "lpad" ? `${fill} || ${whole.sql}` : `${whole.sql} || ${fill}`}, 1, ${bare(width)})`,
    );
  });

/** A number at the right of a field, or stars if it does not fit. */
function str(
  to: Translation,
  value: Value,
  size = numberLiteral(10),
  places = numberLiteral(0),
): Value {
  const [width, scale] = [size, places].map(
    (each) => constantOf(each) ?? refuse("STR with a length that is not a literal"),
  );
  const number = rounded(to, { ...asNumber(to, value), type: "decimal" }, places);
  const digits = to.isPostgres
    ? `CAST(${number.sql} AS text)`
    : `printf('%.${scale}f', ${number.sql})`;
  const fitted = to.isPostgres ? `lpad(${digits}, ${width})` : `printf('%${width}s', ${digits})`;
  const stars = repeated(to, textLiteral("*"), size).sql;
  return text(
    `CASE WHEN length(${digits}) > ${width} THEN ${stars} WHEN ${number.sql} IS NOT NULL THEN ${fitted} END`,
  );
}

export const TEXT_FUNCTIONS: FunctionTable = {
  "upper ucase": takes(1, 1, onText("upper")),
  "lower lcase": takes(1, 1, onText("lower")),
  ltrim: takes(1, 2, onText("ltrim")),
  rtrim: takes(1, 2, onText("rtrim")),
  trim: takes(1, 2, (to, ...values) => onText(to.isPostgres ? "btrim" : "trim")(to, ...values)),
  reverse: takes(1, 1, onText("reverse")),
  "replace str_replace": takes(2, 3, (to, whole, sought, by = textLiteral("")) => {
    const skipsNull = to.dialect === "oracle" || to.dialect === "ase";
    const other =
      skipsNull && !by.notNull ? called("string", "coalesce", asText(to, by), textLiteral("")) : by;
    return onText("replace")(to, whole, sought, other);
  }),
  len: takes(1, 1, (to, value) =>
    lengthOf(
      to,
      to.dialect === "sqlserver" && value.type !== "binary" ? onText("rtrim")(to, value) : value,
    ),
  ),
  "char_length character_length": takes(1, 1, lengthOf),
  length: takes(1, 1, (to, value) =>
    to.dialect === "mysql" && value.type !== "binary"
      ? called("integer", "octet_length", asText(to, value))
      : lengthOf(to, value),
  ),
  "datalength byte_length lengthb octet_length": takes(1, 1, (_, value) =>
    /^(?:string|binary|unknown|null)$/.test(value.type)
      ? called("integer", "octet_length", value)
      : refuse(`the length in bytes of a ${value.type}`),
  ),
  "substring substr mid": takes(2, 3, substring),
  left: takes(2, 2, (to, value, count) =>
    called("string", "substr", asText(to, value), numberLiteral(1), asCount(to, count)),
  ),
  right: takes(2, 2, (to, value, count) => {
    const [whole, size] = [asText(to, value), asCount(to, count)];
    return to.isPostgres
      ? called("string", "right", whole, size)
      : text(`substr(${bare(whole)}, - ${size.sql}, ${bare(size)})`);
  }),
  "charindex position": takes(2, 3, (to, sought, within, from) => place(to, within, sought, from)),
  instr: takes(2, 3, place),
  locate: takes(2, 3, (to, first, second, from) =>
    to.dialect === "anywhere" ? place(to, first, second, from) : place(to, second, first, from),
  ),
  concat: takes(1, Infinity, (to, ...values) =>
    to.dialect === "sqlserver"
      ? onText("concat")(to, ...values)
      : concatenation(to, values, to.dialect !== "mysql"),
  ),
  concat_ws: takes(2, Infinity, onText("concat_ws")),
  string: takes(1, Infinity, (to, ...values) => concatenation(to, values, true)),
  "replicate repeat": takes(2, 2, repeated),
  space: takes(1, 1, (to, count) => repeated(to, textLiteral(" "), count)),
  lpad: padded("lpad"),
  rpad: padded("rpad"),
  "stuff insert": takes(4, 4, (to, value, from, count, by) => {
    const [whole, start] = [asText(to, value), asCount(to, from).sql];
    const middle = to.isTransact ? `coalesce(${bare(asText(to, by))}, '')` : asText(to, by).sql;
    const changed = `substr(${bare(whole)}, 1, ${start} - 1) || ${middle} || substr(${bare(whole)}, ${start} + ${asCount(to, count).sql})`;
    return text(
      `CASE WHEN ${start} BETWEEN 1 AND length(${bare(whole)}) THEN ${changed}${to.isTransact ? "" : ` ELSE ${bare(whole)}`} END`,
    );
  }),
  "char chr nchar": takes(1, 1, (to, code) =>
    called("string", to.isPostgres ? "chr" : "char", asCount(to, code)),
  ),
  "ascii unicode": takes(1, 1, (to, value) =>
    called("integer", to.isPostgres ? "ascii" : "unicode", asText(to, value)),
  ),
  initcap: takes(1, 1, (to, value) =>
    to.isPostgres ? onText("initcap")(to, value) : refuse("INITCAP"),
  ),
  translate: takes(3, 3, (to, ...values) =>
    to.isPostgres ? onText("translate")(to, ...values) : refuse("TRANSLATE"),
  ),
  str: takes(1, 3, str),
  regexp_like: takes(2, 2, (to, value, pattern) =>
    to.isPostgres
      ? compound(
          "boolean",
          `${asText(to, value).sql} ${to.dialect === "mysql" ? "~*" : "~"} ${asText(to, pattern).sql}`,
        )
      : refuse("a regular expression"),
  ),
};
