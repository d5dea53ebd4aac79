import type { CallExpression } from "@pb2ts/parser/datawindow";
import { profileInt, profileString } from "@pb2ts/runtime-system";
import { decimalOf } from "./arithmetic.js";
import { plainTextOf } from "./rich-text.js";
import type { Scope } from "./scope.js";
import { compileArguments } from "./signatures.js";
import { doubleOf, finite, type Formula, type Value, valueText, type ValueType } from "./values.js";
import * as core from "@pb2ts/runtime-core";

/** The parameters, the result, and the code. A result of `own` is a decimal if all arguments are. */
type Definition = readonly [
  signature: string,
  result: ValueType | "own",
  code: (...args: never[]) => Value,
];

type Exact = number | core.Decimal;

/** Text that is not a number counts as 0. */
function numberIn(value: Value): number {
  return (typeof value === "string" ? core.parseDouble(value) : doubleOf(value)) ?? 0;
}

const whole = (value: Value) => Math.trunc(numberIn(value));

function rescale(method: "round" | "truncate") {
  return (value: Exact, places: number): Value => {
    const result =
      Math.abs(places) > 28
        ? core.Decimal.from(-1)
        : core.toDecimal(value)[method](Math.trunc(places));
    return method === "truncate" && typeof value === "number" ? result.toNumber() : result;
  };
}

function remainder(x: Exact, y: Exact): Value {
  if (typeof x === "number" || typeof y === "number") return core.toDouble(x) % core.toDouble(y);
  return y.isZero() ? null : x.remainder(y);
}

/** Null where PowerScript's RGB gives -1. */
function colour(red: number, green: number, blue: number): Value {
  const value = core.rgb(red, green, blue);
  return value < 0 ? null : value;
}

function dateIn(value: Value): core.PbDate | null {
  if (typeof value === "string")
    return core.parseDate(value) ?? core.parseDateTime(value)?.date ?? null;
  return value instanceof core.PbDateTime
    ? value.date
    : value instanceof core.PbDate
      ? value
      : null;
}

function dateTimeIn(day: Value, time?: Value): Value {
  if (time === undefined && day instanceof core.PbDateTime) return day;
  if (time === undefined && typeof day === "string") return core.parseDateTime(day) ?? null;
  const date = dateIn(day);
  return date && new core.PbDateTime(date, core.time(time ?? "") ?? undefined);
}

const text = (code: Definition[2], signature = "s"): Definition => [signature, "string", code];
const number = (code: Definition[2], signature = "n"): Definition => [signature, "number", code];
const test = (code: (text: string) => Value): Definition => [
  "x",
  "boolean",
  (value: Value) => code(valueText(value)),
];
/** Functions that only draw give their argument, or no drawing area. */
const drawn = text((name: string) => name);
const noArea = number(() => 0, "");

