import { type SettingFlags, settingsFromFlags } from "../commands/flags.js";
import { loadProject, type Project } from "../pipeline/project.js";

/** The flags of the commands that run a program. */
export interface RunFlags extends SettingFlags {
  readonly demoData?: boolean;
  /** The program's own arguments. */
  readonly "--"?: readonly string[];
}

export interface LoadedToRun {
  readonly project: Project;
  /** To add to the program's environment. */
  readonly environment?: Readonly<Record<string, string>>;
  /** What a page should tell its user. */
  readonly notice?: string;
}

/** Reads the project that the flags name, and makes up its data if they ask for that. */
export async function loadToRun(flags: RunFlags): Promise<LoadedToRun> {
  const project = loadProject(settingsFromFlags(flags));
  if (!flags.demoData) return { project };
  const { prepareDemoData } = await import("../sql/demo/demo-data.js");
  const demo = prepareDemoData(project);
  process.stderr.write(demo.message);
  return demo;
}
