import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { attempt } from "../files/attempt.js";
import { readablePath } from "../files/shipped-files.js";
import { PDFAttachmentBase } from "../generated/PDFAttachment.base.js";
import { type Document, PDF_CODES } from "./messages.js";

export const attached = Symbol("attached");

/** The files that are attached to a document. */
export class PDFAttachment extends PDFAttachmentBase {
  [attached]: Document["attachments"] = [];

  override addFile(filename: string | null, name: string | null = ""): number | null {
    if (filename === null || name === null) return null;
    const path = readablePath(filename);
    const bytes = attempt(undefined, () => readFileSync(path));
    if (!bytes) return PDF_CODES.invalidFilename;
    this[attached] = [...this[attached], { name: name || basename(path), bytes }];
    return 1;
  }

  override getCount(): number {
    return this[attached].length;
  }

  override removeAll(): number {
    this[attached] = [];
    return 1;
  }
}
