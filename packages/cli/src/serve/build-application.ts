import { mkdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import type { Conversion } from "../pipeline/convert-project.js";
import { suppliedPath } from "../pipeline/supplied.js";
import { shownPath } from "../report/terminal.js";
import { scriptMapFiles } from "../run/script-map.js";
import { webServer } from "./web-server.js";

/** Writes a conversion into an empty folder and bundles it, as the server's `Application`. */
export async function buildApplication(
  { project, objects, projectModules, supplied }: Conversion,
  folder: string,
  window?: string,
): Promise<object> {
  const files = [
    ...objects.map(({ module }) => module),
    ...projectModules,
    { path: suppliedPath, text: supplied.text },
    ...scriptMapFiles(objects, shownPath),
  ];
  for (const file of files) {
    mkdirSync(path.dirname(path.join(folder, file.path)), { recursive: true });
    writeFileSync(path.join(folder, file.path), file.text);
  }
  return {
    ...(await webServer().bundleProject(folder, folder, window)),
    name: project.name,
    fileFolders: project.fileFolders,
    packagesFrom: supplied.file ? path.dirname(supplied.file) : process.cwd(),
  };
}
