import { readFileSync } from "node:fs";
import path from "node:path";
import { programFileName } from "../application/bundle-project.js";
import { ApplicationServer } from "../server.js";
import { loadServerSettings } from "../settings/load-settings.js";
import { reportingMistakes, UsageError } from "../settings/usage-error.js";
import { serveUntilStopped } from "../until-stopped.js";

export const applicationFolder = "application";
export const manifestName = "application.json";

export interface Manifest {
  readonly formatVersion: 1;
  readonly name: string;
}

/** Serves the folder that `npm run build` wrote, until the process is told to stop. */
export function startDeployment(folder: string): Promise<void> {
  return reportingMistakes(async () => {
    const project = path.join(folder, applicationFolder);
    const file = path.join(project, manifestName);
    const { formatVersion, name } = JSON.parse(readFileSync(file, "utf8")) as Manifest;
    if (formatVersion !== 1) throw new UsageError(`${file} is not of format 1. Build it again.`);
    const server = new ApplicationServer(loadServerSettings({ folder }));
    const program = path.join(project, programFileName);
    const fileFolders = [path.join(project, "files")];
    server.use({ name, program, project, packagesFrom: folder, fileFolders });
    await serveUntilStopped(server);
  });
}
