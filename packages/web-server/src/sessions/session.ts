import { randomBytes } from "node:crypto";
import { mkdirSync } from "node:fs";
import { rm } from "node:fs/promises";
import path from "node:path";
import type { Attach, Ending, State } from "@pb2ts/web-client/wire";
import { downloadsFolder } from "../application/file-names.js";
import type { ProgramProcess } from "../processes/program-process.js";
import type { Fields, Level, Log } from "../records/log.js";
import type { Metrics } from "../records/metrics.js";
import type { ServerSettings } from "../settings/schema.js";
import type { User } from "../sign-in/sign-in.js";
import { Allowance } from "./allowance.js";
import type { PageSocket } from "./page-socket.js";
import { openUserFolder, userEnvironment } from "./user-folders.js";

/** All in milliseconds. */
const beatEvery = 5000;
const longestSilence = 30_000;
const stuckAfter = 5000;
/** A tab that was closed seldom comes back, unlike one whose laptop is asleep. */
const longestAbsenceAfterLeaving = 180_000;

/** What all sessions have in common. */
export interface Surroundings {
  readonly settings: ServerSettings;
  readonly log: Log;
  readonly metrics: Metrics;
  readonly scratchFolder: string;
}

/** One run of the application for one user. It outlasts its pages. */
export class Session {
  readonly id = randomBytes(16).toString("hex");
  readonly userFolder: string;
  readonly publishedFolder: string;
  readonly program: ProgramProcess;
  ended: { readonly reason: Ending; readonly at: number } | undefined;
  readonly #allowance: Allowance;
  #page: PageSocket | undefined;
  #pageId: string | undefined;
  #abandonAt = Infinity;
  #activeAt = performance.now();
  /** Set once a page has warned the user. */
  #idleEndsAt: number | undefined;
  #told = { state: "", at: 0 };

  constructor(
    readonly user: User,
    startProgram: () => ProgramProcess,
    private readonly surroundings: Surroundings,
  ) {
    const { settings, metrics, scratchFolder } = surroundings;
    const { allowedFolders, allowRun, logErrorText } = settings;
    const userFolder = (this.userFolder = openUserFolder(settings.dataFolder, user));
    const publishedFolder = (this.publishedFolder = path.join(scratchFolder, this.id));
    mkdirSync(publishedFolder, { recursive: true, mode: 0o700 });
    this.#allowance = new Allowance(settings.messagesPerSecond);
    this.program = startProgram();
    const environment = userEnvironment(userFolder, user);
    const rules = { allowedFolders, allowRun, logErrorText };
    this.program.assign(
      { session: this.id, userFolder, publishedFolder, environment, ...rules },
      {
        sent: (message) => this.#page?.send(message),
        log: (level, event, fields) => {
          if (event === "script-error") metrics.errors.inc();
          this.log(level, event, fields);
        },
        printed: (text) => logErrorText && this.log("info", "program-output", { text }),
        answered: (seconds) => metrics.busySeconds.observe(seconds),
        exited: ({ outcome, status }) => this.end(outcome, { status }),
      },
    );
    metrics.started.inc();
    this.log("info", "program-started", { pid: this.program.pid, folder: userFolder });
  }

  get isConnected(): boolean {
    return this.#page !== undefined;
  }

  log(level: Level, event: string, fields?: Fields): void {
    // The whole ID stays out of logs.
    const who = { user: this.user.name, session: this.id.slice(0, 8) };
    this.surroundings.log(level, event, { ...who, ...fields });
  }

