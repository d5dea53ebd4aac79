import { PbBlob } from "@pb2ts/runtime-blob";
import type { Ref } from "@pb2ts/runtime-core";
import { PrintSpool } from "@pb2ts/runtime-graphics";
import type { Engine } from "../engine/engine.js";
import { writeBytes } from "../formats/files.js";
import { Printing, printSheets } from "./job.js";
import { hasEqualPasswords, pdfOf } from "./pdf.js";

const EQUAL_PASSWORDS = -4;

/** @methodsOf DataStore DataWindow */
export const printMethods = {
  /** Gives the desktop a PDF, or writes it to the file that Print.Filename names. It shows no dialog. */
  print(dw: Engine, _cancelDialog?: boolean, _printDialog?: boolean): number {
    const { datawindow } = dw.model;
    const spool = new PrintSpool(datawindow.text("print.documentname"));
    if (!printSheets(dw, (sheet) => spool.addPage(sheet))) return -1;
    if (spool.pageCount === 0) return 1;
    const [job, file] = [spool.finish(), datawindow.text("print.filename").trim()];
    if (file !== "") return writeBytes(file, job.pdf) ? 1 : -1;
    dw.desktop.print(job);
    return 1;
  },

  printCancel: (dw: Engine): number => (dw.stateOf(Printing).cancel() ? 1 : -1),

  saveNativePDFToBlob(dw: Engine, data: Ref<PbBlob | null>): number {
    if (dw.hasObject && hasEqualPasswords(dw)) return EQUAL_PASSWORDS;
    const bytes = pdfOf(dw, true);
    if (bytes) data.value = PbBlob.from(bytes);
    return bytes ? 1 : -1;
  },
};
