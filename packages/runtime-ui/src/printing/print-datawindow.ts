import {
  isValid,
  type Integer,
  type Long,
  type Maybe,
  type PowerObject,
} from "@pb2ts/runtime-core";
import { engineOf, printSheets } from "@pb2ts/runtime-datawindow/control";
import { inJob } from "./print-job.js";

/** Adds a DataWindow's pages to a job. */
export function printDataWindow(number: Long | null, source: Maybe<PowerObject>): Integer | null {
  return inJob([number, source], (job) => {
    const dw = isValid(source) ? engineOf(source) : undefined;
    return dw && printSheets(dw, (sheet) => job.addPage(sheet)) ? 1 : -1;
  });
}
