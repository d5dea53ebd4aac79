import type { ApplicationServer } from "./server.js";

/**
 * Makes a server the process's job: says where it listens, and ends the process on a signal.
 * SIGTERM lets users finish first. Ctrl+C, or a second signal, never waits.
 */
export async function serveUntilStopped(server: ApplicationServer): Promise<void> {
  let mayDrain = true;
  const stop = (signal: string): void => {
    const stopping = mayDrain && signal !== "SIGINT" ? server.drain() : server.close();
    mayDrain = false;
    void stopping.finally(() => process.exit());
  };
  const url = await server.listen();
  // Windows has no SIGTERM. A service wrapper can send Ctrl+Break.
  for (const signal of ["SIGINT", "SIGTERM", "SIGBREAK"]) process.on(signal, stop);
  process.stdout.write(`Listening on ${url}\n`);
}
