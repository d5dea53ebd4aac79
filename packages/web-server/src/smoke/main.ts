// The entry point of the process that tries one window.
import { scriptTrace } from "@pb2ts/runtime-core";
import { confine, omitSupervisors } from "@pb2ts/runtime-system";
import { type TrialEvent, tryWindow } from "@pb2ts/runtime-ui";
import type { Preparation } from "../program/frames.js";
import { loadProgram } from "../program/load-program.js";
import { ServerPipe } from "../program/server-pipe.js";
import { ServedFiles } from "../program/user-files.js";
import type { TrialAssignment } from "./trial-runner.js";
import { watch } from "./watchdog.js";

const refusals = {
  path: "A path outside the program's own folder was refused.",
  program: "Run was refused.",
  network: 'A web request or a mail was refused. The setting "smoke.network" allows it.',
};

omitSupervisors();
const pipe = new ServerPipe();
const application = pipe.read() as Preparation;
const load = loadProgram(application);
pipe.request({ type: "ready" });

const assignment = pipe.read() as TrialAssignment;
const report = (event: TrialEvent): void => pipe.sendToPage(event);
const refused = new Set<string>();
let inStartUp = true;
Object.assign(process.env, assignment.environment);
process.argv.splice(2, Infinity, ...(application.commandLine ?? []));
confine({
  folder: assignment.userFolder,
  allowedFolders: assignment.allowedFolders,
  allowRun: assignment.allowRun,
  offline: assignment.offline,
  open() {},
  refused(what) {
    if (refused.size < refused.add(`${what} ${inStartUp}`).size)
      report({ type: "note", inStartUp, text: refusals[what] });
  },
});

const restartTime = watch(assignment.seconds, () => {
  report({ type: "overdue", trace: scriptTrace().slice(0, 12) });
  process.kill(process.pid, "SIGKILL");
});
load();
tryWindow(assignment.trial, new ServedFiles(assignment), {
  report(event) {
    if (event.type === "started") {
      inStartUp = false;
      restartTime();
    }
    report(event);
  },
  exit: () => process.exit(0),
});