  /** Gives the session to a page, unless another that is still open has it. */
  async attach(page: PageSocket, request: Attach): Promise<void> {
    const rival = request.page === this.#pageId || request.takeOver ? undefined : this.#page;
    if (rival && ((await rival.answers()) || (this.#page && this.#page !== rival))) {
      return page.refuse("in-use");
    }
    if (this.ended) return page.close(this.ended.reason);
    if (!page.isOpen) return;

    const continued = request.page === this.#pageId;
    if (continued) this.#page?.cut();
    else {
      this.#page?.close("taken");
      this.#noteActivity();
    }
    [this.#page, this.#pageId, this.#abandonAt] = [page, request.page, Infinity];
    this.#told.at = -Infinity;
    const { messageKilobytes, uploadMegabytes, reconnectSeconds } = this.surroundings.settings;
    page.listener = {
      received: (message, json) => this.#receive(page, message.type, json),
      closed: (left) => {
        this.#page = undefined;
        const patience = left ? longestAbsenceAfterLeaving : Infinity;
        this.#abandonAt = performance.now() + Math.min(reconnectSeconds * 1000, patience);
      },
    };
    const limits = {
      messageBytes: messageKilobytes * 1024,
      uploadBytes: uploadMegabytes * 2 ** 20,
    };
    page.send({ type: "attached", session: this.id, continued, ...limits });
  }

  /** Applies the limits of time, and keeps the page informed. */
  check(common: Pick<State, "closesIn" | "notice">): void {
    const { scriptSeconds, idleSeconds, idleWarningSeconds } = this.surroundings.settings;
    const now = performance.now();
    const { busyFor } = this.program;
    if (this.#page && this.#page.silentFor > longestSilence) this.#page.cut();
    // Someone who waits for a long script is not idle. A timer's short ones do not count.
    if (busyFor > stuckAfter) this.#noteActivity();
    if (this.#page && now - this.#activeAt > (idleSeconds - idleWarningSeconds) * 1000) {
      this.#idleEndsAt ??= now + Math.min(idleWarningSeconds, idleSeconds) * 1000;
    }
    if (now > this.#abandonAt) return this.end("abandoned");
    if (now > (this.#idleEndsAt ?? Infinity)) return this.end("idle");
    if (busyFor > scriptSeconds * 1000) return this.end("endless");

    const state = JSON.stringify({
      type: "state",
      stuck: busyFor > stuckAfter || undefined,
      idleEndsIn: this.#idleEndsAt && secondsUntil(this.#idleEndsAt),
      ...common,
    } satisfies State);
    if (state === this.#told.state && now - this.#told.at < beatEvery) return;
    this.#told = { state, at: now };
    this.#page?.send(state);
  }

  /** Ends the program, if it has not ended by itself. What it has not committed is rolled back. */
  end(reason: Ending, fields?: Fields): void {
    if (this.ended) return;
    this.ended = { reason, at: performance.now() };
    this.program.kill();
    this.#page?.close(reason);
    this.surroundings.metrics.ended.inc({ reason });
    const isFault = reason === "crashed" || reason === "memory" || reason === "endless";
    this.log(isFault ? "error" : "info", "program-ended", { reason, ...fields });
  }

  /** Deletes the files that were there only to be fetched. */
  async discard(): Promise<void> {
    await this.program.exit;
    const downloads = path.join(this.userFolder, downloadsFolder, this.id);
    for (const folder of [this.publishedFolder, downloads]) {
      await rm(folder, { recursive: true, force: true, maxRetries: 3 }).catch((error: unknown) =>
        this.log("warning", "files-left", { text: String(error) }),
      );
    }
  }

  #receive(page: PageSocket, type: unknown, json: string): void {
    const messageBytes = this.surroundings.settings.messageKilobytes * 1024;
    // A large message takes longer to read, so it counts as several: the largest, as a second's worth.
    const weight = (json.length / messageBytes) * this.surroundings.settings.messagesPerSecond;
    if (!this.#allowance.take(Math.max(1, weight))) return page.refuse("too-fast");
    if (type === "beat") return;
    if (type === "stop") return this.end("stopped");
    if (type === "input" || type === "stay") this.#noteActivity();
    if (type === "stay") return;
    if (this.program.backlog + json.length <= 2 * messageBytes) return this.program.deliver(json);
    // The page keeps each input until it has been handled, and sends these again.
    this.program.dropBacklog();
    page.refuse("too-fast");
  }

  #noteActivity(): void {
    [this.#activeAt, this.#idleEndsAt] = [performance.now(), undefined];
  }
}

export function secondsUntil(moment: number): number {
  return Math.max(0, Math.ceil((moment - performance.now()) / 1000));
}
