import { declarationsOf, ProjectIndex } from "@pb2ts/analyzer";
import { parsePowerScript, sourceFromText } from "@pb2ts/parser";
import { expect, test } from "vitest";
import { emitPbUnitTests } from "./test-files.js";

/** A class, with events such as `test_x ( )` and subroutines such as `run ()`. */
function declared(name: string, ancestor: string, events: string[], functions: string[] = []) {
  const text = [
    `global type ${name} from ${ancestor}`,
    ...events.map((event) => `event ${event}`),
    "end type",
    ...functions.map((header) => `public subroutine ${header};\nend subroutine`),
  ].join("\n");
  return declarationsOf(sourceFromText(text, `${name}.sru`), parsePowerScript(text, "object").unit);
}

const fixture = ["setup ( )", "teardown ( )", "runtest ( )"];
const classic = [
  declared("testcase", "nonvisualobject", fixture, ["initialize (string s)", "run ()"]),
  declared("testresult", "nonvisualobject", [], ["addfailure (string s)"]),
];
const service = declared(
  "n_pbunit_objectservice",
  "nonvisualobject",
  [],
  ["of_is_a_test_method ()"],
);
const cases = [
  declared("n_base", "testcase", ["test_inherited ( )"]),
  declared("n_helper", "testcase", ["test_with ( long n )"]),
  declared("n_sum_tests", "n_base", ["TestSum ( )", "can_add ( )"]),
  declared("n_other", "nonvisualobject", ["test_not_a_case ( )"]),
];

function filesOf(...objects: ReturnType<typeof declared>[]): Record<string, string> {
  const files = emitPbUnitTests(new ProjectIndex(objects));
  return Object.fromEntries(files.map(({ path, text }) => [path.replace(/.*\//, ""), text]));
}

function testsOf(...objects: ReturnType<typeof declared>[]): string[] {
  return Object.values(filesOf(...objects)).flatMap((text) =>
    Array.from(text.matchAll(/^(test[.\w]*)\(.*testEvent\((\w+), "(.*)"/gm), (found) =>
      found.slice(1).join(" "),
    ),
  );
}

const prefixed = [
  "test n_base test_inherited",
  "test n_sum_tests test_inherited",
  "test n_sum_tests TestSum",
];

test("PBUnit takes the events that start with test and have no arguments", () => {
  const suite = declared("testsuite", "nonvisualobject", [], ["istestmethod ()"]);
  expect(testsOf(...classic, ...cases)).toEqual(prefixed);
  expect(testsOf(...classic, service, suite, ...cases)).toEqual(prefixed);
});

test("PowerUnit takes every event that testcase does not have", () => {
  expect(testsOf(...classic, service, ...cases)).toEqual(
    prefixed.toSpliced(1, 0, "test n_sum_tests can_add"),
  );
});

test("PBUnit2025 passes over a class whose name does not end in tests", () => {
  const runner = declared("n_pbunit_runner", "nonvisualobject", [], ["of_run (string s)"]);
  expect(testsOf(...classic, runner, ...cases)).toEqual(
    prefixed.with(0, "test.skip n_base test_inherited"),
  );
});

test("a framework with no result class says what fails a test", () => {
  const files = filesOf(declared("testcase", "nonvisualobject", fixture), ...cases);
  expect(files["pbunit.ts"]).toContain("only an exception or a call of `fail`");
  expect(filesOf(...classic, ...cases)["pbunit.ts"]).toContain("result: project.testresult,");
});

test("a class named testcase with no setup and teardown is no framework", () => {
  expect(filesOf(declared("testcase", "window", []), ...cases)).toEqual({});
});

test("a class may have the name of one of the file's imports", () => {
  const files = filesOf(...classic, declared("testEvent", "testcase", ["test_a ( )"]));
  expect(files["testEvent.test.ts"]).toContain("import { testEvent as testEvent_ }");
  expect(files["testEvent.test.ts"]).toContain('testEvent(testEvent_, "test_a")');
});
