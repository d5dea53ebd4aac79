import {
  type Any,
  type BlobEncoding,
  BlobValue,
  className,
  isNumeric,
  PbArray,
  PbDate,
  PbDateTime,
  PbTime,
  type Ref,
  toDecimal,
  toDouble,
  toLong,
  toLongLong,
  type UnsignedLong,
  untag,
} from "@pb2ts/runtime-core";
import { PbBlob } from "./pb-blob.js";

function isEncoding(name: string): name is BlobEncoding {
  return name.endsWith("!");
}

/** Undefined for null, and for what has no bytes of its own: objects and structures. */
function bytesOf(
  data: Any,
  datatype: string,
  encoding: BlobEncoding | undefined,
): PbBlob | undefined {
  const value = untag(data);
  if (value instanceof BlobValue) return PbBlob.from(value);
  if (value instanceof PbArray) return bytesOfElements(value, encoding);
  if (value instanceof PbDate) return PbBlob.of("date", value);
  if (value instanceof PbTime) return PbBlob.of("time", value);
  if (value instanceof PbDateTime) return PbBlob.of("datetime", value);
  if (typeof value === "boolean") return PbBlob.of("boolean", value);
  const name = datatype === "any" ? className(data) : datatype;
  if (typeof value === "string") {
    return name === "string" || name === "char" ? PbBlob.of(name, value, encoding) : undefined;
  }
  if (!isNumeric(value)) return undefined;
  switch (name) {
    case "byte":
      return PbBlob.of("byte", toLong(value));
    case "integer":
    case "uint":
    case "unsignedinteger":
      return PbBlob.of("integer", toLong(value));
    case "long":
    case "ulong":
    case "unsignedlong":
      return PbBlob.of("long", toLong(value));
    case "longlong":
      return PbBlob.of("longlong", toLongLong(value));
    case "real":
    case "double":
      return PbBlob.of(name, toDouble(value));
    case "decimal":
      return Number.isFinite(toDouble(value)) ? PbBlob.of("decimal", toDecimal(value)) : undefined;
    default:
      return undefined;
  }
}

/** An array's elements go in one after another. */
function bytesOfElements(array: PbArray<Any>, encoding: BlobEncoding | undefined) {
  let bytes = PbBlob.empty;
  for (const element of array) {
    const next = typeof array.spec === "string" && bytesOf(element, array.spec, encoding);
    if (!next) return undefined;
    bytes = bytes.concat(next);
  }
  return bytes;
}

/**
 * Overwrites bytes of a blob variable, from `position` (counted from 1), with those of `data`.
 * `datatype` is the PowerScript name of its datatype, which decides the width of a number.
 *
 * Returns the position after the data. Returns null, and changes nothing, when an argument is null
 * or the data does not fit: the blob never grows.
 */
export function blobEdit(
  variable: Ref<PbBlob>,
  position: number | null,
  data: Any,
  datatype: string,
  encoding?: BlobEncoding | null,
): UnsignedLong | null;
/** BlobEdit for a value that tells its own datatype: a whole number is a long, unless it is tagged. */
export function blobEdit(
  variable: Ref<PbBlob>,
  position: number | null,
  data: Any,
  encoding?: BlobEncoding | null,
): UnsignedLong | null;
export function blobEdit(
  variable: Ref<PbBlob>,
  position: number | null,
  data: Any,
  datatype: string | null = "any",
  encoding?: BlobEncoding | null,
): UnsignedLong | null {
  const target = variable.value;
  if (target === null || position === null || datatype === null || encoding === null) return null;
  const bytes = isEncoding(datatype)
    ? bytesOf(data, "any", datatype)
    : bytesOf(data, datatype, encoding);
  const offset = Math.trunc(position) - 1;
  if (!bytes || !(offset >= 0 && offset + bytes.length <= target.length)) return null;
  variable.value = target.overwrite(offset, bytes);
  return offset + bytes.length + 1;
}
