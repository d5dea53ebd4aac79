import { createRequire } from "node:module";
import path from "node:path";
import { distFolder } from "../installation.js";

/** What the command uses of @pb2ts/web-server, which says what each part means. */
interface WebServer {
  bundleProject(project: string, into: string, window?: string): Promise<object>;
  DevelopmentServer: new (sources: {
    folder: string;
    defaults: object;
    flags: object;
  }) => DevelopmentServer;
}

export interface DevelopmentServer {
  serve(build: (folder: string) => Promise<object>): Promise<void>;
}

/** The same copy that converted projects carry, so that both are served alike. */
export function webServer(): WebServer {
  return createRequire(path.join(distFolder, "build.json"))("@pb2ts/web-server") as WebServer;
}
