// A DataWindow saved as a PDF, under its Export.PDF properties.
import { type PdfOptions, PdfWriter } from "@pb2ts/runtime-graphics";
import type { Engine } from "../engine/engine.js";
import { inches, millimetres, type PaperChoice } from "../layout/design/paper.js";
import type { Part } from "../model/part.js";
import { Printing } from "./job.js";

/** The Export.PDF.Method that uses no printer, and so has paper of its own and fires no event. */
const NATIVE = 2;
const A4 = [210, 297] as const;

function nativePaper(settings: Part): PaperChoice | undefined {
  if (settings.flag("nativepdf.useprintspec")) return undefined;
  const sizes = [
    millimetres(...A4),
    millimetres(594, 841),
    millimetres(420, 594),
    millimetres(297, 420),
    millimetres(...A4),
    inches(8.5, 11),
    inches(8.5, 14),
  ];
  return {
    size: sizes[settings.number("nativepdf.customsize")] ?? sizes[0],
    orientation: settings.number("nativepdf.customorientation"),
  };
}

function optionsOf({ model, objectName }: Engine): PdfOptions {
  const text = (name: string) => model.section("export.pdf").text(`nativepdf.${name}`) || undefined;
  const restrictions = new Set(
    text("restrictions")
      ?.toLowerCase()
      .match(/[a-z]+/g),
  );
  const allows = (name: string) => !restrictions.has(name);
  const printing = allows("nohiresprint") ? "highResolution" : "lowResolution";
  const permissions: PdfOptions["permissions"] = {
    ...(allows("noprint") && { printing }),
    modifying: allows("nomodify"),
    copying: allows("nocopy"),
    annotating: allows("noannots"),
    fillingForms: allows("noforms"),
    contentAccessibility: allows("noaccessible"),
    documentAssembly: allows("noassemble"),
  };
  return {
    title: model.datawindow.text("print.documentname") || objectName,
    author: text("author"),
    subject: text("subject"),
    keywords: text("keywords"),
    userPassword: text("userpassword"),
    ownerPassword: text("masterpassword"),
    permissions,
  };
}

/** PowerBuilder refuses these, since whoever could open the file could then lift its restrictions. */
export function hasEqualPasswords({ model }: Engine): boolean {
  const settings = model.section("export.pdf");
  const password = settings.text("nativepdf.userpassword");
  return password !== "" && password === settings.text("nativepdf.masterpassword");
}

/** The file's bytes. Undefined if it failed or a script cancelled it. */
export function pdfOf(
  dw: Engine,
  isNative = dw.model.section("export.pdf").number("method") === NATIVE,
): Uint8Array | undefined {
  if (!dw.hasObject || hasEqualPasswords(dw)) return undefined;
  const writer = new PdfWriter(optionsOf(dw));
  const paper = isNative ? nativePaper(dw.model.section("export.pdf")) : undefined;
  const options = { paper, takesCopies: false, firesEvents: !isNative };
  return dw.stateOf(Printing).run(options, (sheet) => writer.addPage(sheet))
    ? writer.finish()
    : undefined;
}
