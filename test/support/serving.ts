import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import path from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";

const command = fileURLToPath(new URL("../../bin/pb2ts.js", import.meta.url));

export type LogLine = Readonly<Record<string, unknown>>;

/** A server in a process of its own. */
export interface Served {
  readonly url: string;
  readonly process: ChildProcess;
  /** What it has logged so far. A line that is not JSON is `{ text }`. */
  readonly log: readonly LogLine[];
  stop(): Promise<void>;
}

export interface ServeOptions {
  readonly cwd: string;
  readonly env?: Readonly<Record<string, string>>;
}

/** Runs `pb2ts serve` on a free port, with its cache and its users' files under `cwd`. */
export function startServe(args: readonly string[], { cwd, env }: ServeOptions): Promise<Served> {
  const own = {
    PB2TS_CACHE_DIR: path.join(cwd, ".cache"),
    PB2TS_DATA_FOLDER: path.join(cwd, ".data"),
  };
  return startServer([command, "serve", "--port", "0", ...args], { cwd, env: { ...own, ...env } });
}

/** Runs Node.js, and waits until it says where it listens. */
export function startServer(args: readonly string[], { cwd, env }: ServeOptions): Promise<Served> {
  const child = spawn(process.execPath, args, { cwd, env: { ...process.env, ...env } });
  const exit = once(child, "close");
  const log: LogLine[] = [];
  createInterface({ input: child.stderr }).on("line", (text) =>
    log.push(text.startsWith('{"time"') ? (JSON.parse(text) as LogLine) : { text }),
  );
  const stop = async (): Promise<void> => {
    child.kill("SIGINT");
    await exit;
  };
  return new Promise((resolve, reject) => {
    void exit.then(() => reject(new Error(log.map(({ text }) => text).join("\n"))));
    createInterface({ input: child.stdout }).on("line", (line) => {
      const url = /^Listening on (\S+)/.exec(line)?.[1];
      if (url) resolve({ url, process: child, log, stop });
    });
  });
}
