import { rm } from "node:fs/promises";
import path from "node:path";
import { printable } from "../report/terminal.js";
import { UsageError } from "../usage-error.js";
import type { Camera } from "./camera.js";
import type { Login } from "./login.js";
import type { PlannedWindow } from "./plan.js";
import { type Outcome, outcomeOf } from "./results.js";
import type { Screen, Trial, TrialRecord, TrialRunner } from "./trials.js";

const picturesFolder = "pb2ts-smoke";
/** After so many programs in a row have not got through the start-up, the rest would not either. */
const mostFailedStarts = 3;

export interface Tour {
  readonly runner: TrialRunner;
  readonly camera: Camera | undefined;
  readonly login: Login;
  readonly common: Omit<Trial, "before" | "target" | "login">;
  readonly seconds: number;
  readonly offline: boolean;
  readonly trialsFolder: string;
  readonly out: string;
}

/** Tries the windows in turn. Each one's picture is taken while the next is tried. */
export async function takeTour(planned: readonly PlannedWindow[], tour: Tour): Promise<Outcome[]> {
  const { runner, login, seconds, offline } = tour;
  const outcomes: Outcome[] = [];
  let finishing = Promise.resolve();
  let record: TrialRecord | undefined;
  let failedStarts = 0;
  try {
    for (const [index, window] of planned.entries()) {
      const folder = path.join(tour.trialsFolder, String(index));
      const { before, target } = window;
      const trial = { ...tour.common, before, target, login: login.filledIn };
      if (!record || failedStarts < mostFailedStarts)
        record = login.masked(await runner.run(trial, { folder, seconds, offline }));
      const { screen, ...outcome } = outcomeOf(window, record, seconds);
      const refusal = record.events.find((event) => event.type === "login-refused");
      if (refusal) throw loginRefused(refusal.window, outcome);
      failedStarts = outcome.neverStarted ? failedStarts + 1 : 0;
      outcomes.push(outcome);
      const state = outcome.result.opened ? "opened" : "failed";
      process.stderr.write(
        printable(`[${index + 1}/${planned.length}] ${target.window} ${state}\n`),
      );
      await finishing;
      finishing = photograph(outcome, screen, tour).then(() =>
        rm(folder, { recursive: true, force: true, maxRetries: 5 }).catch(() => undefined),
      );
    }
  } finally {
    await finishing;
  }
  return outcomes;
}

async function photograph({ result }: Outcome, screen: Screen | undefined, { camera, out }: Tour) {
  if (!camera || !screen) return;
  const picture = `${picturesFolder}/${result.name.replace(/[\\/:]/g, "_")}.png`;
  const { taken, errors } = await camera.take(screen, result.name, path.join(out, picture));
  if (taken) result.picture = picture;
  if (errors.length > 0) result.pageErrors = errors;
}

/** Trying a wrong password once for each window could lock the account. */
function loginRefused(window: string, { startUp, result }: Outcome): UsageError {
  const failures = [...startUp.failures, ...result.failures.slice(0, -1)].map(({ text }) => text);
  const details = [...startUp.notes, ...result.notes, ...failures].map((line) => `${line}\n`);
  const message = `${window} did not accept the login of "smoke.login", so no more windows were tried.`;
  return new UsageError(message, printable(details.join("")));
}
