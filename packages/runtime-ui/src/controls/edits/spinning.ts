import {
  Decimal,
  now,
  PbDate,
  PbDateTime,
  PbTime,
  relativeDate,
  string,
  toDecimal,
  today,
} from "@pb2ts/runtime-core";
import type { Mask } from "./mask-editor.js";
import { applyMask, fixedPatternOf, momentIn, numberIn } from "./masks.js";

export interface Spin extends Mask {
  readonly increment: number;
  /** The least and the greatest value, with `~` between them. */
  readonly minMax: string;
  /** The display values of a code table. */
  readonly choices: readonly string[];
}

/** The text of an edit mask after one step up (1) or down (-1). A date spins the field at the caret. */
export function spunText(text: string, caret: number, direction: number, spin: Spin): string {
  const { mask, type, choices } = spin;
  if (choices.length > 0)
    return choices.at((choices.indexOf(text) + direction) % choices.length) ?? "";
  const step = direction * (spin.increment || 1);
  const limits = spin.minMax.split(/~+/);
  if (type === "stringmask!") return text;
  if (type === "numericmask!" || type === "decimalmask!") {
    const next = (numberIn(text) ?? Decimal.zero).plus(toDecimal(step));
    const kept = within(next, limits.map(numberIn));
    return applyMask(string(kept) ?? text, mask, type);
  }
  const moment = momentIn(text, mask, type);
  const pattern = fixedPatternOf(mask, type) ?? (type === "timemask!" ? "h" : "d");
  const field = /[a-z]/.exec(pattern.charAt(caret) + pattern.charAt(caret - 1) + pattern)?.[0];
  const next = moment
    ? steppedMoment(moment, field, Math.trunc(step))
    : new PbDateTime(today(), now());
  const kept = within(
    next,
    limits.map((limit) => momentIn(limit, mask, type)),
  );
  return string(type === "timemask!" ? kept.time : kept, mask) ?? text;
}

function within<Value extends { compare(other: Value): number }>(
  value: Value,
  [low, high]: (Value | undefined)[],
): Value {
  return low && value.compare(low) < 0 ? low : high && value.compare(high) > 0 ? high : value;
}

const secondsIn: Readonly<Record<string, number>> = { h: 3600, n: 60, s: 1 };

/** `field` is a letter of a mask, with `n` for minutes. */
export function steppedMoment({ date, time }: PbDateTime, field = "d", step: number): PbDateTime {
  if (field === "d") return new PbDateTime(relativeDate(date, step) ?? date, time);
  if (field === "m" || field === "y") {
    const months = date.year * 12 + date.month - 1 + step * (field === "y" ? 12 : 1);
    const [year, month] = [Math.floor(months / 12), (months % 12) + 1];
    // The month may be too short for the day.
    const days = [date.day, 30, 29, 28].map((day) => PbDate.of(year, month, day));
    return new PbDateTime(days.find(Boolean) ?? date, time);
  }
  const moved = time.hour * 3600 + time.minute * 60 + time.second + step * (secondsIn[field] ?? 0);
  const seconds = ((moved % 86_400) + 86_400) % 86_400;
  const clock = PbTime.of(
    Math.floor(seconds / 3600),
    Math.floor(seconds / 60) % 60,
    seconds % 60,
    0,
  );
  return new PbDateTime(date, clock ?? time);
}
