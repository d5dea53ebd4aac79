import type { Ending, Refusal } from "@pb2ts/web-client/wire";
import * as v from "valibot";
import type { WebSocket } from "ws";
import type { Application } from "../application/application.js";
import { ProcessPool } from "../processes/process-pool.js";
import { memoryCheckMilliseconds, residentBytes } from "../processes/resident-memory.js";
import type { User } from "../sign-in/sign-in.js";
import { PageSocket } from "./page-socket.js";
import { secondsUntil, Session, type Surroundings } from "./session.js";
import { forgetVisitors } from "./user-folders.js";

/** All in milliseconds. */
const checkEvery = 250;
const longestWaitForAttach = 10_000;
/** An ended session is kept so that its last download can be fetched, and its page told why. */
const keptAfterEnd = 600_000;
const tidyEvery = 3_600_000;

const shortText = v.pipe(v.string(), v.maxLength(100));
const attachSchema = v.object({
  type: v.literal("attach"),
  session: v.optional(shortText),
  page: shortText,
  takeOver: v.optional(v.boolean()),
});

/** Every session of one server: who is admitted, and who is ended. */
export class Sessions {
  readonly #all = new Map<string, Session>();
  readonly #pool: ProcessPool;
  readonly #timers: NodeJS.Timeout[];
  #notice: string | undefined;
  #draining: { readonly until: number; readonly done: () => void } | undefined;
  #residentBytes = 0;

  constructor(private readonly surroundings: Surroundings) {
    const { settings, metrics, scratchFolder, log } = surroundings;
    this.#pool = new ProcessPool(settings, scratchFolder, log);
    this.#timers = [
      setInterval(() => this.#check(), checkEvery),
      setInterval(() => void this.#checkMemory(), memoryCheckMilliseconds),
      setInterval(() => this.#tidy(), tidyEvery),
    ];
    this.#tidy();
    metrics.gauge("programs", "Programs that are running.", () => this.#running().length);
    metrics.gauge("programs_limit", "The most programs that may run.", () => settings.maxPrograms);
    metrics.gauge("programs_disconnected", "Programs that wait for their page.", () => {
      return this.#running().filter(({ isConnected }) => !isConnected).length;
    });
    metrics.gauge("programs_resident_bytes", "The memory of all programs.", () => {
      return this.#residentBytes;
    });
  }

  get isDraining(): boolean {
    return this.#draining !== undefined;
  }

  /** Serves this application from now on. Pages that show the one before load themselves again. */
  use(application: Application): void {
    this.#notice = application.notice;
    this.#pool.use(application);
    this.end("replaced");
  }

  /** A session is found only by the user whose it is. */
  find(user: User, id: string): Session | undefined {
    const session = this.#all.get(id);
    return session?.user.id === user.id ? session : undefined;
  }

  hasProgramOf(user: User): boolean {
    return this.#running(user).length > 0;
  }

  /** Why nobody can have a new program now, if so. */
  refusal(): Refusal | undefined {
    if (this.#draining) return "draining";
    return this.#running().length >= this.surroundings.settings.maxPrograms ? "full" : undefined;
  }

  /** Takes a new socket, whose first message says which session it is for. */
  accept(user: User, socket: WebSocket): void {
    const { log, metrics } = this.surroundings;
    const page = new PageSocket(socket, (reason) => {
      metrics.refused.inc({ reason });
      log("warning", "page-refused", { user: user.name, reason });
    });
    const timer = setTimeout(() => page.cut(), longestWaitForAttach);
    page.listener = {
      closed: () => clearTimeout(timer),
      received: (message) => {
        clearTimeout(timer);
        page.listener = undefined;
        this.#attach(user, page, message).catch((error: unknown) => {
          log("error", "start-failed", { user: user.name, text: String(error) });
          page.close("crashed");
        });
      },
    };
  }

  /** Ends the programs of one user, or of all. */
  end(reason: Ending, user?: User): void {
    for (const session of this.#running(user)) session.end(reason);
  }

  /** Admits nobody new, and settles when the last program has ended or the time is up. */
  drain(seconds: number): Promise<void> {
    this.#pool.use(undefined);
    return new Promise((done) => {
      this.#draining = { until: performance.now() + seconds * 1000, done };
      this.#check();
    });
  }

  async close(): Promise<void> {
    for (const timer of this.#timers) clearInterval(timer);
    this.#draining ??= { until: 0, done: () => {} };
    this.end("shutdown");
    await this.#pool.close();
    await Promise.all([...this.#all.values()].map((session) => session.discard()));
    this.#draining.done();
  }

  #running(user?: User): Session[] {
    return [...this.#all.values()].filter(
      (session) => !session.ended && (!user || session.user.id === user.id),
    );
  }

  async #attach(user: User, page: PageSocket, message: object): Promise<void> {
    if (!v.is(attachSchema, message)) return page.refuse("malformed");
    if (message.session !== undefined) {
      const session = this.find(user, message.session);
      return session ? session.attach(page, message) : page.close("gone");
    }
    const isAtLimit = this.#running(user).length >= this.surroundings.settings.maxProgramsPerUser;
    const refusal = this.refusal() ?? (isAtLimit ? "too-many" : undefined);
    if (refusal) return page.refuse(refusal);
    if (!page.isOpen) return;
    const session = new Session(user, () => this.#pool.take(), this.surroundings);
    this.#all.set(session.id, session);
    return session.attach(page, message);
  }

  #check(): void {
    const now = performance.now();
    const closesIn = this.#draining && secondsUntil(this.#draining.until);
    // However quickly programs come and go, only so many are remembered.
    let surplus = this.#all.size - 10 * this.surroundings.settings.maxPrograms;
    for (const session of this.#all.values()) {
      if (!session.ended) session.check({ closesIn, notice: this.#notice });
      else if (surplus-- > 0 || now - session.ended.at > keptAfterEnd) {
        this.#all.delete(session.id);
        void session.discard();
      }
    }
    if (closesIn === 0 || this.#running().length === 0) this.#draining?.done();
  }

  async #checkMemory(): Promise<void> {
    const running = this.#running();
    const sizes = await residentBytes(running.flatMap(({ program }) => program.pid ?? []));
    this.#residentBytes = 0;
    for (const session of running) {
      const bytes = sizes.get(session.program.pid ?? 0) ?? 0;
      this.#residentBytes += bytes;
      if (bytes > this.surroundings.settings.memoryMegabytes * 2 ** 20) session.end("memory");
    }
  }

  #tidy(): void {
    const inUse = new Set(this.#running().map(({ userFolder }) => userFolder));
    forgetVisitors(this.surroundings.settings.dataFolder, inUse).catch((error: unknown) =>
      this.surroundings.log("warning", "files-left", { text: String(error) }),
    );
  }
}
