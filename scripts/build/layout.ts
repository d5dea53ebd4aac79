import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const dist = path.join(root, "dist");

/** Under node_modules, so that the runtime's worker threads find the packages by name. */
export const carriedFolder = path.join(dist, "node_modules", "@pb2ts");

export const runtimePackages = [
  "core",
  "blob",
  "system",
  "sql",
  "graphics",
  "datawindow",
  "ui",
].map((area) => `runtime-${area}`);

export interface PackageManifest {
  readonly name: string;
  readonly version: string;
  readonly description?: string;
  readonly license?: string;
  readonly exports?: Record<string, { readonly default: string }>;
  readonly dependencies?: Record<string, string>;
  readonly optionalDependencies?: Record<string, string>;
  readonly devDependencies?: Record<string, string>;
}

export function manifestOf(folder: string): PackageManifest {
  return JSON.parse(readFileSync(path.join(folder, "package.json"), "utf8")) as PackageManifest;
}

export function write(file: string, content: string | Uint8Array): void {
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, content);
}

export function slashes(file: string): string {
  return file.split(path.sep).join("/");
}
