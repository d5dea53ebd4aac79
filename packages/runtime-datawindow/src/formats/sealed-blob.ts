// The container of GetFullState and GetChanges: a signature, the format's version, the kind of
// content, the SHA-256 of the content, and the content as compressed JSON.
import { createHash } from "node:crypto";
import { deflateRawSync, inflateRawSync } from "node:zlib";

export type BlobKind = "state" | "changes" | "cookie";

const SIGNATURE = "pb2ts-dw";
const FORMAT_VERSION = 1;
const KINDS: readonly BlobKind[] = ["state", "changes", "cookie"];
const DIGEST_SIZE = 32;

const headerOf = (kind: BlobKind) =>
  Buffer.from([...Buffer.from(SIGNATURE), FORMAT_VERSION, KINDS.indexOf(kind)]);
const digestOf = (bytes: Uint8Array) => createHash("sha256").update(bytes).digest();

export function seal(kind: BlobKind, content: unknown): Uint8Array {
  const packed = deflateRawSync(JSON.stringify(content), { level: 1 });
  return Buffer.concat([headerOf(kind), digestOf(packed), packed]);
}

/** Undefined for a blob that is foreign, damaged, of another kind or of another version. */
export function unseal(kind: BlobKind, bytes: Uint8Array): unknown {
  const header = headerOf(kind);
  const packed = bytes.subarray(header.length + DIGEST_SIZE);
  const expected = Buffer.concat([header, digestOf(packed)]);
  if (!expected.equals(bytes.subarray(0, expected.length))) return undefined;
  try {
    return JSON.parse(inflateRawSync(packed).toString());
  } catch {
    return undefined;
  }
}
