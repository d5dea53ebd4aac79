import { spawn } from "node:child_process";
import path from "node:path";
import { inject } from "vitest";
import { root } from "./command.js";

/** Starts the built command, for a test that talks to it while it runs and then ends it. */
export function startPb2ts(args: readonly string[], cwd: string, env: NodeJS.ProcessEnv = {}) {
  return spawn(process.execPath, [path.join(root, "bin", "pb2ts.js"), ...args], {
    cwd,
    env: { ...process.env, PB2TS_CACHE_DIR: path.join(inject("scratch"), "cache"), ...env },
    timeout: 110_000,
  });
}
