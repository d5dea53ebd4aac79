import {
  describePlace,
  HaltSignal,
  RuntimeError,
  scriptTrace,
  Throwable,
} from "@pb2ts/runtime-core";
import { ApplicationTerminated } from "../application/system-errors.js";

/** PBUnit's classes that stand between an assertion and its report, or around a test. */
const frameworkClasses = new Set([
  "asynctestcase",
  "asynctestsuite",
  "repeatedtest",
  "testcase",
  "testdecorator",
  "testresult",
  "testsetup",
  "testsuite",
  "testtimer",
]);

/** A failed assertion does not end a PBUnit test, so one test may have many failures. */
export class Failures {
  readonly #errors: Error[] = [];

  /** Notes what the running script has reported to the framework. */
  addReported(name: "AssertionError" | "Error", message: string): void {
    this.#add(name, message.replaceAll("\r\n", "\n"), new Error().stack);
  }

  addThrown(thrown: unknown): void {
    if (thrown instanceof ApplicationTerminated && thrown.cause) this.addThrown(thrown.cause);
    else if (thrown instanceof HaltSignal) {
      this.#add("Error", `The test ran ${thrown.message}.`, thrown.stack);
    } else if (thrown instanceof Throwable) {
      const number = thrown instanceof RuntimeError ? ` (error ${thrown.number})` : "";
      const stack: unknown = Reflect.get(thrown, "stack");
      this.#add(thrown.constructor.name, `${thrown.getMessage() ?? ""}${number}`, String(stack));
    } else if (thrown instanceof Error) this.#add(thrown.name, thrown.message, thrown.stack, true);
    else this.#errors.push(new Error(String(thrown)));
  }

  /** Runs a step, notes what it throws, and returns whether it ran to its end. */
  attempt(step: () => unknown): boolean {
    try {
      step();
      return true;
    } catch (thrown) {
      this.addThrown(thrown);
      return false;
    }
  }

  /** Vitest shows each error of an AggregateError by itself. */
  throwAny(): void {
    const [first, ...others] = this.#errors;
    if (others.length > 0) throw new AggregateError(this.#errors, first?.message);
    if (first) throw first;
  }

  /**
   * The message gains the PowerScript lines. The stack keeps only the team's own scripts, unless
   * the error arose in other JavaScript.
   */
  #add(name: string, message: string, stack = "", inJavaScript = false): void {
    // What lies beyond the step is the runner, and the Open event that has called it.
    const [ownPart = ""] = stack.split(/\n\s+at \w*Failures\d*\.attempt /);
    const frames = ownPart
      .split("\n")
      .filter((line) => /^\s+at /.test(line))
      .map((line) => ({ line, place: scriptTrace(line)[0] }))
      .filter(({ place }) => !frameworkClasses.has(place?.objectName.toLowerCase() ?? ""));
    const places = frames.flatMap(({ place }) => (place ? `  in ${describePlace(place)}` : []));
    const error = new Error([message, ...places].join("\n"));
    error.name = name;
    const shown = frames.filter(({ place }) => place || inJavaScript || places.length === 0);
    error.stack = [`${name}: ${error.message}`, ...shown.map(({ line }) => line)].join("\n");
    this.#errors.push(error);
  }
}
