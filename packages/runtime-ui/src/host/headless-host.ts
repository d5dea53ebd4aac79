import { writeSync } from "node:fs";
import { settings } from "@pb2ts/runtime-core";
import { saveJob } from "@pb2ts/runtime-graphics";
import type { Menu } from "../menus/menu.js";
import type {
  FileRequest,
  Host,
  Input,
  MessageRequest,
  PrintRequest,
  WaitRequest,
} from "./host.js";

declare module "@pb2ts/runtime-core" {
  interface RuntimeSettings {
    /** With no screen, how many seconds a response window may wait for a timer to close it. */
    responseWindowTimeout?: number;
  }
}

const defaultResponseWindowTimeout = 30;
const standardOutput = 1;
const standardError = 2;

/** The host for a program with no screen: messages are printed, and nobody ever types or clicks. */
export class HeadlessHost implements Host {
  clipboard = "";

  showMessage({ title, text, defaultButton }: MessageRequest): number {
    writeLine(standardOutput, `${title}: ${text}`);
    return defaultButton;
  }

  showError(text: string): void {
    writeLine(standardError, text);
  }

  chooseFiles({ kind, title }: FileRequest): readonly string[] {
    reportDismissed(`the ${kind} dialog "${title}" was cancelled`);
    return [];
  }

  chooseColor(_initial: number): number | undefined {
    reportDismissed("the color dialog was cancelled");
    return undefined;
  }

  chooseMenuItem(menu: Menu): Menu | undefined {
    reportDismissed(`the pop-up menu ${menu.className()} was dismissed`);
    return undefined;
  }

  openExternal(target: string): void {
    reportDismissed(`${target} was not shown`);
  }

  print({ name, pages, pdf }: PrintRequest): void {
    if (settings.printFolder && pdf) return void saveJob(settings.printFolder, name, pdf);
    const job = name ? `the job "${name}"` : "a job";
    reportDismissed(
      `${job} of ${pages.length} page${pages.length === 1 ? "" : "s"} was not printed`,
    );
  }

  beep(): void {}

  now(): number {
    return performance.now();
  }

  pollInput(): Input | undefined {
    return undefined;
  }

  waitForInput({ deadline, idleOnly, modalSince }: WaitRequest): Input | "deadline" | "never" {
    if (deadline === undefined || idleOnly) return "never";
    const patience = (settings.responseWindowTimeout ?? defaultResponseWindowTimeout) * 1000;
    if (modalSince !== undefined && deadline - modalSince > patience) return "never";
    sleep(deadline - this.now());
    return "deadline";
  }
}

function reportDismissed(what: string): void {
  writeLine(standardError, `With no screen, ${what}.`);
}

function sleep(milliseconds: number): void {
  if (milliseconds > 0) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

// The program never returns to Node's event loop, so a stream would hold back what it is given.
function writeLine(descriptor: number, text: string): void {
  let rest = Buffer.from(`${text}\n`);
  while (rest.length > 0) {
    try {
      rest = rest.subarray(writeSync(descriptor, rest));
    } catch (error) {
      const code = error instanceof Error && "code" in error ? error.code : undefined;
      if (code === "EPIPE" || code === "EOF") return;
      if (code !== "EAGAIN") throw error;
      sleep(1);
    }
  }
}
