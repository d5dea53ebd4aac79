import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { UsageError } from "../settings/usage-error.js";
import type { Application } from "./application.js";

export const programFileName = "program.cjs";

/**
 * Bundles a converted project into a folder, so that its programs start without compiling
 * TypeScript. With a window, the bundle exports the project's classes and starts nothing.
 */
export async function bundleProject(
  project: string,
  into: string,
  window?: string,
): Promise<Application> {
  const entry = path.join(project, "src", window ? "project.ts" : "main.ts");
  if (!existsSync(entry)) {
    throw new UsageError("There is no application to serve. Name a window, with --window.");
  }
  const program = path.join(into, programFileName);
  const { build, stop } = await import("esbuild");
  try {
    await build({
      entryPoints: [entry],
      outfile: program,
      bundle: true,
      packages: "external",
      format: "cjs",
      platform: "node",
      target: "es2023",
      supported: { "dynamic-import": false },
      banner: { js: '"use strict";' },
      keepNames: true,
      // Each user's process keeps the text in memory.
      minifyWhitespace: true,
      treeShaking: false,
      sourcemap: "external",
      sourcesContent: false,
      tsconfigRaw: {},
      logLevel: "silent",
    });
  } catch (error) {
    if (!(error instanceof Error && "errors" in error)) throw error;
    throw new UsageError(`The converted program cannot start. ${error.message}`);
  } finally {
    await stop();
  }
  const fileFolders = [path.join(project, "files")];
  return { name: nameOf(project), program, project, packagesFrom: project, fileFolders, window };
}

function nameOf(project: string): string {
  const file = path.join(project, "package.json");
  const manifest = existsSync(file) ? (JSON.parse(readFileSync(file, "utf8")) as object) : {};
  return "name" in manifest ? String(manifest.name) : path.basename(project);
}
