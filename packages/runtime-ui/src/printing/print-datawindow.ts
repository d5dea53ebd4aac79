import {
  isValid,
  type Integer,
  type Long,
  type Maybe,
  type PowerObject,
} from "@pb2ts/runtime-core";
import { engineOf, printedPages } from "@pb2ts/runtime-datawindow/control";
import { defaultPaper } from "@pb2ts/runtime-graphics";
import { inJob } from "./print-job.js";

/** Adds a DataWindow's pages to a job. */
export function printDataWindow(number: Long | null, source: Maybe<PowerObject>): Integer | null {
  return inJob([number, source], (job) => {
    const dw = isValid(source) ? engineOf(source) : undefined;
    const pages = dw?.hasObject ? printedPages(dw) : undefined;
    for (const text of pages ?? []) job.addPage({ ...defaultPaper(), items: [], text });
    return pages ? 1 : -1;
  });
}
