import { jsonText } from "@pb2ts/emitter/project";
import type { Conversion } from "../pipeline/convert-project.js";
import { outputStyleOf } from "../pipeline/output-style.js";

/** The parts of the runtime that need large libraries, and whether a project can reach them. */
export interface RuntimeNeeds {
  readonly screen: boolean;
  readonly drawing: boolean;
  readonly database: boolean;
  readonly spreadsheets: boolean;
}

/** What a program with no window takes from runtime-ui, and which draws nothing. */
const consoleNames =
  /^(?:type )?(?:messageBox|Application|commandParm|getApplication|setPointer|beep|yield_|restart|idle|Timing)\b/;

export function runtimeNeeds({ project, objects }: Conversion): RuntimeNeeds {
  // A team's own code may rely on all that an earlier release installed.
  const hasWindows = objects.some(({ source }) => source.kind === "window");
  if (hasWindows || outputStyleOf(project).version === 1) {
    return { screen: true, drawing: true, database: true, spreadsheets: true };
  }
  const areas = new Set<string>();
  for (const { module } of objects) {
    for (const [, names = "", area = ""] of module.text.matchAll(
      /\{([^{}]*)\} from "@pb2ts\/runtime-(\w+)"/g,
    )) {
      const used = names
        .split(",")
        .map((name) => name.trim())
        .filter(Boolean);
      if (area !== "ui" || !used.every((name) => consoleNames.test(name))) areas.add(area);
    }
  }
  const [screen, dataWindows] = [areas.has("ui"), areas.has("datawindow") || areas.has("ui")];
  const usesSqlca = objects.some(({ module }) => module.text.includes("globals.sqlca"));
  return {
    screen,
    drawing: dataWindows,
    database: dataWindows || areas.has("sql") || usesSqlca,
    spreadsheets: dataWindows,
  };
}

/** A carried package's manifest, without the libraries that only load for what is not needed. */
export function trimManifest(text: string, needs: RuntimeNeeds): string {
  const manifest = JSON.parse(text) as Record<string, unknown> & { name: string };
  const isNeeded = (library: string) => {
    if (library.startsWith("@pb2ts/")) return true;
    if (manifest.name === "@pb2ts/runtime-sql") return needs.database;
    if (manifest.name === "@pb2ts/runtime-graphics") return needs.drawing;
    return library !== "@e965/xlsx" || needs.spreadsheets;
  };
  for (const key of ["dependencies", "optionalDependencies"]) {
    const listed = manifest[key];
    if (listed)
      manifest[key] = Object.fromEntries(Object.entries(listed).filter(([each]) => isNeeded(each)));
  }
  return jsonText(manifest);
}
