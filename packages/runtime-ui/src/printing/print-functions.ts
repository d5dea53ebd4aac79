import type { Double, FontFamily, FontPitch, Integer, Long } from "@pb2ts/runtime-core";
import { fontOf } from "@pb2ts/runtime-graphics";
import { currentHost } from "../host/current-host.js";
import { inJob, openJobs, PrintJob } from "./print-job.js";

type Job = Long | null;
type Measure = Long | null;
type Result = Integer | null;

const largestInteger = 32_767;
const definableFonts = 8;
let lastJob = 0;

/** Begins a print job, and returns its number. */
export function printOpen(name: string | null = "", showDialog?: boolean | null): Long | null {
  if (name === null || showDialog === null) return null;
  openJobs.set(++lastJob, new PrintJob(name));
  return lastJob;
}

/** Ends a job, and hands it to the host. */
export function printClose(number: Job): Result {
  return inJob([number], (job) => {
    printCancel(number);
    currentHost().print(job.finish());
  });
}

/** Ends a job and prints nothing. */
export function printCancel(number: Job): Result {
  return inJob([number], () => void openJobs.delete(number ?? 0));
}

/**
 * Prints lines of text. A position before the text moves the cursor on first, and one after it
 * keeps the cursor on the line.
 */
export function print(number: Job, ...args: (string | Measure | undefined)[]): Result {
  const [before, text, after] = typeof args[0] === "string" ? [0, ...args] : args;
  return inJob([number, ...args], (job) => {
    job.x = Math.max(job.x, Number(before));
    for (const [index, line] of String(text).split("\r\n").entries()) {
      if (index > 0) job.newLine();
      job.write(line);
    }
    if (after === undefined) job.newLine();
    else job.x = Math.max(job.x, Number(after));
  });
}

/** Prints one line at a position, and returns the x at which it ends. */
export function printText(
  number: Job,
  text: string | null,
  x: Measure,
  y: Measure,
  font?: Long | null,
): Result {
  if (text === null || x === null || y === null || font === null) return null;
  return inJob([number], (job) => {
    const chosen = font === undefined ? job.current : job.fonts.get(font);
    if (!chosen) return -1;
    Object.assign(job, { x, y }).write(text, chosen);
    return job.x;
  });
}

/** Ends the page, even a blank one. */
export function printPage(number: Job): Result {
  return inJob([number], (job) => job.newPage());
}

/** Defines font 1 to 8. A negative height is in points. */
export function printDefineFont(
  number: Job,
  font: Long | null,
  faceName: string | null,
  height: Measure,
  weight?: Long | null,
  pitch?: FontPitch | null,
  family?: FontFamily | null,
  italic?: boolean | null,
  underline?: boolean | null,
): Result {
  if (font === null || height === null || faceName === null) return null;
  if (weight === null || italic === null || underline === null) return null;
  return inJob([number, pitch, family], (job) => {
    if (font < 1 || font > definableFonts) return -1;
    const points = height < 0 ? -height : (height * 72) / 1000;
    const isFixed = pitch === "fixed!" || family === "modern!";
    const fallback = isFixed ? "mono" : family === "roman!" ? "serif" : "sans";
    job.fonts.set(font, {
      font: fontOf({ face: faceName, height: -points, weight, italic, underline, fallback }),
      height: Math.round((points * 1000) / 72),
    });
    return 1;
  });
}

/** Chooses a defined font, or 0 for the printer's own, and returns its height. */
export function printSetFont(number: Job, font: Long | null): Result {
  return inJob([number, font], (job) => {
    const chosen = job.fonts.get(font ?? 0);
    return chosen ? (job.current = chosen).height : -1;
  });
}

/** Sets the distance between lines, in heights of a character. */
export function printSetSpacing(number: Job, factor: Double | null): Result {
  return factor === null ? null : inJob([number], (job) => void (job.spacing = factor));
}

/** The width of text in the current font, in thousandths of an inch. */
export function printWidth(number: Job, text: string | null): Result {
  return inJob([number, text], (job) => {
    const width = job.widthOf(text ?? "");
    return width > largestInteger ? -1 : width;
  });
}

export function printX(number: Job): Result {
  return inJob([number], (job) => job.x);
}

export function printY(number: Job): Result {
  return inJob([number], (job) => job.y);
}
