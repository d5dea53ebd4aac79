import { scaleLibrary } from "../platform/libraries.js";
import type { ChartAxis } from "./chart.js";

/** An axis of numbers or times. */
export interface Scale {
  readonly ticks: readonly number[];
  /** From 0 at one end of the axis to 1 at the other. A value beyond an end is at that end. */
  place(value: number): number;
}

const mostDivisions = 200;

/** `wanted` is about how many divisions there is room for. */
export function scaleOf(
  axis: ChartAxis,
  values: readonly number[],
  { wanted, fromZero }: { wanted: number; fromZero: boolean },
): Scale {
  const isLog = axis.scale === "log10" || axis.scale === "log-e";
  const given = axis.range && axis.range[0] < axis.range[1] && (!isLog || axis.range[0] > 0);
  const range = given ? axis.range : undefined;
  const ends =
    range ?? extentOf(isLog ? values.filter((value) => value > 0) : values, axis, fromZero);
  const fitted = !range && axis.roundTo <= 0;
  const divisions = Math.min(axis.divisions, mostDivisions);
  const { scaleLinear, scaleLog, scaleUtc } = scaleLibrary();

  if (isLog) {
    const base = axis.scale === "log10" ? 10 : Math.E;
    const scale = scaleLog().base(base).domain(ends).clamp(true);
    if (!range) scale.nice();
    const [low = 0, high = 0] = scale.domain().map((end) => Math.log(end) / Math.log(base));
    const first = Math.ceil(low - 1e-9);
    const ticks = Array.from(
      { length: Math.floor(high + 1e-9) - first + 1 },
      (_, n) => base ** (first + n),
    );
    return { ticks, place: (value) => (value > 0 ? scale(value) : 0) };
  }

  const scale = (axis.scale === "time" ? scaleUtc() : scaleLinear()).clamp(true);
  scale.domain(ends);
  if (fitted && axis.scale !== "time") {
    if (divisions > 0) scale.domain(evenEnds(ends, divisions));
    else scale.nice(wanted);
  }
  const [low = 0, high = 1] = scale.domain().map(Number);
  const ticks =
    divisions > 0
      ? Array.from({ length: divisions + 1 }, (_, n) => low + ((high - low) * n) / divisions)
      : scale.ticks(wanted).map(Number);
  // Counts have no halves.
  const whole = divisions === 0 && values.every(Number.isInteger) && high - low >= 1;
  return { ticks: whole ? ticks.filter(Number.isInteger) : ticks, place: (value) => scale(value) };
}

/** Ends that take in the data, and that so many divisions part at round numbers. */
function evenEnds([low, high]: readonly [number, number], divisions: number): [number, number] {
  const power = 10 ** Math.floor(Math.log10((high - low) / divisions));
  for (const step of [1, 2, 2.5, 4, 5, 10, 20].map((factor) => factor * power)) {
    const first = Math.floor(low / step) * step;
    if (first + step * divisions >= high) return [first, first + step * divisions];
  }
  return [low, high];
}

function extentOf(values: readonly number[], axis: ChartAxis, fromZero: boolean): [number, number] {
  let low = values.reduce((least, value) => Math.min(least, value), Infinity);
  let high = values.reduce((most, value) => Math.max(most, value), -Infinity);
  if (axis.scale.startsWith("log")) return low < high ? [low, high] : [1, Math.max(10, high)];
  if (values.length === 0) return [0, 10];
  if (fromZero && axis.scale === "linear") [low, high] = [Math.min(low, 0), Math.max(high, 0)];
  const { roundTo } = axis;
  if (roundTo > 0)
    [low, high] = [Math.floor(low / roundTo) * roundTo, Math.ceil(high / roundTo) * roundTo];
  const spare = axis.scale === "time" ? 86_400_000 : 1;
  return low < high ? [low, high] : [low === 0 ? 0 : low - spare, high + spare];
}
