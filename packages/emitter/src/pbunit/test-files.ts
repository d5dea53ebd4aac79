import type { ProjectIndex } from "@pb2ts/analyzer";
import { modulePath } from "../module/module-path.js";
import type { ProjectFile } from "../project/project-file.js";
import type { ProjectStart } from "../whole-project/entry-modules.js";
import { findFramework, findTestCases, type Framework, type TestCase } from "./discovery.js";

/** A Vitest file for each PBUnit test case, and the module that says how they run. Unformatted. */
export function emitPbUnitTests(index: ProjectIndex, start?: ProjectStart): ProjectFile[] {
  const framework = findFramework(index);
  const cases = framework ? findTestCases(index, framework) : [];
  if (!framework || cases.length === 0) return [];
  const application = start?.kind === "application" ? index.objectOf(start).main : undefined;
  return [
    { path: "test/pbunit.ts", text: runnerModule(framework, application?.tsName) },
    ...cases.map((each) => ({
      path: modulePath(index, each.object.declarations).replace(/^src(.*)\.ts$/, "test$1.test.ts"),
      text: testModule(each),
    })),
  ];
}

function runnerModule({ result, runner }: Framework, application?: string): string {
  const options = [
    result
      ? `result: project.${result.tsName},`
      : "// There is no testresult class, so only an exception or a call of `fail` fails a test.",
    ...(runner && application
      ? [
          "// The application's Open event runs for each test, and the test runs where it calls of_Run.",
          `application: project.${application},`,
          `runner: project.${runner.tsName},`,
        ]
      : []),
  ];
  return `// How the PBUnit tests run. Each test file imports this module.
import { pbUnit } from "@pb2ts/runtime-ui";
import { vi } from "vitest";
import * as project from "../src/project.js";

vi.setConfig({ testTimeout: 300_000 });

export const testEvent = pbUnit({
${options.map((line) => `  ${line}\n`).join("")}});
`;
}

function testModule({ object, events, passedOver, hasOwnSuite }: TestCase): string {
  const { tsName } = object;
  const type = ["test", "testEvent"].includes(tsName) ? `${tsName}_` : tsName;
  const tests = events.map((event) => {
    const name = JSON.stringify(event);
    const body = `testEvent(${type}, ${name}${hasOwnSuite ? ", { inSuite: true }" : ""})`;
    return `${passedOver ? "test.skip" : "test"}(${name}, ${body});\n`;
  });
  const note = `// PBUnit2025 runs only the classes whose names end in "tests".\n`;
  return `import { test } from "vitest";
import { ${type === tsName ? type : `${tsName} as ${type}`} } from "../../src/project.js";
import { testEvent } from "../pbunit.js";

${passedOver ? note : ""}${tests.join("")}`;
}
