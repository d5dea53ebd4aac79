import { cpSync, existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { bundleProject } from "../application/bundle-project.js";
import { settingsFileName } from "../settings/load-settings.js";
import { UsageError } from "../settings/usage-error.js";
import { copyPackages } from "./installed-packages.js";
import { applicationFolder, type Manifest, manifestName } from "./start-deployment.js";

const entryModule = `import { startDeployment } from "@pb2ts/web-server";

await startDeployment(import.meta.dirname);
`;

/** Writes a folder that serves a converted project with Node.js alone. Users' files in it stay. */
export async function buildDeployment(project: string, out: string): Promise<void> {
  const application = path.join(out, applicationFolder);
  const manifestFile = path.join(application, manifestName);
  if (existsSync(out) && readdirSync(out).length > 0 && !existsSync(manifestFile)) {
    throw new UsageError(`${out} holds other files. Name an empty folder, with --out.`);
  }
  for (const folder of [application, path.join(out, "node_modules"), path.join(out, "page")]) {
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  }
  mkdirSync(application, { recursive: true });
  // It marks the folder as a build's, even if this one fails.
  writeFileSync(manifestFile, "{}");

  const { name } = await bundleProject(project, application);
  copyPackages(project, out);
  const copy = (entry: string, to: string): void => {
    const source = path.join(project, entry);
    if (existsSync(source)) cpSync(source, path.join(to, entry), { recursive: true });
  };
  // Errors take their positions from the first two.
  for (const folder of ["src", "sourcemaps", "files"]) copy(folder, application);
  for (const entry of [settingsFileName, "page"]) copy(entry, out);
  writeFileSync(path.join(out, "server.js"), entryModule);
  writeJson(path.join(out, "package.json"), { name, private: true, type: "module" });
  writeJson(manifestFile, { formatVersion: 1, name } satisfies Manifest);
}

function writeJson(file: string, content: object): void {
  writeFileSync(file, `${JSON.stringify(content, null, 2)}\n`);
}
