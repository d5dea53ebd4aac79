import type { ConvertType, Integer, Long, Pointer } from "@pb2ts/runtime-core";
import { powerBuilderUnits } from "@pb2ts/runtime-graphics";
import { currentHost } from "../host/current-host.js";

function scaleOf(type: ConvertType): number {
  return 1 / (type.startsWith("x") ? powerBuilderUnits.x : powerBuilderUnits.y);
}

/** Converts pixels to PowerBuilder units, at 96 dots an inch. */
export function pixelsToUnits(pixels: Long, type: ConvertType): Integer;
export function pixelsToUnits(pixels: Long | null, type: ConvertType | null): Integer | null;
export function pixelsToUnits(pixels: Long | null, type: ConvertType | null): Integer | null {
  return pixels === null || type === null ? null : Math.round(pixels * scaleOf(type));
}

/** Converts PowerBuilder units to pixels, at 96 dots an inch. */
export function unitsToPixels(units: Long, type: ConvertType): Integer;
export function unitsToPixels(units: Long | null, type: ConvertType | null): Integer | null;
export function unitsToPixels(units: Long | null, type: ConvertType | null): Integer | null {
  return units === null || type === null ? null : Math.round(units / scaleOf(type));
}

let pointer: Pointer = "arrow!";
/** The same, or the name of a file. */
let pointerShape = "";
let theme = "";

/** Sets the pointer's shape until the script ends, and returns the shape that it had. */
export function setPointer(shape: string): Pointer;
export function setPointer(shape: string | null): Pointer | null;
export function setPointer(shape: string | null): Pointer | null {
  if (shape === null) return null;
  const previous = pointer;
  if (isStockPointer(shape)) pointer = shape;
  pointerShape = shape;
  return previous;
}

function isStockPointer(shape: string): shape is Pointer {
  return /^[a-z]+!$/.test(shape);
}

export function restorePointer(): void {
  pointer = "arrow!";
  pointerShape = "";
}

/** What SetPointer has been given since the program last waited. */
export function scriptPointer(): string {
  return pointerShape;
}

/**
 * Records the theme, by name or by path. The page keeps its own.
 * @stub
 */
export function applyTheme(name: string): Integer;
export function applyTheme(name: string | null): Integer | null;
export function applyTheme(name: string | null): Integer | null {
  if (name === null) return null;
  theme = name;
  return 1;
}

/** The theme that was applied, or "". */
export function getTheme(fullPath?: boolean): string;
export function getTheme(fullPath?: boolean | null): string | null;
export function getTheme(fullPath: boolean | null = false): string | null {
  if (fullPath === null) return null;
  return fullPath ? theme : theme.replace(/^.*[\\/]/, "");
}

/** Beeps, ten times at most. */
export function beep(count: Long): Integer;
export function beep(count: Long | null): Integer | null;
export function beep(count: Long | null): Integer | null {
  if (count === null) return null;
  for (let left = Math.min(count, 10); left > 0; left--) currentHost().beep();
  return 1;
}

/** Returns the clipboard's text, and then replaces it if `text` is given. */
export function clipboard(text?: string): string;
export function clipboard(text?: string | null): string | null;
export function clipboard(text?: string | null): string | null {
  if (text === null) return null;
  const host = currentHost();
  if (text === undefined) host.display?.wantClipboard();
  const previous = host.clipboard;
  if (text !== undefined) host.clipboard = text;
  return previous;
}
