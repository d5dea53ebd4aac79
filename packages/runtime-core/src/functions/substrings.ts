// Positions count UTF-16 code units, from 1.
import { type Any, untag } from "../any/any.js";
import { BlobValue } from "../values/blob-value.js";
import type { Long } from "../values/datatypes.js";

/** The number of characters in a string or of bytes in a blob; -1 for an any that holds neither. */
export function len(value: string | BlobValue): Long;
export function len(value: Any): Long | null;
export function len(value: Any): Long | null {
  if (typeof value === "string") return value.length;
  const held = untag(value);
  if (held === null) return null;
  return typeof held === "string" || held instanceof BlobValue ? held.length : -1;
}

/** Where `sought` first occurs, at or after `start`; 0 if it does not. */
export function pos(text: string, sought: string, start?: number): Long;
export function pos(text: string | null, sought: string | null, start?: number | null): Long | null;
export function pos(
  text: string | null,
  sought: string | null,
  start?: number | null,
): Long | null {
  if (text === null || sought === null || start === null) return null;
  if (sought === "") return 0;
  if (start === undefined) return text.indexOf(sought) + 1;
  return start < 1 ? 0 : text.indexOf(sought, start - 1) + 1;
}

/** Where `sought` last occurs within the first `searchLength` characters; 0 if it does not. */
export function lastPos(text: string, sought: string, searchLength?: number): Long;
export function lastPos(
  text: string | null,
  sought: string | null,
  searchLength?: number | null,
): Long | null;
export function lastPos(
  text: string | null,
  sought: string | null,
  searchLength?: number | null,
): Long | null {
  if (text === null || sought === null || searchLength === null) return null;
  const latest = (searchLength ?? text.length) - sought.length;
  return sought === "" || latest < 0 ? 0 : text.lastIndexOf(sought, latest) + 1;
}

/** The first `n` characters. */
export function left(text: string, n: number): string;
export function left(text: string | null, n: number | null): string | null;
export function left(text: string | null, n: number | null): string | null {
  if (text === null || n === null) return null;
  return n < 1 ? "" : text.slice(0, n);
}

/** The last `n` characters. */
export function right(text: string, n: number): string;
export function right(text: string | null, n: number | null): string | null;
export function right(text: string | null, n: number | null): string | null {
  if (text === null || n === null) return null;
  return n < 1 ? "" : text.slice(-n);
}

/** `length` characters from `start`, or all the rest. 0 counts as 1; any other place outside gives "". */
export function mid(text: string, start: number, length?: number): string;
export function mid(
  text: string | null,
  start: number | null,
  length?: number | null,
): string | null;
export function mid(
  text: string | null,
  start: number | null,
  length?: number | null,
): string | null {
  if (text === null || start === null || length === null) return null;
  if (start < 1) return start === 0 ? mid(text, 1, length) : "";
  if (length === undefined) return text.slice(start - 1);
  if (length === 1) return text.charAt(start - 1);
  return length < 1 ? "" : text.slice(start - 1, start - 1 + length);
}

/** The string with `n` characters from `start` replaced. A `start` past the end appends. */
export function replace(text: string, start: number, n: number, replacement: string): string;
export function replace(
  text: string | null,
  start: number | null,
  n: number | null,
  replacement: string | null,
): string | null;
export function replace(
  text: string | null,
  start: number | null,
  n: number | null,
  replacement: string | null,
): string | null {
  if (text === null || start === null || n === null || replacement === null) return null;
  if (start < 1 || n < 0) return "";
  return text.slice(0, start - 1) + replacement + text.slice(start - 1 + n);
}
