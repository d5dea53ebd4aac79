import type { Integer } from "@pb2ts/runtime-core";

/** The name, driver and port of the one printer, which is the host. */
const hostPrinter = "Host\thost\tnul:";

/** @constant */
export function printGetPrinter(): string {
  return hostPrinter;
}

/** @constant */
export function printGetPrinters(): string {
  return hostPrinter;
}

/** Fails for any printer but the one that PrintGetPrinters lists. */
export function printSetPrinter(printer: string | null): Integer | null {
  if (printer === null) return null;
  return printer.split("\t")[0] === hostPrinter.split("\t")[0] ? 1 : -1;
}

/**
 * The host's printer has nothing to set up, so the dialog counts as confirmed.
 * @stub
 */
export function printSetup(): Integer {
  return 1;
}

/** @stub */
export const printSetupPrinter = printSetup;
