import { spawnSync } from "node:child_process";
// Worker threads run built files, so this tests the built package.
import { Bridge, BridgeError, omitSupervisors, transfer } from "@pb2ts/runtime-system/bridge";
import { afterAll, expect, test } from "vitest";

const moduleOf = (code: string) => new URL(`data:text/javascript,${encodeURIComponent(code)}`);

interface Sample {
  later(value: number): Promise<number>;
  size(bytes: Uint8Array): number;
  refuse(): never;
  exit(): never;
  crash(): Promise<never>;
}

const sample = moduleOf(`
  export const later = (value) => new Promise((done) => setTimeout(done, 5, value * 2));
  export const size = (bytes) => bytes.length;
  export function refuse() { throw Object.assign(new Error("no"), { code: "E42" }); }
  export const exit = () => process.exit(3);
  export const crash = () => new Promise(() => setTimeout(() => { throw new Error("boom"); }));
`);
const bridge = new Bridge<Sample>(sample);
afterAll(() => bridge.close());

test("blocks until an asynchronous function has finished", () => {
  expect(bridge.call("later", 21)).toBe(42);
});

test("moves marked bytes, and copies those that share a buffer", () => {
  const whole = new Uint8Array(8);
  expect(bridge.call("size", transfer(whole.subarray(2)))).toBe(6);
  expect(bridge.call("size", transfer(whole))).toBe(8);
  expect(whole.length).toBe(0);
});

test("rethrows an error with its fields", () => {
  expect(() => bridge.call("refuse")).toThrow(expect.objectContaining({ code: "E42" }));
});

test("a dead worker is an error, and the next call starts another", () => {
  expect(() => bridge.call("exit")).toThrow(/exited with code 3/);
  expect(() => bridge.call("crash")).toThrow(/boom/);
  expect(bridge.call("later", 1)).toBe(2);
});

test("a module that fails or sticks while loading is an error", () => {
  expect(() => new Bridge<Sample>(moduleOf("syntax error")).call("exit")).toThrow(BridgeError);
  const stuck = new Bridge<Sample>(moduleOf("for (;;);"), { startTimeoutMs: 200 });
  expect(() => stuck.call("exit")).toThrow(/did not start/);
});

test("the worker does not keep the process alive", () => {
  const script = `import { Bridge } from "@pb2ts/runtime-system/bridge";
    console.log(new Bridge(new URL(${JSON.stringify(sample.href)})).call("later", 2));`;
  const result = spawnSync(process.execPath, ["--input-type=module", "-e", script], {
    encoding: "utf8",
    timeout: 60_000,
  });
  expect([result.status, result.stdout.trim()]).toEqual([0, "4"]);
});

test("with no supervisor, a worker reports its own end", () => {
  omitSupervisors();
  bridge.close();
  expect(() => bridge.call("exit")).toThrow(/exited with code 3/);
  expect(() => bridge.call("crash")).toThrow(/boom/);
  expect(bridge.call("later", 1)).toBe(2);
  expect(() => new Bridge<Sample>(moduleOf("syntax error")).call("exit")).toThrow(/SyntaxError/);
});
