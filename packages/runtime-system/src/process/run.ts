import { spawn, type SpawnOptions } from "node:child_process";
import { isAbsolute } from "node:path";
import type { WindowState } from "@pb2ts/runtime-core";
import { attempt } from "../files/attempt.js";
import { confinement } from "../files/confinement.js";
import { statsOf } from "../files/file-system.js";
import { nativePath, settingPath } from "../files/paths.js";
import { splitArguments } from "./command-line.js";

const windows = process.platform === "win32";

/** Starts a program, with no shell, and does not wait for it. Returns whether it started. */
export function launch(program: string, args: readonly string[], options?: SpawnOptions): boolean {
  const confined = confinement();
  if (confined && !confined.allowRun) {
    confined.refused("program");
    return false;
  }
  return attempt(false, () => {
    const child = spawn(program, args, { detached: true, stdio: "ignore", ...options });
    // The event comes too late for the script; the missing process ID says the same at once.
    child.on("error", () => undefined).unref();
    return child.pid !== undefined;
  });
}

/** Hands a document or an address to the program that the desktop has for it. */
export function openOnDesktop(target: string): boolean {
  // The opener would take a leading dash for one of its options.
  if (target === "" || target.startsWith("-")) return false;
  const confined = confinement();
  confined?.open(target);
  if (confined) return true;
  if (windows) return launch("rundll32.exe", ["url.dll,FileProtocolHandler", target]);
  return launch(process.platform === "darwin" ? "open" : "xdg-open", [target]);
}

/** Where Run is allowed at all, the program may lie anywhere on the server. */
function programPath(name: string): string {
  if (!confinement()) return nativePath(name);
  return isAbsolute(name) || /^[a-z]:/i.test(name) ? settingPath(name) : name;
}

/** Like Windows, tries each blank in an unquoted name as its end, from the left. */
function splitProgram(command: string): [program: string, rest: string] {
  const quoted = /^"([^"]*)"?(.*)$/s.exec(command);
  if (quoted) return [quoted[1] ?? "", quoted[2] ?? ""];
  const ends = Array.from(command.matchAll(/\s|$/g), ({ index }) => index);
  const isProgram = (end: number) =>
    ["", ".exe"].some((extension) =>
      statsOf(programPath(command.slice(0, end) + extension))?.isFile(),
    );
  const end = ends.find(isProgram) ?? ends[0];
  return [command.slice(0, end), command.slice(end)];
}

/** Starts a program and returns 1, or -1 if it cannot. The window's state is not applied. */
export function run(command: string, state?: WindowState): number;
export function run(command: string | null, state?: WindowState | null): number | null;
export function run(command: string | null, state?: WindowState | null): number | null {
  if (command === null || state === null) return null;
  const [name, rest] = splitProgram(command.trim());
  const program = programPath(name);
  if (!windows) return launch(program, splitArguments(rest)) ? 1 : -1;
  // A Windows program splits its own command line, so the script's text is passed as it is.
  const verbatim = { windowsVerbatimArguments: true };
  const started = /\.(?:bat|cmd)$/i.test(program)
    ? statsOf(program) && launch("cmd.exe", ["/d", "/s", "/c", `""${program}"${rest}"`], verbatim)
    : launch(program, [rest.trim()], { ...verbatim, argv0: `"${program}"` });
  return started ? 1 : -1;
}
