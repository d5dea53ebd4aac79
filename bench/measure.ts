import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";

export const command = fileURLToPath(new URL("../bin/pb2ts.js", import.meta.url));

export interface Timed {
  readonly seconds: number;
  readonly stdout: string;
}

/** Times one Node.js process. Exit status 1 is a result: real sources have errors. */
export function timeNode(args: readonly string[], cwd: string, cacheFolder: string): Timed {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    cwd,
    env: environment(cacheFolder),
    encoding: "utf8",
    maxBuffer: 2 ** 30,
  });
  if (status !== 0 && (status !== 1 || stdout === "")) {
    throw new Error(`${args.join(" ")} ended with ${status}:\n${stderr.slice(-2000)}`);
  }
  return { seconds: (performance.now() - start) / 1000, stdout };
}

export function row(
  label: string,
  seconds: number,
  against?: [name: string, seconds: number],
): void {
  const ratio = against ? `  ${(seconds / against[1]).toFixed(2)} x ${against[0]}` : "";
  console.log(`${label.padEnd(44)}${seconds.toFixed(3).padStart(9)} s${ratio}`);
}

export interface Watched extends Timed {
  /** The most memory that the process and its children held together. NaN where there is no `ps`. */
  readonly megabytes: number;
}

/** As `timeNode`, looking at the memory of all its processes five times a second. */
export async function watchNode(
  args: readonly string[],
  cwd: string,
  cacheFolder: string,
): Promise<Watched> {
  const start = performance.now();
  const child = spawn(process.execPath, args, {
    cwd,
    env: environment(cacheFolder),
    stdio: ["ignore", "pipe", "ignore"],
  });
  let megabytes = 0;
  const timer = setInterval(
    () => (megabytes = Math.max(megabytes, megabytesUnder(child.pid))),
    200,
  );
  const [stdout] = await Promise.all([text(child.stdout), once(child, "close")]);
  clearInterval(timer);
  if (stdout === "") throw new Error(`${args.join(" ")} ended with ${child.exitCode}.`);
  return { seconds: (performance.now() - start) / 1000, stdout, megabytes };
}

function megabytesUnder(root: number | undefined): number {
  const { stdout, error } = spawnSync("ps", ["-A", "-o", "pid=,ppid=,rss="], { encoding: "utf8" });
  if (error) return NaN;
  const rows = stdout.split("\n").map((line) => line.trim().split(/\s+/).map(Number));
  const under = (id: number | undefined): number =>
    rows.reduce(
      (sum, [own, parent, size = 0]) => sum + (own === id ? size : parent === id ? under(own) : 0),
      0,
    );
  return Math.round(under(root) / 1024);
}

function environment(cacheFolder: string): NodeJS.ProcessEnv {
  // Reading extra certificates can double Node.js's start, which would flatter the ratios.
  return { ...process.env, NODE_EXTRA_CA_CERTS: undefined, PB2TS_CACHE_DIR: cacheFolder };
}
