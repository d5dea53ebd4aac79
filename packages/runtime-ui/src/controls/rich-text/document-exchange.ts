import { existsSync, readFileSync } from "node:fs";
import { win32 } from "node:path";
import { decodeText, encodeText } from "@pb2ts/runtime-blob";
import {
  fireEventId,
  NotImplementedError,
  type Band,
  type Encoding,
  type FileType,
} from "@pb2ts/runtime-core";
import { loadPicture } from "@pb2ts/runtime-graphics";
import {
  readRtf,
  writeHtml,
  writeRtf,
  writeRtfPicture,
  type RtfContents,
} from "@pb2ts/runtime-graphics/rich-text";
import {
  attemptFileOperation,
  byteOrderMarks,
  decodeDocument,
  nativePath,
  readablePath,
  saveFile,
} from "@pb2ts/runtime-system";
import type { RichDocument } from "./document.js";
import { documentPdf } from "./printing.js";

const typesByExtension = new Map<string, FileType>([
  [".txt", "filetypetext!"],
  [".htm", "filetypehtml!"],
  [".html", "filetypehtml!"],
  [".doc", "filetypedoc!"],
  [".docx", "filetypedoc!"],
  [".pdf", "filetypepdf!"],
]);

function fileTypeOf(file: string): FileType {
  return typesByExtension.get(win32.extname(file).toLowerCase()) ?? "filetyperichtext!";
}

function read(document: RichDocument, rtf: string): RtfContents | undefined {
  const contents = readRtf(rtf, () => document.nextId());
  for (const [name, data] of contents?.fieldData ?? []) document.fieldData.set(name, data);
  return contents;
}

/** A band's glyphs, without the mark at its end. */
const contentsOf = (document: RichDocument, band: Band) =>
  document.storyOf(band).glyphs.slice(0, -1);

function savedText(document: RichDocument, type: FileType): string {
  const dataOf = (field: string) => document.dataOf(field);
  const body = contentsOf(document, "detail!");
  if (type === "filetypetext!") return document.filledText(body);
  if (type === "filetypehtml!") return writeHtml(document.storyOf("detail!").glyphs, dataOf);
  if (type !== "filetyperichtext!") throw new NotImplementedError(`SaveDocument with ${type}`);
  const [header, footer] = [contentsOf(document, "header!"), contentsOf(document, "footer!")];
  return writeRtf({ body, header, footer }, dataOf);
}

/** A byte order mark outranks the encoding that a script names. */
function textIn(bytes: Buffer, encoding: Encoding | undefined): string {
  const isMarked = Object.values(byteOrderMarks).some(
    (mark) => mark.length > 0 && bytes.indexOf(mark) === 0,
  );
  return encoding && !isMarked ? decodeText(bytes, encoding) : decodeDocument(bytes);
}

function savedBytes(document: RichDocument, type: FileType, textEncoding: Encoding): Uint8Array {
  if (type === "filetypepdf!") return documentPdf(document);
  const encoding = type === "filetypetext!" ? textEncoding : "encodingansi!";
  return Buffer.concat([byteOrderMarks[encoding], encodeText(savedText(document, type), encoding)]);
}

/** @methodsOf RichTextEdit */
export const documentExchangeMethods = {
  copyRTF(document: RichDocument, selectedOnly = true, band = document.band): string {
    const body = selectedOnly ? document.storyOf(band).selected : contentsOf(document, band);
    if (selectedOnly && body.length === 0) return "";
    return writeRtf({ body }, (field) => document.dataOf(field));
  },

  /** Returns the number of characters pasted. */
  pasteRTF(document: RichDocument, rtf: string, band = document.band): number {
    const contents = read(document, rtf);
    return contents ? document.storyOf(band).insert(contents.bands["detail!"]) : -1;
  },

  /** The file's own bytes say what its format is. */
  insertPicture({ story }: RichDocument, file: string, _format?: number): number {
    const picture = loadPicture(file);
    if (picture) story.insertInline({ kind: "picture", rtf: writeRtfPicture(picture) });
    return picture ? 1 : -1;
  },

  /** Reads RTF and text. Only a document that replaces all brings its header and footer. */
  insertDocument(
    document: RichDocument,
    file: string,
    replaces: boolean,
    type = fileTypeOf(file),
    encoding?: Encoding,
  ): number {
    if (type !== "filetypetext!" && type !== "filetyperichtext!")
      throw new NotImplementedError(`InsertDocument with ${type}`);
    const text = attemptFileOperation(undefined, () =>
      textIn(readFileSync(readablePath(file)), encoding),
    );
    const contents = type === "filetypetext!" ? undefined : read(document, text ?? "");
    if (text === undefined || (type !== "filetypetext!" && !contents)) return -1;
    const bands: Band[] = replaces ? ["header!", "footer!", "detail!"] : [document.band];
    for (const band of bands) {
      const story = document.storyOf(band);
      const source = replaces ? band : "detail!";
      if (replaces) story.select(0, Infinity);
      if (contents) story.insert(contents.bands[source]);
      else story.insertText(source === "detail!" ? text : "");
      if (replaces) story.select(0);
    }
    return 1;
  },

  /** Writes RTF, text, HTML and PDF, unless the file exists and FileExists returns 1. */
  saveDocument(
    document: RichDocument,
    file: string,
    type = fileTypeOf(file),
    textEncoding: Encoding = "encodingansi!",
  ): number {
    const [bytes, path] = [savedBytes(document, type, textEncoding), nativePath(file)];
    if (existsSync(path) && fireEventId(document.control, "pbm_renfileexists", file) === 1)
      return -1;
    return attemptFileOperation(-1, () => {
      saveFile(path, bytes);
      return 1;
    });
  },
};
