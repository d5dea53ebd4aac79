import type { Picture, PictureOptions } from "@pb2ts/runtime-graphics";
import type { ControlContent, ControlFrame, PictureView, ViewId } from "../protocol/index.js";
import type { WindowObject } from "./window-object.js";

/** The method that tells what a control shows. It runs no script and changes nothing. */
export const viewContent = Symbol("viewContent");

/** A control's own view, with any parts of the usual frame that it replaces. */
export type Content<View extends ControlContent> = View & Partial<ControlFrame>;

export interface ViewContext {
  /** The address at which the page finds a picture. */
  url(picture: Picture): string;
  /** The same for any other file, where there is a page. */
  publish?(bytes: Uint8Array, mediaType: string): string;
  /** A picture file or a stock picture. Undefined for one that is missing. */
  picture(name: string | null | undefined, options?: PictureOptions): PictureView | undefined;
  /** Puts the visible ones among these controls on the screen too. */
  controls(controls: readonly WindowObject[]): ViewId[];
}

/** Stands for something that the page has no need to tell from false. */
export function flag(value: unknown): true | undefined {
  return value ? true : undefined;
}
