import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { promisify } from "node:util";

/** How often it is worth asking. Outside Linux, asking starts a process. */
export const memoryCheckMilliseconds = process.platform === "linux" ? 1000 : 5000;

/**
 * The bytes that each process holds, by its ID. V8's own limit covers neither blobs nor what a DLL
 * allocates. A process that cannot be measured is left out.
 */
export async function residentBytes(ids: readonly number[]): Promise<Map<number, number>> {
  if (process.platform === "linux") return new Map(ids.flatMap(fromProcFolder));
  if (ids.length === 0) return new Map();
  const [command, args, row] =
    process.platform === "win32"
      ? ["tasklist", ["/fo", "csv", "/nh"], /^"[^"]*","(\d+)",.*"([^"]+)"\s*$/gm]
      : ["ps", ["-o", "pid=,rss=", "-p", ids.join(",")], /^\s*(\d+)\s+(\d+)/gm];
  const { stdout } = await promisify(execFile)(command, args, { windowsHide: true }).catch(() => ({
    stdout: "",
  }));
  return new Map(
    [...stdout.matchAll(row)].map(([, id, size = ""]) => [
      Number(id),
      Number(size.replace(/\D/g, "")) * 1024,
    ]),
  );
}

function fromProcFolder(id: number): [number, number][] {
  try {
    const kilobytes = /^VmRSS:\s*(\d+)/m.exec(readFileSync(`/proc/${id}/status`, "latin1"))?.[1];
    return [[id, Number(kilobytes ?? 0) * 1024]];
  } catch {
    return [];
  }
}
