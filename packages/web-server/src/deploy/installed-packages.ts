import { cpSync, existsSync, readFileSync, realpathSync } from "node:fs";
import path from "node:path";
import { UsageError } from "../settings/usage-error.js";

interface PackageManifest {
  readonly dependencies?: object;
  readonly optionalDependencies?: object;
  readonly peerDependencies?: object;
}

/** Only building needs it. */
const leftOut = new Set(["esbuild"]);
const notNeededToRun = /\.(?:d\.[cm]?ts|map|ttf\.png)$/;

/** Copies the installed packages that a project needs to run, with those that they need. */
export function copyPackages(project: string, deployment: string): void {
  /** The installed package behind each folder of the deployment. */
  const placed = new Map<string, string>();
  const pending = [{ from: realpathSync(project), to: deployment }];
  for (const { from, to } of pending) {
    const manifest = JSON.parse(
      readFileSync(path.join(from, "package.json"), "utf8"),
    ) as PackageManifest;
    const optional = { ...manifest.optionalDependencies, ...manifest.peerDependencies };
    for (const name of Object.keys({ ...manifest.dependencies, ...optional })) {
      if (leftOut.has(name)) continue;
      const installed = candidates(from, name).find((folder) => existsSync(folder));
      if (!installed && name in optional) continue;
      if (!installed) throw new UsageError(`${name} is not installed. Run npm install first.`);
      const source = realpathSync(installed);
      const nearest = candidates(to, name).find((folder) => placed.has(folder));
      if (nearest && placed.get(nearest) === source) continue;
      // Where another version is in the way, this one goes inside the package that needs it.
      const target = path.join(nearest ? to : deployment, "node_modules", name);
      placed.set(target, source);
      pending.push({ from: source, to: target });
      const nested = path.join(source, "node_modules");
      const filter = (file: string): boolean => file !== nested && !notNeededToRun.test(file);
      cpSync(source, target, { recursive: true, dereference: true, filter });
    }
  }
}

/** Where Node.js looks for a package from a folder, nearest first. */
function candidates(folder: string, name: string): string[] {
  const parent = path.dirname(folder);
  const above = parent === folder ? [] : candidates(parent, name);
  return [path.join(folder, "node_modules", name), ...above];
}
