import { currentError, signalErrorsWith } from "@pb2ts/runtime-core";
import { connect, type Transaction } from "@pb2ts/runtime-sql";
import { rehearse, sessionOf } from "@pb2ts/runtime-sql/internal";
import { commandParm } from "@pb2ts/runtime-system";
import type { Application } from "../application/application.js";
import { runUntil } from "../application/event-loop.js";
import { startApplication } from "../application/run.js";
import { useHost } from "../application/start-up.js";
import { ApplicationTerminated, guarded } from "../application/system-errors.js";
import type { Input, WaitRequest } from "../host/host.js";
import type { UserFiles } from "../screen/channel.js";
import { closeWindow, discardWindow } from "../windows/life-cycle.js";
import { inOpeningOrder, isResponse, openWindows, stateOf } from "../windows/window-state.js";
import type { Window } from "../windows/window.js";
import { failureAt, failureOf } from "./failures.js";
import { confirm, LoginForm } from "./login.js";
import { carryOut, classNamed, openedAs, variableNamed } from "./openings.js";
import { TrialHost, type TrialUser } from "./trial-host.js";
import type { Failure, Opening, Trial, TrialEvent } from "./trial.js";

/** A splash window may wait this many milliseconds for its timer, in so many ticks. */
const longestSplash = 15_000;
const mostTicks = 150;
/** A login window that is refused may come back for ever. */
const mostVisits = 3;

export interface TrialListener {
  report(event: TrialEvent): void;
  /** Ends the process, so that no further script runs. */
  exit(): never;
}

/** Starts the loaded project's application, and then opens one window. It commits nothing. */
export function tryWindow(trial: Trial, files: UserFiles, listener: TrialListener): never {
  return new Attempt(trial, files, listener).run();
}

/** Plays a user who wants to get to one window. */
class Attempt implements TrialUser {
  readonly #host: TrialHost;
  #hasStarted = false;
  #isFinishing = false;
  #isSettled = false;
  #ticks = 0;
  /** What is left to try with each window that stands in the way. */
  readonly #moves = new Map<Window, Input[]>();

  constructor(
    private readonly trial: Trial,
    files: UserFiles,
    private readonly listener: TrialListener,
  ) {
    this.#host = new TrialHost(files, this);
  }

  run(): never {
    const { before, target, callProcedures } = this.trial;
    useHost(this.#host);
    rehearse({
      callProcedures,
      failed: ({ message }, statement) =>
        this.#fail({ ...failureAt("database", message), statement: statement || undefined }),
    });
    this.#startUp();
    if (!this.#inStartUp) this.#finish();
    this.#hasStarted = true;
    this.listener.report({ type: "started" });
    signalErrorsWith(() => {
      this.#fail(failureAt("runtime", `SignalError: ${currentError().text}`));
      this.#finish();
    });
    try {
      for (const opening of [...before, target]) this.#open(opening);
      if (!openedAs(target.window)) this.note("It closed itself.");
    } catch (thrown) {
      this.#fail(failureOf(thrown));
    }
    return this.#finish();
  }

  note(text: string): void {
    this.listener.report({ type: "note", inStartUp: this.#inStartUp, text });
  }

  errorEscaped(thrown: unknown): void {
    this.#fail(failureOf(thrown));
    if (!this.#inStartUp) this.#finish();
  }

  idle({ deadline, idleOnly }: WaitRequest): Input | "deadline" {
    const target = openedAs(this.trial.target.window);
    const modal = inOpeningOrder(openWindows().filter(isResponse)).at(-1);
    if (target && (modal ?? target) === target) this.#finish();

    const [only, other] = openWindows().filter(({ visible }) => visible);
    const front = modal ?? (other || this.#hasStarted ? undefined : only);
    const login = front && LoginForm.of(front, this.trial.login);
    const mayWait = !idleOnly && (modal !== undefined || !this.#hasStarted);
    const isDueSoon = deadline !== undefined && deadline <= longestSplash;
    if (!login && mayWait && isDueSoon && ++this.#ticks <= mostTicks) return "deadline";
    const move = front && (modal || login) ? this.#movesFor(front, login).shift() : undefined;
    return move ?? (() => void (this.#isSettled = true));
  }

  /** Once the start-up has opened the window itself, what happens is the window's. */
  get #inStartUp(): boolean {
    return !this.#hasStarted && !openedAs(this.trial.target.window);
  }

  /** A start-up that fails has often done enough for a window to open, so the trial goes on. */
  #startUp(): void {
    const { application: name, madeUp } = this.trial;
    try {
      if (name !== undefined) {
        const application = startApplication(
          variableNamed<Application>(name),
          classNamed<Application>(name),
        );
        guarded(() => application.onOpen(commandParm()));
        this.#settle();
      }
    } catch (thrown) {
      const isKnown = thrown instanceof ApplicationTerminated && thrown.cause !== undefined;
      if (!isKnown) this.#fail(failureOf(thrown));
      if (!this.#inStartUp) return;
      for (const window of openWindows())
        if (isResponse(window) || stateOf(window)?.phase !== "open") discardWindow(window);
    }
    const sqlca = variableNamed<Transaction>("sqlca").value;
    if (sqlca && !sessionOf(sqlca) && (madeUp || name === undefined)) connect(sqlca);
  }

  #open(opening: Opening): void {
    if (openedAs(opening.window)) return;
    guarded(() => carryOut(opening));
    this.#settle();
  }

  #settle(): void {
    this.#isSettled = false;
    runUntil(() => this.#isSettled, { modal: false });
  }

  #movesFor(window: Window, login: LoginForm | undefined): Input[] {
    const known = this.#moves.get(window);
    if (known) return known;
    const name = window.className();
    const visits = [...this.#moves.keys()].filter(
      (each) => each.constructor === window.constructor,
    );
    if (login?.isKnown && visits.length > 0 && !this.#hasStarted) this.#loginRefused(name);
    if (visits.length >= mostVisits) throw new Error(`${name} opens again and again`);
    const moves = [
      () => {
        this.note(
          login ? `${name} asks for a login.` : `${name} was in the way, and was answered.`,
        );
        if (login) login.submit(this.trial.madeUp);
        else confirm(window);
      },
      () => {
        if (login?.isKnown && !this.#hasStarted) this.#loginRefused(name);
        const fields = login?.fieldNames.join(", ");
        if (login) this.note(`${name} stayed open. Give "smoke.login" its fields: ${fields}.`);
        if (isResponse(window)) closeWindow(window);
      },
      ...(isResponse(window) ? [() => discardWindow(window)] : []),
    ];
    this.#moves.set(window, moves);
    return moves;
  }

  #loginRefused(window: string): never {
    this.listener.report({ type: "login-refused", window });
    return this.listener.exit();
  }

  #fail(failure: Failure): void {
    this.listener.report({ type: "failure", inStartUp: this.#inStartUp, failure });
  }

  #finish(): never {
    let screen;
    try {
      // Drawing may run scripts, whose errors lead back here.
      const isFirst = !this.#isFinishing;
      this.#isFinishing = true;
      if (isFirst) screen = this.#host.finalScreen();
    } catch (thrown) {
      this.#fail(failureOf(thrown));
    }
    this.listener.report({ type: "done", screen });
    return this.listener.exit();
  }
}
