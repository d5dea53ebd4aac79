import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { startCandidates } from "../pipeline/project.js";
import { shownPath } from "../report/terminal.js";
import { convertToRun } from "../run/convert-to-run.js";
import { loadToRun, type RunFlags } from "../run/load-to-run.js";
import { buildApplication } from "../serve/build-application.js";
import { Camera, findChromium } from "../smoke/camera.js";
import { galleryHtml } from "../smoke/gallery.js";
import { Login } from "../smoke/login.js";
import { Plan } from "../smoke/plan.js";
import { reportOf, type SmokeReport } from "../smoke/results.js";
import { summaryText } from "../smoke/summary-text.js";
import { takeTour } from "../smoke/tour.js";
import { trialServer } from "../smoke/trials.js";
import { UsageError } from "../usage-error.js";

export interface SmokeFlags extends RunFlags {
  readonly window?: readonly string[];
  readonly timeLimit?: number;
  readonly pictures?: boolean;
}

export async function smoke({ out = ".", ...flags }: SmokeFlags): Promise<number> {
  const { project, environment } = await loadToRun(flags);
  const settings = project.settings.smoke ?? {};
  const seconds = flags.timeLimit ?? settings.timeLimit ?? 30;
  if (!(seconds > 0 && seconds <= 86_400))
    throw new UsageError("--time-limit: Expected seconds, more than 0 and up to 86400.");
  const login = new Login(settings.login);
  const { planned, leftOut } = new Plan(project.objects, settings.windows).choose(flags.window);
  const [first] = planned;
  if (!first) throw new UsageError("There is no window to try.");
  const chromium = flags.pictures === false ? undefined : findChromium();
  mkdirSync(out, { recursive: true });

  const scratch = scratchFolder();
  const application = {
    // With a window named, the bundle starts nothing by itself.
    ...(await buildApplication(await convertToRun(project), scratch, first.target.window)),
    commandLine: flags["--"],
    environment,
  };
  const objects = project.objects.filter(({ kind }) => kind === "application");
  const trialsFolder = path.join(scratch, "trials");
  const camera = flags.pictures === false ? undefined : await openCamera(chromium, trialsFolder);
  const runner = new (trialServer().TrialRunner)(application, planned.length);
  process.once("exit", () => void runner.close());
  const demoData = flags.demoData === true;
  const outcomes = await takeTour(planned, {
    runner,
    camera,
    login,
    common: {
      application: startCandidates({ ...project, objects })[0]?.name,
      madeUp: demoData,
      callProcedures: settings.callProcedures === true,
    },
    seconds,
    offline: settings.network !== true,
    trialsFolder,
    out,
  }).finally(() => Promise.all([runner.close(), camera?.close()]));

  const report = reportOf({ application: project.name, demoData, leftOut }, outcomes);
  write(report, out);
  const { windows, opened, withPageErrors } = report.summary;
  return opened === windows && withPageErrors === 0 ? 0 : 1;
}

function scratchFolder(): string {
  const folder = mkdtempSync(path.join(tmpdir(), "pb2ts-smoke-"));
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => process.exit(130));
  process.once("exit", () => {
    try {
      rmSync(folder, { recursive: true, force: true });
    } catch {
      // Windows refuses while a program still has a file open.
    }
  });
  return folder;
}

async function openCamera(chromium: string | undefined, folder: string) {
  let cause = "no Chromium, Chrome or Edge was found. PB2TS_CHROMIUM can name one";
  try {
    if (chromium) return await Camera.open(chromium, folder);
  } catch (error) {
    cause = `${chromium} did not start. ${String(error).split("\n")[0]}`;
  }
  process.stderr.write(`No pictures are taken: ${cause}.\n`);
  return undefined;
}

function write(report: SmokeReport, out: string): void {
  const page = path.join(out, "pb2ts-smoke.html");
  writeFileSync(path.join(out, "pb2ts-smoke.json"), `${JSON.stringify(report, null, 2)}\n`);
  writeFileSync(page, galleryHtml(report));
  process.stdout.write(`${summaryText(report)}The report is ${shownPath(path.resolve(page))}.\n`);
}
