/** V8's own flags are no stable interface, so they are set only where this was measured: Node.js 20. */
const isMeasured = process.versions.v8.startsWith("11.3.");

/** Node's flags for a program, which shares its machine with a hundred others. */
export function engineFlags(memoryMegabytes: number): string[] {
  const tuning = [
    // Each process would optimize the runtime for itself, at half the cost of its user's work, and
    // never earn that back. A hot loop still gets there within milliseconds.
    "--interrupt-budget=2000000",
    // By default a heap may grow to four times what is alive in it before V8 collects.
    "--heap-growing-percent=30",
  ];
  return [
    `--max-old-space-size=${memoryMegabytes}`,
    // By default the young generation grows to 48 MB.
    "--max-semi-space-size=4",
    "--v8-pool-size=1",
    ...(isMeasured ? tuning : []),
  ];
}
