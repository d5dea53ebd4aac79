import type { Call } from "../../tree.js";
import { lastName } from "../../walk.js";
import { valueOf } from "../expressions.js";
import type { Scope } from "../scope.js";
import { refuse } from "../translation.js";
import type { Translation, Value } from "../translation.js";
import { listed } from "../values.js";
import { aggregate, windowOf } from "./aggregates.js";
import { DATE_FUNCTIONS } from "./dates.js";
import { GENERAL_FUNCTIONS } from "./general.js";
import { NUMBER_FUNCTIONS } from "./numbers.js";
import type { FunctionEntry } from "./table.js";
import { TEXT_FUNCTIONS } from "./text.js";

/** Built into a source, and either absent from the targets or another thing there. */
const REFUSED = new Set(
  `checksum contains difference freetext hex host_name identity isdate isnumeric median mode next_day
   number object_id patindex quote rand random regexp_instr regexp_replace regexp_substr remainder
   similar soundex stddev sys_context sys_guid try_cast try_convert userenv variance week`.split(
    /\s+/,
  ),
);
const WITHOUT_PARENTHESES =
  /^(?:@@.*|current_.*|sys(?:date|timestamp)|localtimestamp|(?:session_|system_)?user|true|false)$/;
const ADDS_AN_INTERVAL: Readonly<Record<string, "+" | "-">> = {
  date_add: "+",
  adddate: "+",
  date_sub: "-",
  subdate: "-",
};

let entries: Map<string, FunctionEntry> | undefined;

function entryOf(name: string): FunctionEntry | undefined {
  entries ??= new Map(
    Object.entries({
      ...GENERAL_FUNCTIONS,
      ...TEXT_FUNCTIONS,
      ...NUMBER_FUNCTIONS,
      ...DATE_FUNCTIONS,
    }).flatMap(([names, entry]) => names.split(" ").map((each) => [each, entry] as const)),
  );
  return entries.get(name);
}

/** Whether a lower-case name is one that a source dialect has built in, and takes no parentheses. */
export function isBuiltInValue(name: string): boolean {
  return WITHOUT_PARENTHESES.test(name) && entryOf(name) !== undefined;
}

/** SYSDATE, @@IDENTITY and the like. */
export function namedValue(to: Translation, name: string): Value | undefined {
  return isBuiltInValue(name) ? entryOf(name)?.translate(to) : undefined;
}

export function call(scope: Scope, node: Call): Value {
  const { to } = scope;
  const name = node.path.length === 1 ? lastName(node.path).toLowerCase() : "";
  const found = aggregate(scope, name, node);
  if (found) return found;
  const [left, right] = node.arguments;
  if (Object.hasOwn(ADDS_AN_INTERVAL, name) && left && right) {
    const interval =
      right.kind === "interval"
        ? right
        : ({ kind: "interval", operand: right, unit: "day" } as const);
    return valueOf(scope, {
      kind: "operation",
      operator: ADDS_AN_INTERVAL[name] ?? "+",
      left,
      right: interval,
    });
  }
  const isGrouping = /^(?:rollup|cube|grouping)$/.test(name);
  if (REFUSED.has(name) || (isGrouping && !to.isPostgres)) refuse(`${name.toUpperCase()}()`);
  const entry = entryOf(name);
  // SQL Anywhere writes NOW(*) and TODAY(*).
  const given = entry?.most === 0 && left?.kind === "star" ? [] : node.arguments;
  const values = given.map((each) => valueOf(scope, each));
  if (entry) {
    const fits = values.length >= entry.least && values.length <= Math.min(entry.most, 1000);
    return fits
      ? entry.translate(to, ...values)
      : refuse(`${name.toUpperCase()} with ${values.length} arguments`);
  }
  // It is the user's own, and the database says whether it has been moved there.
  to.knowsTypes = false;
  const written = isGrouping ? name : to.newPath(node.path);
  const ending = node.over ? windowOf(scope, node.over) : "";
  return {
    sql: `${written}(${node.distinct ? "DISTINCT " : ""}${listed(values)})${ending}`,
    type: "unknown",
  };
}
