import { mkdirSync } from "node:fs";
import { availableParallelism } from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import type { Trial, TrialEvent } from "@pb2ts/runtime-ui";
import type { Application } from "../application/application.js";
import { type Exit, ProgramProcess } from "../processes/program-process.js";
import type { Assignment } from "../program/frames.js";
import { openUserFolder, userEnvironment } from "../sessions/user-folders.js";

const entry = fileURLToPath(new URL("./main.js", import.meta.url));
const memoryMegabytes = 2048;
const mostEvents = 1000;
/** A program stops itself when its time is up. One that is held in native code cannot. */
const graceSeconds = 5;

export interface TrialAssignment extends Assignment {
  readonly trial: Trial;
  readonly seconds: number;
  readonly offline: boolean;
}

export interface TrialTerms {
  /** An empty folder. The pictures that the screen names are put in its `published`. */
  readonly folder: string;
  /** For the start-up, and again for the window. */
  readonly seconds: number;
  readonly offline: boolean;
}

export interface TrialRecord {
  readonly events: readonly TrialEvent[];
  readonly timedOut: boolean;
  readonly exit: Exit;
}

/** Runs each trial in a fresh process. The next ones load meanwhile. */
export class TrialRunner {
  readonly #spares: ProgramProcess[] = [];
  #running: ProgramProcess | undefined;

  constructor(
    private readonly application: Application,
    private trialsLeft: number,
  ) {}

  /** One at a time, since work that is never committed keeps its locks. */
  async run(trial: Trial, { folder, seconds, offline }: TrialTerms): Promise<TrialRecord> {
    const program = (this.#running = this.#take());
    const user = { id: "smoke", name: "smoke" };
    const userFolder = openUserFolder(folder, user);
    const publishedFolder = path.join(folder, "published");
    mkdirSync(publishedFolder);
    const assignment: TrialAssignment = {
      session: path.basename(folder),
      userFolder,
      publishedFolder,
      environment: userEnvironment(userFolder, user),
      allowedFolders: [],
      allowRun: false,
      logErrorText: true,
      trial,
      seconds,
      offline,
    };

    const events: TrialEvent[] = [];
    let timedOut = false;
    const timer = setTimeout(
      () => {
        timedOut = true;
        program.kill();
      },
      (seconds + graceSeconds) * 1000,
    );
    program.assign(assignment, {
      sent(message) {
        const event = parsed(message);
        if (event?.type === "started") timer.refresh();
        if (event?.type === "overdue") timedOut = true;
        const isRepeatable = event?.type === "note" || event?.type === "failure";
        if (event && (!isRepeatable || events.length < mostEvents)) events.push(event);
      },
      log() {},
      printed() {},
      answered() {},
      exited() {},
    });
    const exit = await program.exit;
    clearTimeout(timer);
    return { events, timedOut, exit };
  }

  async close(): Promise<void> {
    const programs = [...this.#spares.splice(0), ...(this.#running ? [this.#running] : [])];
    for (const program of programs) program.kill();
    await Promise.all(programs.map(({ exit }) => exit));
  }

  #take(): ProgramProcess {
    const start = () => new ProgramProcess(this.application, memoryMegabytes, entry);
    const program = this.#spares.shift() ?? start();
    const wanted = Math.min(--this.trialsLeft, Math.max(availableParallelism() - 1, 1), 3);
    while (this.#spares.length < wanted) this.#spares.push(start());
    return program;
  }
}

/** A program that is killed may leave half a line. */
function parsed(message: string): TrialEvent | undefined {
  try {
    return JSON.parse(message) as TrialEvent;
  } catch {
    return undefined;
  }
}
