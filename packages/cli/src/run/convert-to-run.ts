import { type Conversion, convertProject } from "../pipeline/convert-project.js";
import { type Project, startCandidates } from "../pipeline/project.js";
import { findingsText } from "../report/finding-text.js";
import { withoutPasswords } from "../report/passwords.js";
import { withProgress } from "../report/progress.js";
import { UsageError } from "../usage-error.js";

/** Converts as quickly as it can be done, and prints the errors. A program may run in spite of them. */
export async function convertToRun(project: Project): Promise<Conversion> {
  const { out } = project.settings;
  const conversion = await withProgress((onProgress) =>
    convertProject(project, { format: false, typeCheck: false, out, onProgress }),
  );
  // A library's hundreds of warnings would bury the program's own output; `check` lists them.
  const shown = conversion.findings.filter(
    ({ severity, object }) => severity === "error" || (severity === "warning" && !object),
  );
  process.stderr.write(findingsText(shown, withoutPasswords(project.objects, conversion.findings)));
  return conversion;
}

export function requireOneStart(project: Project): void {
  const candidates = startCandidates(project);
  if (candidates.length === 0) {
    throw new UsageError(
      "There is nothing to run: the inputs have no .pbs script and no application.",
    );
  }
  if (candidates.length > 1 && candidates[0]?.kind === "script") {
    const names = candidates.map(({ name }) => `${name}.pbs`).join(", ");
    throw new UsageError(`The inputs have several scripts (${names}). Give only the one to run.`);
  }
}
