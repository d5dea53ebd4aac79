import { projectFolder } from "../output/project-files.js";
import { type Conversion, convertProject } from "../pipeline/convert-project.js";
import type { ProgressListener } from "../pipeline/object-compiler.js";
import { loadProjects } from "../pipeline/project.js";
import { findingsText } from "../report/finding-text.js";
import { withProgress } from "../report/progress.js";
import type { Timings } from "../report/timings.js";
import type { Settings } from "../settings/schema.js";

/** What `convert` and `check` share: each target formatted and type-checked, in memory. */
export function convertTargets(settings: Settings, timings?: Timings): Promise<Conversion[]> {
  timings?.enter("read");
  const projects = loadProjects(settings);
  return withProgress(async (showProgress) => {
    const onProgress: ProgressListener = (stage, done, total) => {
      timings?.enter(stage);
      showProgress?.(stage, done, total);
    };
    const conversions: Conversion[] = [];
    for (const project of projects) {
      const out = settings.out && projectFolder(settings.out, project, projects.length);
      const typeCheck = settings.typeCheck ?? true;
      conversions.push(await convertProject(project, { format: true, typeCheck, out, onProgress }));
    }
    return conversions;
  });
}

export function printFindings(conversions: readonly Conversion[]): void {
  for (const { project, findings } of conversions) {
    process.stderr.write(findingsText(findings, project.objects));
  }
}
