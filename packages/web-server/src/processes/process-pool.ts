import { type ChildProcess, spawn } from "node:child_process";
import { fileURLToPath } from "node:url";
import type { Application } from "../application/application.js";
import type { Log } from "../records/log.js";
import type { ServerSettings } from "../settings/schema.js";
import { ProgramProcess } from "./program-process.js";

const reaperEntry = fileURLToPath(new URL("./reaper.js", import.meta.url));
/** The next spare waits this long, so as not to slow the first window of the user who took the last. */
const refillMilliseconds = 500;

/** Starts the processes of programs ahead of their users, and sees to it that none is left behind. */
export class ProcessPool {
  readonly #all = new Set<ProgramProcess>();
  #spares: ProgramProcess[] = [];
  #application: Application | undefined;
  #reaper: ChildProcess | undefined;
  #refill: NodeJS.Timeout | undefined;

  constructor(
    private readonly settings: ServerSettings,
    private readonly scratchFolder: string,
    private readonly log: Log,
  ) {}

  /** Says what programs run from now on. With nothing, no more spares are kept. */
  use(application: Application | undefined): void {
    this.#application = application;
    for (const spare of this.#spares.splice(0)) spare.kill();
    this.#fill();
  }

  take(): ProgramProcess {
    if (!this.#application) throw new Error("There is no application to start.");
    clearTimeout(this.#refill);
    this.#refill = setTimeout(() => this.#fill(), refillMilliseconds).unref();
    return this.#spares.shift() ?? this.#spawn(this.#application);
  }

  async close(): Promise<void> {
    this.use(undefined);
    for (const program of this.#all) program.kill();
    await Promise.all([...this.#all].map(({ exit }) => exit));
    this.#reaper?.stdin?.end();
  }

  #fill(): void {
    try {
      while (this.#application && this.#spares.length < this.settings.spares) {
        this.#spares.push(this.#spawn(this.#application));
      }
    } catch (error) {
      this.log("error", "spare-failed", { text: String(error) });
    }
  }

  #spawn(application: Application): ProgramProcess {
    const program = new ProgramProcess(application, this.settings.memoryMegabytes);
    this.#tellReaper(program.pid);
    this.#all.add(program);
    void program.exit.then(({ status, output }) => {
      this.#all.delete(program);
      this.#tellReaper(program.pid && -program.pid);
      if (!this.#spares.includes(program)) return;
      // It is not replaced until a user comes, or a broken program would start without end.
      this.#spares = this.#spares.filter((spare) => spare !== program);
      this.log("error", "spare-failed", { status, text: output });
    });
    return program;
  }

  #tellReaper(id: number | undefined): void {
    if (id === undefined) return;
    this.#reaper ??= this.#startReaper();
    this.#reaper.stdin?.write(`${id}\n`);
  }

  #startReaper(): ChildProcess {
    const reaper = spawn(process.execPath, [reaperEntry, this.scratchFolder], {
      stdio: ["pipe", "ignore", "ignore"],
      detached: true,
      windowsHide: true,
    });
    const forget = (): void => void (this.#reaper = undefined);
    reaper.on("error", forget).on("exit", forget).unref();
    reaper.stdin?.on("error", () => undefined);
    // One that takes the place of another has to know of the programs so far.
    for (const { pid } of this.#all) if (pid) reaper.stdin?.write(`${pid}\n`);
    return reaper;
  }
}
