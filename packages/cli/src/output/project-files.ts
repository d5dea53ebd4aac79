import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { jsonText, type ProjectFile, scaffoldFiles } from "@pb2ts/emitter/project";
import { naming } from "../file-errors.js";
import { filesFolder } from "../named-files/named-files.js";
import { buildRecord, carriedFolder } from "../installation.js";
import type { Conversion } from "../pipeline/convert-project.js";
import { type Project, startOf } from "../pipeline/project.js";
import { suppliedPath } from "../pipeline/supplied.js";
import { htmlReport, htmlReportPath } from "../report/html/html-report.js";
import { relativeTo, reportOf, reportPath } from "../report/report.js";
import { scriptMapText } from "../run/script-map.js";
import type { OutputFile } from "./write-files.js";
import { type RuntimeNeeds, runtimeNeeds, trimManifest } from "./runtime-needs.js";

/** Everything under --out. Several targets get a folder each, beside a report on them all. */
export function outputFiles(conversions: readonly Conversion[]): OutputFile[] {
  const [only, ...others] = conversions;
  if (only && others.length === 0) return projectFiles(only);
  return [
    ...conversions.flatMap((conversion) =>
      projectFiles(conversion).map((file) => ({
        ...file,
        path: `${conversion.project.name}/${file.path}`,
      })),
    ),
    ...reportFiles(conversions),
  ];
}

export function isReport({ path: file }: OutputFile): boolean {
  return /^(?:[^/]+\/)?pb2ts-report\.(?:json|html)$/.test(file);
}

/** The folder of one of the conversions. */
export function projectFolder(out: string, { name }: Project, targetCount: number): string {
  return targetCount > 1 ? path.join(out, name) : out;
}

function projectFiles(conversion: Conversion): OutputFile[] {
  const { project, objects, projectModules, supplied } = conversion;
  const { version, tools } = buildRecord();
  const modules = objects.map((object) => object.module);
  const libraryFolders = [...new Set(modules.map((module) => module.path.split("/")[1] ?? ""))];
  const start = startOf(project);
  const needs = runtimeNeeds(conversion);
  const scaffold = scaffoldFiles({
    name: project.name,
    start,
    libraryFolders,
    version,
    tools,
    isServed: needs.screen,
  });
  return [
    ...withPolicy("merged", [...modules, ...projectModules, ...scaffold]),
    {
      path: suppliedPath,
      text: supplied.text,
      policy: project.settings.supplied ? "merged" : "created",
    },
    ...sourceMaps(conversion),
    ...runtimeFiles(needs),
    ...conversion.namedFiles.copies.map((file) => copy(`${filesFolder}/${file.path}`, file.source)),
    ...reportFiles([conversion]),
  ];
}

function reportFiles(conversions: readonly Conversion[]): OutputFile[] {
  return [
    replaced(reportPath, () => jsonText(reportOf(conversions))),
    replaced(htmlReportPath, () => htmlReport(conversions)),
  ];
}

function sourceMaps({ project, objects }: Conversion): OutputFile[] {
  return objects
    .filter(({ module }) => module.mappings.length > 0)
    .map((object) =>
      replaced(`${object.module.path.replace(/^src\//, "sourcemaps/")}.map`, () =>
        scriptMapText(object, relativeTo(project.root, object.source.file)),
      ),
    );
}

function runtimeFiles(needs: RuntimeNeeds): OutputFile[] {
  return readdirSync(carriedFolder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => path.join(entry.parentPath, entry.name))
    .map((file) => [file, `runtime/${relativeTo(carriedFolder, file)}`] as const)
    .filter(([, to]) => needs.screen || !to.startsWith("runtime/web-server/"))
    .map(([file, to]) =>
      to.endsWith("/package.json")
        ? replaced(to, () => trimManifest(readFileSync(file, "utf8"), needs))
        : copy(to, file),
    );
}

function copy(to: string, from: string): OutputFile {
  return replaced(to, () => naming("read", from, () => readFileSync(from)));
}

function replaced(path: string, text: OutputFile["text"]): OutputFile {
  return { path, text, policy: "replaced" };
}

function withPolicy(policy: OutputFile["policy"], files: readonly ProjectFile[]): OutputFile[] {
  return files.map((file) => ({ path: file.path, text: () => file.text, policy }));
}
