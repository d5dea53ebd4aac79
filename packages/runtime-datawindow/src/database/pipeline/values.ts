// Values pass from one database to the other as they came, so that nothing is rounded on the way.
import type { PipelineColumn } from "@pb2ts/parser/datawindow";
import { PbDateTime, today } from "@pb2ts/runtime-core";
import type { SqlColumn, SqlParameter, SqlValue } from "@pb2ts/runtime-sql";
import { CONVERSIONS, naturalType, toParameter } from "@pb2ts/runtime-sql/internal";

/** One row, with a value for each column of the destination. */
export type PipedRow = readonly SqlParameter[];

const NULL: SqlParameter = { type: "unknown", value: null };

const isMoment = (type: string): type is "date" | "time" | "datetime" =>
  /^(?:date|time|datetime)$/.test(type);

/** A date that goes into a datetime column, or the like, takes that column's form. */
export function pipedValue(value: SqlValue, from: SqlColumn, to: PipelineColumn): SqlParameter {
  if (value === null) return NULL;
  const moment = isMoment(to.type) ? CONVERSIONS[to.type](value, from) : undefined;
  if (moment !== undefined) return toParameter(moment);
  const type = from.type === "unknown" ? naturalType(value, from) : undefined;
  return type ? toParameter(CONVERSIONS[type](value, from) ?? null) : { type: from.type, value };
}

/** What is written in place of a null, where the column has an initial value. */
export function initialValueOf({ type, initialValue }: PipelineColumn): SqlParameter {
  if (initialValue === undefined) return NULL;
  const word = initialValue.toLowerCase();
  if (word === "spaces") return toParameter(" ");
  if (word !== "today")
    return {
      type: /^(?:long|int|decimal|double|real)$/.test(type) ? "decimal" : "string",
      value: initialValue,
    };
  const date = today();
  const now = new PbDateTime(date, date.clock);
  return toParameter(type === "datetime" ? now : type === "time" ? now.time : date);
}
