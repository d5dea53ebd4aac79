// The entry point of a user's process. It loads what it can as a spare, and then waits for a user.
import { fontOf, textWidth } from "@pb2ts/runtime-graphics";
import { confine, omitSupervisors } from "@pb2ts/runtime-system";
import { ScreenHost, useHost } from "@pb2ts/runtime-ui";
import { placeFields } from "./error-fields.js";
import type { Assignment, Preparation } from "./frames.js";
import { loadProgram } from "./load-program.js";
import { openAlone } from "./open-alone.js";
import { ServedChannel } from "./served-channel.js";
import { ServerPipe } from "./server-pipe.js";

/** A loop that is refused a path each time round must not fill the log. */
const mostRefusalsLogged = 20;

// A terminal or a service manager signals every process. The server decides when this one ends.
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => {});

// The server watches this process's memory.
omitSupervisors();

const pipe = new ServerPipe();
const application = pipe.read() as Preparation;
const run = loadProgram(application);
// Nearly every window measures text, and loading the fonts is a third of the time to the first.
for (const weight of [400, 700]) textWidth(" ", fontOf({ face: "Arial", height: -10, weight }));
pipe.request({ type: "ready" });

const assignment = pipe.read() as Assignment;
const channel = new ServedChannel(pipe, assignment);
const host = new (class extends ScreenHost {
  errorEscaped(thrown: unknown): void {
    channel.errorEscaped(thrown);
  }
})(channel);

let refusals = 0;
Object.assign(process.env, assignment.environment);
process.argv.splice(2, Infinity, ...(application.commandLine ?? []));
confine({
  folder: assignment.userFolder,
  allowedFolders: assignment.allowedFolders,
  allowRun: assignment.allowRun,
  open: (target) => host.openExternal(target),
  refused(what) {
    if (++refusals <= mostRefusalsLogged) channel.log("warning", `${what}-refused`, placeFields());
  },
});

useHost(host);
host.waitForPage();
try {
  const project = run();
  if (application.window) openAlone(project as object, application.window);
} catch (error) {
  host.errorEscaped(error);
  host.showError(String(error));
}
host.end();
process.exit(0);
