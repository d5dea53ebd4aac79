import path from "node:path";
import { digest } from "../digest.js";
import { userCacheFolder } from "../installation.js";
import type { Project } from "../pipeline/project.js";
import { convertToRun, requireOneStart } from "../run/convert-to-run.js";
import { loadToRun, type RunFlags } from "../run/load-to-run.js";
import { buildApplication } from "../serve/build-application.js";
import { type DevelopmentServer, webServer } from "../serve/web-server.js";
import { UsageError } from "../usage-error.js";
import { settingsFromFlags } from "./flags.js";

export interface ServeFlags extends RunFlags {
  readonly port?: number;
  readonly host?: string;
  readonly window?: string;
  readonly watch?: boolean;
}

/** The server keeps the process running after this has returned. */
export async function serve(flags: ServeFlags): Promise<void> {
  const { port, host, window } = flags;
  let server: DevelopmentServer | undefined;
  const refresh = async (): Promise<void> => {
    const { project, environment, notice } = await loadToRun(flags);
    if (window === undefined) requireOneStart(project);
    else requireWindow(project, window);
    server ??= new (webServer().DevelopmentServer)({
      folder: project.root,
      // Users' files do not belong among the sources.
      defaults: { dataFolder: path.join(userCacheFolder(), "serve", digest(project.identity)) },
      flags: { port, host },
    });
    await server.serve(async (folder) => ({
      ...(await buildApplication(await convertToRun(project), folder, window)),
      commandLine: flags["--"],
      environment,
      notice,
    }));
  };
  if (!flags.watch) return refresh();
  const { watch } = await import("../watch/watch.js");
  const files = flags.config === undefined ? [] : [flags.config];
  await watch({ run: refresh, settings: () => settingsFromFlags(flags), files });
}

function requireWindow({ objects }: Project, name: string): void {
  const windows = objects.filter(({ kind }) => kind === "window").map((each) => each.name);
  if (windows.some((each) => each.toLowerCase() === name.toLowerCase())) return;
  const alike = windows.filter((each) => each.toLowerCase().includes(name.toLowerCase()));
  const listed = (alike.length > 0 ? alike : windows).sort();
  const some = `${listed.slice(0, 10).join(", ")}${listed.length > 10 ? ", …" : ""}`;
  throw new UsageError(`--window: there is no window ${name}.${some && ` There are: ${some}`}`);
}
