import { type ChildProcess, spawn } from "node:child_process";
import { createInterface } from "node:readline";
import type { Duplex } from "node:stream";
import { fileURLToPath } from "node:url";
import type { Application } from "../application/application.js";
import { type Assignment, forPage, pipeDescriptor, type Request } from "../program/frames.js";
import type { Log } from "../records/log.js";
import { secretVariables } from "../settings/schema.js";
import { engineFlags } from "./engine-flags.js";

const servedEntry = fileURLToPath(new URL("../program/main.js", import.meta.url));
/** The longest delay that a timer takes. The program asks again. */
const longestWait = 2 ** 31 - 1;

export interface ProgramListener {
  sent(message: string): void;
  readonly log: Log;
  /** What it wrote to its standard output or error. */
  printed(text: string): void;
  /** It has dealt with some input, which took so long. */
  answered(seconds: number): void;
  exited(how: Exit): void;
}

export interface Exit {
  readonly outcome: "finished" | "memory" | "crashed";
  /** The exit code or the signal. */
  readonly status: string;
  /** The end of its standard error. */
  readonly output: string;
}

/** One program's process, from the server's side. It starts as a spare. */
export class ProgramProcess {
  readonly exit: Promise<Exit>;
  readonly #child: ChildProcess;
  readonly #pipe: Duplex;
  #listener: ProgramListener | undefined;
  #assignment: Assignment | undefined;
  #isReady = false;
  #queue: string[] = [];
  #queuedLength = 0;
  /** Set while the program waits for an answer. */
  #waiting: { timer: NodeJS.Timeout | undefined } | undefined;
  #busy: { since: number; withInput: boolean } | undefined;
  #output = "";

  constructor(application: Application, memoryMegabytes: number, entry = servedEntry) {
    const secrets: readonly string[] = Object.values(secretVariables);
    const inherited = Object.entries(process.env).filter(([name]) => !secrets.includes(name));
    this.#child = spawn(process.execPath, [...engineFlags(memoryMegabytes), entry], {
      // glibc would give each thread a pool of memory of its own.
      env: { MALLOC_ARENA_MAX: "1", ...Object.fromEntries(inherited), ...application.environment },
      stdio: ["ignore", "pipe", "pipe", "pipe"],
      windowsHide: true,
    });
    this.exit = new Promise((resolve) => {
      this.#child.on("error", (error) => resolve(this.#exited(String(error))));
      this.#child.on("close", (code, signal) => resolve(this.#exited(String(signal ?? code))));
    });
    void this.exit.then((how) => this.#listener?.exited(how));
    if (!this.#child.stdio?.[pipeDescriptor]) throw new Error("No process could be started.");
    for (const stream of [this.#child.stdout, this.#child.stderr]) {
      stream?.setEncoding("utf8").on("data", (text: string) => {
        this.#output = (this.#output + text).slice(-8192);
        this.#listener?.printed(text);
      });
    }
    // A pipe fails when its process ends, which is told above.
    this.#pipe = (this.#child.stdio[pipeDescriptor] as Duplex).on("error", () => undefined);
    createInterface({ input: this.#pipe })
      .on("line", (line) => this.#receive(line))
      .on("error", () => undefined);
    this.#write(JSON.stringify(application));
  }

  get pid(): number | undefined {
    return this.#child.pid;
  }

  /** For how many milliseconds a script has run since the program last waited, or took input. */
  get busyFor(): number {
    return this.#busy ? performance.now() - this.#busy.since : 0;
  }

  /** The size of the messages that the program has not yet asked for. */
  get backlog(): number {
    return this.#queuedLength;
  }

  assign(assignment: Assignment, listener: ProgramListener): void {
    [this.#assignment, this.#listener] = [assignment, listener];
    this.#start();
  }

  /** Queues a page's message, which has to be JSON. */
  deliver(json: string): void {
    this.#queue.push(json.replaceAll("\n", " "));
    this.#queuedLength += json.length;
    this.#answer();
  }

  dropBacklog(): void {
    [this.#queue, this.#queuedLength] = [[], 0];
  }

  /** Ends it with no chance to run a script, so that the database rolls its transactions back. */
  kill(): void {
    this.#child.kill("SIGKILL");
  }

  #start(): void {
    if (!this.#isReady || !this.#assignment) return;
    this.#write(JSON.stringify(this.#assignment));
  }

  #receive(line: string): void {
    if (line.startsWith(forPage)) return this.#listener?.sent(line.slice(forPage.length));
    let request: Request;
    try {
      request = JSON.parse(line) as Request;
    } catch {
      // It died in the middle of a line.
      return this.kill();
    }
    if (request.type === "wait") this.#wait(request.milliseconds);
    else if (request.type === "log")
      this.#listener?.log(request.level, request.event, request.fields);
    else {
      this.#isReady = true;
      this.#start();
    }
  }

  #wait(milliseconds: number | undefined): void {
    this.#waiting = { timer: undefined };
    // A program that only looks, as Yield does, is still at work.
    if (milliseconds !== 0) {
      if (this.#busy?.withInput) this.#listener?.answered(this.busyFor / 1000);
      this.#busy = undefined;
    }
    if (milliseconds === 0 || this.#queue.length > 0) this.#answer();
    else if (milliseconds !== undefined) {
      const delay = Math.min(Math.ceil(milliseconds), longestWait);
      this.#waiting.timer = setTimeout(() => this.#answer(), delay);
    }
  }

  #answer(): void {
    if (!this.#waiting) return;
    clearTimeout(this.#waiting.timer);
    this.#waiting = undefined;
    const withInput = this.#queue.length > 0;
    if (withInput || !this.#busy) this.#busy = { since: performance.now(), withInput };
    this.#write(`[${this.#queue.join(",")}]`);
    this.dropBacklog();
  }

  #write(line: string): void {
    this.#pipe.write(`${line}\n`);
  }

  #exited(status: string): Exit {
    clearTimeout(this.#waiting?.timer);
    this.#waiting = this.#busy = undefined;
    const failure = /out of memory/i.test(this.#output) ? "memory" : "crashed";
    return { outcome: status === "0" ? "finished" : failure, status, output: this.#output };
  }
}
