/** The value that so many percent of the values do not exceed. */
export function percentile(values: readonly number[], percent: number): number {
  const sorted = values.toSorted((a, b) => a - b);
  return sorted[Math.ceil((sorted.length * percent) / 100) - 1] ?? Number.NaN;
}

/** Such as `median 4.1 ms, 95th percentile 9.0 ms, longest 12.3 ms (n = 100)`. */
export function spread(milliseconds: readonly number[]): string {
  const [median, high, longest] = [50, 95, 100].map((at) =>
    percentile(milliseconds, at).toFixed(1),
  );
  return `median ${median} ms, 95th percentile ${high} ms, longest ${longest} ms (n = ${milliseconds.length})`;
}
