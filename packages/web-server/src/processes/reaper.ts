// A process of its own, which outlives the server by a moment. A program that is waiting sees its
// pipe close and ends, but one in an endless loop sees nothing, so this ends it.
import { rmSync } from "node:fs";
import { createInterface } from "node:readline";

const [scratchFolder] = process.argv.slice(2);
const programs = new Set<number>();

for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => {});

// Each line is the ID of a process that has started, or its negative for one that has ended.
for await (const line of createInterface({ input: process.stdin })) {
  const id = Number(line);
  if (id > 0) programs.add(id);
  else programs.delete(-id);
}
for (const id of programs) {
  try {
    process.kill(id, "SIGKILL");
  } catch {
    // It has ended by itself.
  }
}
if (scratchFolder) rmSync(scratchFolder, { recursive: true, force: true, maxRetries: 5 });
