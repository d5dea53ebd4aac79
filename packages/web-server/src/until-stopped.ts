import type { ApplicationServer } from "./server.js";

/**
 * Makes a server the process's job: says where it listens, and ends the process on a signal.
 * SIGTERM lets users finish first. A second signal does not wait.
 */
export async function serveUntilStopped(server: ApplicationServer): Promise<void> {
  let mayDrain = true;
  const stop = (signal: string): void => {
    // Windows has no SIGTERM, so a service gets Ctrl+C.
    const drains = mayDrain && (signal === "SIGTERM" || server.settings.drainOnInterrupt);
    mayDrain = false;
    void (drains ? server.drain() : server.close()).finally(() => process.exit());
  };
  const url = await server.listen().catch(async (error: unknown) => {
    await server.close();
    throw error;
  });
  for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, stop);
  // Users' programs are worth more than a log whose reader has gone.
  process.stderr.on("error", () => undefined);
  process.stdout.write(`Listening on ${url}\n`);
}
