import {
  type ClassSymbol,
  findEvent,
  findFunctions,
  inheritsFrom,
  lineage,
  type ObjectSymbol,
  type ProjectIndex,
  type Routine,
} from "@pb2ts/analyzer";

/** The copy of PBUnit that a project holds. Its versions differ in what they take for a test. */
export interface Framework {
  readonly testCase: ClassSymbol;
  /** Absent from a home-made framework that has only a class like PBUnit's testcase. */
  readonly result: ClassSymbol | undefined;
  /** PBUnit2025's runner, which the application's Open event calls. */
  readonly runner: ClassSymbol | undefined;
  /** PowerUnit, a fork, takes any event for a test. The others want a name that starts with "test". */
  readonly takesAnyEvent: boolean;
}

export interface TestCase {
  readonly object: ObjectSymbol;
  /** Its own and those that it inherits, in the order of their names. */
  readonly events: readonly string[];
  /** PBUnit2025 runs only the classes whose names end in "tests". */
  readonly passedOver: boolean;
  /** It replaces the function `suite`, to wrap its tests in a TestSetup or another decorator. */
  readonly hasOwnSuite: boolean;
}

export function findFramework(index: ProjectIndex): Framework | undefined {
  const withFunction = (name: string, key: string): ClassSymbol | undefined => {
    const symbol = index.globalType(name);
    return findFunctions(symbol, key).length > 0 ? symbol : undefined;
  };
  const testCase = index.globalType("testcase");
  if (!testCase || !findEvent(testCase, "setup") || !findEvent(testCase, "teardown")) {
    return undefined;
  }
  const runsItself = withFunction("testcase", "initialize") && withFunction("testcase", "run");
  return {
    testCase,
    result: runsItself && withFunction("testresult", "addfailure"),
    runner: withFunction("n_pbunit_runner", "of_run"),
    takesAnyEvent:
      !withFunction("testsuite", "istestmethod") &&
      withFunction("n_pbunit_objectservice", "of_is_a_test_method") !== undefined,
  };
}

/** The descendants of testcase that have a test. */
export function findTestCases(index: ProjectIndex, framework: Framework): TestCase[] {
  const { testCase, result, runner } = framework;
  return index.objects.flatMap((object) => {
    const { main } = object;
    if (!main || main === testCase || !inheritsFrom(main, testCase)) return [];
    const events = testEvents(main, framework);
    if (events.length === 0) return [];
    const suiteOwner = findFunctions(main, "suite").find(takesNothing)?.owner;
    const replacesSuite = suiteOwner && !["testcase", "asynctestcase"].includes(suiteOwner.key);
    return {
      object,
      events,
      passedOver: runner !== undefined && !main.key.endsWith("tests"),
      // PBUnit2025's runner never asks for the suite.
      hasOwnSuite: Boolean(
        result && !runner && replacesSuite && inheritsFrom(suiteOwner, testCase),
      ),
    };
  });
}

function testEvents(symbol: ClassSymbol, { testCase, takesAnyEvent }: Framework): string[] {
  const events = new Map(lineage(symbol).flatMap((level) => [...level.members().events]));
  return [...events]
    .filter(([key]) => (takesAnyEvent ? !findEvent(testCase, key) : key.startsWith("test")))
    .filter(([, event]) => takesNothing(event))
    .toSorted(([a], [b]) => (a < b ? -1 : 1))
    .map(([, event]) => event.name);
}

function takesNothing({ parameters }: Routine): boolean {
  return parameters.length === 0;
}
