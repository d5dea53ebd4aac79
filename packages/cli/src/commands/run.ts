import { loadProject } from "../pipeline/project.js";
import { bundleProgram, startBundler } from "../run/bundle-program.js";
import { convertToRun, requireOneStart } from "../run/convert-to-run.js";
import { execute } from "../run/execute.js";
import { type SettingFlags, settingsFromFlags } from "./flags.js";

export interface RunFlags extends SettingFlags {
  /** The program's own arguments. */
  readonly "--"?: readonly string[];
}

/** The exit status is the program's own, so this returns none. */
export async function run(flags: RunFlags): Promise<void> {
  const settings = settingsFromFlags(flags);
  startBundler();
  const project = loadProject(settings);
  requireOneStart(project);
  const conversion = await convertToRun(project);
  const program = await bundleProgram(conversion);
  if (program instanceof Error) {
    process.stderr.write(`pb2ts: The converted program cannot start. ${program.message}\n`);
    process.exitCode = 1;
  } else execute(program, conversion, flags["--"] ?? []);
}
