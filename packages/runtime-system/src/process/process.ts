import { fromAny, type LanguageID, type Ref, RuntimeError, settings } from "@pb2ts/runtime-core";
import type { Environment } from "../generated/Environment.js";
import { joinArguments } from "./command-line.js";
import { SCREEN } from "./screen.js";
import { POWERBUILDER } from "./version.js";
import { windowsVersion } from "./windows-version.js";

const NOT_DEPLOYED = -1;

/** Milliseconds since the program started. As in PowerBuilder on Windows, waiting counts too. */
export function cpu(): number {
  return Math.trunc(performance.now()) | 0;
}

/** Pauses the program. Returns 1, or -1 for a negative time. */
export function sleep(seconds: number): number;
export function sleep(seconds: number | null): number | null;
export function sleep(seconds: number | null): number | null {
  if (seconds === null) return null;
  if (seconds < 0) return -1;
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, seconds * 1000);
  return 1;
}

/** The arguments of the program, as one string. */
export function commandParm(): string {
  return joinArguments(process.argv.slice(2));
}

/**
 * True: a converted application runs on its user's machine, as a compiled one does.
 * @constant
 */
export function isPbApp(): boolean {
  return true;
}

/**
 * False: a converted application is not deployed with PowerClient.
 * @constant
 */
export function isPowerClientApp(): boolean {
  return false;
}

/**
 * False: a converted application is not deployed with PowerServer.
 * @constant
 */
export function isPowerServerApp(): boolean {
  return false;
}

/**
 * False: a converted application does not run in PowerBuilder's IDE, from a solution or otherwise.
 * @constant
 */
export function isRunningAsSolution(): boolean {
  return false;
}

/** Returns -1, as in any application that is not deployed with PowerClient or PowerServer. */
export function cloudAppGet(name: string, value: Ref<string>): number;
export function cloudAppGet(name: string | null, value: Ref<string>): number | null;
export function cloudAppGet(name: string | null): number | null {
  return name === null ? null : NOT_DEPLOYED;
}

/** Returns -1, as in any application that is not deployed with PowerClient or PowerServer. */
export function cloudAppSet(name: string, value: string): number;
export function cloudAppSet(name: string | null, value: string | null): number | null;
export function cloudAppSet(name: string | null, value: string | null): number | null {
  return name === null || value === null ? null : NOT_DEPLOYED;
}

/** Null: a converted application needs no PowerBuilder Runtime, and looks for none. */
export function getInstalledRuntimes(): string | null {
  return null;
}

/** Stops in the debugger, if one is attached. */
export function debugBreak(): void {
  // oxlint-disable-next-line no-debugger
  debugger;
}

/** Describes the platform. It is always Windows, since scripts choose their DLL calls by it. */
export function getEnvironment(environment: Environment): number {
  const { major, minor, build } = windowsVersion();
  environment.osType = "windowsnt!";
  environment.osMajorRevision = major;
  environment.osMinorRevision = minor;
  environment.osFixesRevision = Math.min(build, 32_767);
  environment.cpuType = process.arch.startsWith("arm") ? "arm!" : "pentium!";
  environment.processBitness = process.arch.includes("64") ? 64 : 32;
  environment.charSet = settings.stringModel === "ansi" ? "charsetansi!" : "charsetunicode!";
  environment.language = languageId(settings.locale);
  environment.pbType = "enterprise!";
  environment.pbMajorRevision = POWERBUILDER.major;
  environment.pbMinorRevision = POWERBUILDER.minor;
  environment.pbFixesRevision = POWERBUILDER.fixes;
  environment.numberOfColors = 2n ** 24n;
  environment.screenWidth = SCREEN.width;
  environment.screenHeight = SCREEN.height;
  return 1;
}

function languageId(locale: string): LanguageID | null {
  const name =
    new Intl.DisplayNames("en", { type: "language" }).of(new Intl.Locale(locale).language) ?? "";
  try {
    return fromAny(`language${name.toLowerCase()}!`, "languageid");
  } catch (error) {
    if (error instanceof RuntimeError) return "languageneutral!";
    throw error;
  }
}
