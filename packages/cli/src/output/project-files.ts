import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { jsonText, type ProjectFile, scaffoldFiles } from "@pb2ts/emitter/project";
import { buildRecord, carriedFolder } from "../installation.js";
import type { Conversion } from "../pipeline/convert-project.js";
import { startOf } from "../pipeline/project.js";
import { suppliedPath } from "../pipeline/supplied.js";
import { htmlReport, htmlReportPath } from "../report/html/html-report.js";
import { relativeTo, reportOf, reportPath } from "../report/report.js";
import { scriptMapText } from "../run/script-map.js";
import type { OutputFile } from "./write-files.js";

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
    ...withPolicy("replaced", reportFiles(conversions)),
  ];
}

function projectFiles(conversion: Conversion): OutputFile[] {
  const { project, objects, projectModules, supplied } = conversion;
  const { version, tools } = buildRecord();
  const modules = objects.map((object) => object.module);
  const libraryFolders = [...new Set(modules.map((module) => module.path.split("/")[1] ?? ""))];
  const start = startOf(project);
  const scaffold = scaffoldFiles({ name: project.name, start, libraryFolders, version, tools });
  return [
    ...withPolicy("merged", [...modules, ...projectModules, ...scaffold]),
    {
      path: suppliedPath,
      text: supplied.text,
      policy: project.settings.supplied ? "merged" : "created",
    },
    ...withPolicy("replaced", [
      ...sourceMaps(conversion),
      ...runtimeFiles(),
      ...reportFiles([conversion]),
    ]),
  ];
}

function reportFiles(conversions: readonly Conversion[]): ProjectFile[] {
  return [
    { path: reportPath, text: jsonText(reportOf(conversions)) },
    { path: htmlReportPath, text: htmlReport(conversions) },
  ];
}

function sourceMaps({ project, objects }: Conversion): ProjectFile[] {
  return objects
    .filter(({ module }) => module.mappings.length > 0)
    .map((object) => ({
      path: `${object.module.path.replace(/^src\//, "sourcemaps/")}.map`,
      text: scriptMapText(object, relativeTo(project.root, object.source.file)),
    }));
}

function runtimeFiles(): ProjectFile[] {
  return readdirSync(carriedFolder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => path.join(entry.parentPath, entry.name))
    .map((file) => ({
      path: `runtime/${relativeTo(carriedFolder, file)}`,
      text: readFileSync(file, "utf8"),
    }));
}

function withPolicy(policy: OutputFile["policy"], files: readonly ProjectFile[]): OutputFile[] {
  return files.map(({ path, text }) => ({ path, text, policy }));
}
