import {
  type Any,
  findGlobalVariable,
  HaltSignal,
  type Maybe,
  type PbClass,
  ref,
  type Ref,
} from "@pb2ts/runtime-core";
import { Application } from "../application/application.js";
import { disconnectAll, resetProgram, startApplication } from "../application/run.js";
import { Failures } from "./failures.js";
import { replaceFunction } from "./functions.js";
import { TestRun } from "./test-run.js";

export interface PbUnitOptions {
  /** The framework's testresult class. */
  readonly result?: PbClass;
  /** An application whose Open event runs for each test. By default none does. */
  readonly application?: PbClass<Application>;
  /** PBUnit2025's n_pbunit_runner. The test runs when Open calls its of_Run, or else after Open. */
  readonly runner?: PbClass;
}

export interface TestEventOptions {
  /** Runs the test inside what the class's `suite` function returns. */
  readonly inSuite?: boolean;
}

/** The body of a Vitest test. */
export type TestBody = (context: { skip(note?: string): void }) => void;

/** Gives the function that makes a Vitest test of one event of a PBUnit test case. */
export function pbUnit(
  options: PbUnitOptions,
): (type: PbClass, event: string, options?: TestEventOptions) => TestBody {
  const { result } = options;
  return (type, event, { inSuite = false } = {}) =>
    (context) => {
      const failures = new Failures();
      const run = new TestRun(type, event, failures);
      const runTest = (): void => {
        if (!result) run.runEvents();
        else if (inSuite) run.runInSuite(result);
        else run.runAlone(result);
      };
      failures.attempt(() => inApplication(options, () => failures.attempt(runTest)));
      resetProgram();
      if (options.application) disconnectAll();
      failures.throwAny();
      if (!run.started) context.skip("The class's suite leaves this test out.");
    };
}

/** Stands for the end of the process, which is where of_Exit leads. */
class ExitSignal extends Error {
  override message = "The Open event called of_Exit before of_Run.";
}

function inApplication({ application, runner }: PbUnitOptions, runTest: () => void): void {
  // The classic runner is an application of its own, so nothing of the tested one runs.
  const type = application ?? Application;
  const variable = application && findGlobalVariable(application.name);
  const started = startApplication((variable ?? ref(null)) as Ref<Maybe<Application>>, type);
  let reached = false;
  const replacements: Record<string, () => Any> = {
    of_run: () => {
      reached = true;
      runTest();
      return 0;
    },
    of_exit: () => {
      throw new ExitSignal();
    },
  };
  const restorers = Object.entries(replacements).map(
    ([name, replacement]) => runner && replaceFunction(runner.prototype, name, replacement),
  );
  try {
    started.onOpen("");
  } catch (thrown) {
    const exited = thrown instanceof ExitSignal || thrown instanceof HaltSignal;
    if (!exited || !reached) throw thrown;
  } finally {
    for (const restore of restorers) restore?.();
  }
  if (!reached) runTest();
}
