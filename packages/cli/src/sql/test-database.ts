import { UsageError } from "../usage-error.js";
import { runtimeChecks } from "./runtime-checks.js";

/** `pb2ts test-database`. */
export function testDatabase({ url }: { readonly url: string }): number {
  // With a listener, Ctrl+C waits for the tests to end, and so for their table to be dropped.
  process.on("SIGINT", () => undefined);
  const counts = { passed: 0, failed: 0, skipped: 0 };
  const { failure } =
    runtimeChecks().testDriver(url, ({ name, outcome, message }) => {
      counts[outcome]++;
      process.stdout.write(
        `${outcome.padEnd(8)}${name}\n${message ? `${message.trim().replace(/^/gm, " ".repeat(10))}\n` : ""}`,
      );
    }) ?? {};
  if (failure !== undefined) throw new UsageError(failure);
  process.stdout.write(
    `${counts.passed} passed, ${counts.failed} failed, ${counts.skipped} skipped.\n`,
  );
  return counts.failed > 0 ? 1 : 0;
}
