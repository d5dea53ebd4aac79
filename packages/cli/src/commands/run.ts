import { bundleProgram, startBundler } from "../run/bundle-program.js";
import { convertToRun, requireOneStart } from "../run/convert-to-run.js";
import { execute } from "../run/execute.js";
import { loadToRun, type RunFlags } from "../run/load-to-run.js";

/** The exit status is the program's own, so this returns none. */
export async function run(flags: RunFlags): Promise<void> {
  startBundler();
  const { project, environment } = await loadToRun(flags);
  requireOneStart(project);
  const conversion = await convertToRun(project);
  const program = await bundleProgram(conversion);
  if (program instanceof Error) {
    process.stderr.write(`pb2ts: The converted program cannot start. ${program.message}\n`);
    process.exitCode = 1;
    return;
  }
  Object.assign(process.env, environment);
  execute(program, conversion, flags["--"] ?? []);
}