const FUNCTIONS: Readonly<Record<string, Definition>> = {
  abs: ["e", "own", (value: Exact) => (typeof value === "number" ? Math.abs(value) : value.abs())],
  acos: number(Math.acos),
  asc: number(core.asc, "s"),
  asca: number(core.ascA, "s"),
  asin: number(Math.asin),
  atan: number(Math.atan),
  bitmap: drawn,
  ceiling: [
    "e",
    "own",
    (value: Exact) => (typeof value === "number" ? Math.ceil(value) : value.ceiling()),
  ],
  char: text(core.char, "n"),
  chara: text(core.charA, "n"),
  cos: number(Math.cos),
  date: [
    "xNN",
    "date",
    (value: Value, month?: number, day?: number) =>
      day === undefined ? dateIn(value) : core.date(numberIn(value), month ?? 0, day),
  ],
  datetime: ["xX", "datetime", dateTimeIn],
  day: number(core.day, "d"),
  dayname: text(core.dayName, "d"),
  daynumber: number(core.dayNumber, "d"),
  daysafter: number(core.daysAfter, "dd"),
  dec: ["x", "decimal", (value: Value) => decimalOf(value) ?? core.dec(value)],
  double: number(numberIn, "x"),
  exp: number(Math.exp),
  fact: number(core.fact),
  fill: text(core.fill, "sn"),
  filla: text(core.fillA, "sn"),
  getpaintdc: noArea,
  getpaintrectheight: noArea,
  getpaintrectwidth: noArea,
  getpaintrectx: noArea,
  getpaintrecty: noArea,

  hour: number(core.hour, "t"),
  int: [
    "e",
    "own",
    (value: Exact) => (typeof value === "number" ? Math.floor(value) : value.floor()),
  ],
  integer: number(whole, "x"),
  isdate: test(core.isDate),
  isnull: ["x", "boolean", (value: Value) => value === null],
  isnumber: test(core.isNumber),
  istime: test(core.isTime),
  lastpos: number(core.lastPos, "ssN"),
  left: text(core.left, "sn"),
  lefta: text(core.leftA, "sn"),
  lefttrim: text(core.leftTrim),
  len: number(core.len, "s"),
  lena: number(core.lenA, "s"),
  log: number(Math.log),
  logten: number(Math.log10),
  long: number(whole, "x"),
  lower: text(core.lower),
  match: ["ss", "boolean", core.match],
  mid: text(core.mid, "snN"),
  mida: text(core.midA, "snN"),
  minute: number(core.minute, "t"),
  mod: ["ee", "own", remainder],
  month: number(core.month, "d"),
  now: ["", "time", core.now],
  number: number(numberIn, "x"),
  paint: text(valueText, "x"),
  pi: number((factor: number) => factor * Math.PI),
  pos: number(core.pos, "ssN"),
  posa: number(core.posA, "ssN"),
  profileint: number(profileInt, "sssn"),
  profilestring: text(profileString, "ssss"),
  rand: number((limit: number) => core.toDouble(core.rand(limit))),
  real: number(numberIn, "x"),
  relativedate: ["dn", "date", core.relativeDate],
  relativetime: ["tn", "time", core.relativeTime],
  replace: text(core.replace, "snns"),
  replacea: text(core.replaceA, "snns"),
  rgb: number(colour, "nnn"),
  richtext: drawn,
  richtextfile: drawn,
  right: text(core.right, "sn"),
  righta: text(core.rightA, "sn"),
  righttrim: text(core.rightTrim),
  round: ["en", "decimal", rescale("round")],
  second: number(core.second, "t"),
  secondsafter: number(core.secondsAfter, "tt"),
  sign: number(Math.sign),
  sin: number(Math.sin),
  space: text(core.space, "n"),
  sqrt: number(Math.sqrt),
  string: text(
    (value: Value, format?: string | null) =>
      format === undefined ? core.string(value) : core.string(value, format),
    "xS",
  ),
  striprtf: text(plainTextOf),
  tan: number(Math.tan),
  time: ["x", "time", (value: Value) => core.time(value)],
  today: ["", "datetime", () => core.PbDateTime.fromLocal(new Date())],
  trim: text(core.trim),
  truncate: ["en", "own", rescale("truncate")],
  upper: text(core.upper),
  wordcap: text(core.wordCap),
  year: number(core.year, "d"),
};

const SEES_NULL = new Set(["isnull", "string"]);
const VOLATILE = /^(?:now|today|rand|profile\w+)$/;

function ownType(signature: string, args: readonly Formula[]): ValueType {
  const types = new Set(
    args.filter((_, position) => signature[position] === "e").map(({ type }) => type),
  );
  return types.has("number") ? "number" : types.has("any") ? "any" : "decimal";
}

/** A function of its arguments alone; undefined when the name is not one. Null gives null. */
export function compileScalarFunction(call: CallExpression, scope: Scope): Formula | undefined {
  const definition = Object.hasOwn(FUNCTIONS, call.name) ? FUNCTIONS[call.name] : undefined;
  if (!definition) return undefined;
  const [signature, result, code] = definition;
  const args = compileArguments(call, signature, scope);
  const strict = !SEES_NULL.has(call.name);
  scope.uses.volatile ||= VOLATILE.test(call.name);
  return {
    type: result === "own" ? ownType(signature, args) : result,
    run(row, index) {
      const values = args.map(({ run }) => run(row, index));
      if (strict && values.includes(null)) return null;
      const value = code(...(values as never[]));
      return typeof value === "number" ? finite(value) : value;
    },
  };
}
