import { mkdtempSync, rmSync } from "node:fs";
import path from "node:path";
import type { Application } from "./application/application.js";
import { ApplicationServer } from "./server.js";
import { loadServerSettings, type SettingSources } from "./settings/load-settings.js";
import { serveUntilStopped } from "./until-stopped.js";

/** The server of `pb2ts serve` and `npm run serve`, whose application is built while it runs. */
export class DevelopmentServer {
  readonly #server: ApplicationServer;
  #folder: string | undefined;

  constructor(sources: SettingSources) {
    // A developer wants the whole of an error, and opens many tabs.
    const defaults = { logErrorText: true, maxProgramsPerUser: 100, drainSeconds: 2 };
    this.#server = new ApplicationServer(
      loadServerSettings({ ...sources, defaults: { ...defaults, ...sources.defaults } }),
    );
  }

  /** Builds the application in an empty folder, and serves it in place of the one before. */
  async serve(build: (folder: string) => Promise<Application>): Promise<void> {
    const folder = mkdtempSync(path.join(this.#server.scratchFolder, "application-"));
    const previous = this.#folder;
    try {
      this.#server.use(await build(folder));
      if (previous === undefined) await serveUntilStopped(this.#server);
    } catch (error) {
      if (previous === undefined) await this.#server.close();
      discard(folder);
      throw error;
    }
    this.#folder = folder;
    if (previous !== undefined) discard(previous);
  }
}

function discard(folder: string): void {
  rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
}
