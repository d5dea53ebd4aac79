import { readFileSync } from "node:fs";
import { encodeText } from "@pb2ts/runtime-blob";
import type { Encoding } from "@pb2ts/runtime-core";
import { attempt } from "../files/attempt.js";
import { decodeDocument, MARKS } from "../files/byte-order-mark.js";
import { isLocked } from "../files/locks.js";
import { nativePath } from "../files/paths.js";
import { readablePath } from "../files/shipped-files.js";
import { saveFile } from "../files/whole-writes.js";
import { type JsonItem, parseJson } from "./json-tree.js";

/** The tree, or a message that says why there is none. */
export function loadJson(filename: string): JsonItem | string {
  const bytes = attempt(undefined, () => readFileSync(readablePath(filename)));
  return bytes ? parseJson(decodeDocument(bytes)) : `The file ${filename} could not be read.`;
}

export function saveJson(
  text: string,
  filename: string | null,
  encoding: Encoding | null = "encodingutf16le!",
): number | null {
  if (filename === null || encoding === null) return null;
  const path = nativePath(filename);
  // JSON in UTF-8 has no mark (RFC 8259), and many readers refuse one.
  const mark = encoding === "encodingutf8!" ? [] : [MARKS[encoding]];
  return attempt(-1, () => {
    if (text === "" || isLocked(path, "write!")) return -1;
    saveFile(path, Buffer.concat([...mark, encodeText(text, encoding)]));
    return 1;
  });
}
