import {
  type Any,
  create,
  destroy,
  invoke,
  invokeEvent,
  type PbClass,
  PowerObject,
  untag,
} from "@pb2ts/runtime-core";
import { runPending } from "../application/event-loop.js";
import { nextDeadline } from "../application/timers.js";
import { currentHost } from "../host/current-host.js";
import type { Failures } from "./failures.js";
import { hasFunction, replaceFunction } from "./functions.js";

/** An AsyncTestCase that asks for it is run again each second, up to this many times. */
const mostReruns = 300;

/** One test, run by the project's own copy of the framework. */
export class TestRun {
  /** Whether the test has been reached. A class's own suite may leave it out. */
  started = false;

  constructor(
    private readonly type: PbClass,
    private readonly event: string,
    private readonly failures: Failures,
  ) {}

  /** On a new instance, as every version of PBUnit does. */
  runAlone(resultType: PbClass): void {
    const testCase = create(this.type);
    const result = this.#newResult(resultType);
    invoke(testCase, "initialize", this.event);
    for (let reruns = 0; this.#runOnce(testCase, () => invoke(testCase, "run", result)); reruns++) {
      if (!hasFunction(testCase, "shouldrerun") || !untag(invoke(testCase, "shouldrerun"))) break;
      if (reruns === mostReruns) throw new Error(`The test asked for over ${mostReruns} reruns.`);
      runEventsFor(1000);
    }
    destroy(testCase);
  }

  /** Runs the suite that the class builds, with its decorators, and passes over its other tests. */
  runInSuite(resultType: PbClass): void {
    const result = this.#newResult(resultType);
    replaceFunction(result, "run", ([test], proceed) => {
      if (this.#isThisTest(test)) this.#runOnce(test, proceed);
    });
    invoke(invoke(create(this.type), "suite"), "run", result);
  }

  /** For a framework with no result class: the three events, and the function `fail`. */
  runEvents(): void {
    const testCase = create(this.type);
    this.#report(testCase, "fail", "AssertionError");
    const finished = this.#runOnce(testCase, () => {
      invokeEvent(testCase, "setup");
      if (testCase.triggerEvent(this.event) !== 1) throw new Error(`${this.event} has no script.`);
    });
    if (finished) invokeEvent(testCase, "teardown");
    destroy(testCase);
  }

  /** Returns whether it ran to its end. If not, the teardown event has run all the same. */
  #runOnce(testCase: PowerObject, run: () => unknown): boolean {
    this.started = true;
    let tornDown = false;
    const restore = replaceFunction(testCase, "teardown", (_, proceed) => {
      tornDown = true;
      return proceed();
    });
    const finished = this.failures.attempt(run);
    restore();
    if (!finished && !tornDown) this.failures.attempt(() => invokeEvent(testCase, "teardown"));
    return finished;
  }

  #isThisTest(test: Any): test is PowerObject {
    if (!(test instanceof PowerObject) || test.constructor !== this.type) return false;
    const name = untag(invoke(test, "name"));
    return typeof name === "string" && name.toLowerCase() === this.event.toLowerCase();
  }

  #newResult(type: PbClass): PowerObject {
    const result = create(type);
    this.#report(result, "addfailure", "AssertionError");
    this.#report(result, "adderror", "Error");
    return result;
  }

  #report(object: PowerObject, name: string, kind: "AssertionError" | "Error"): void {
    replaceFunction(object, name, (args, proceed) => {
      const message = args.findLast((each) => typeof each === "string");
      this.failures.addReported(kind, message ?? "(The message is null.)");
      return proceed();
    });
  }
}

function runEventsFor(milliseconds: number): void {
  const host = currentHost();
  const end = host.now() + milliseconds;
  while (host.now() < end) {
    if (runPending()) continue;
    const deadline = Math.min(nextDeadline()?.due ?? end, end);
    if (host.waitForInput({ deadline, idleOnly: false, modalSince: undefined }) === "never") return;
  }
}
