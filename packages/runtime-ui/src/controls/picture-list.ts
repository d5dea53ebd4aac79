import type { Integer, Long, PbArray } from "@pb2ts/runtime-core";
import { colorOf, type Color } from "@pb2ts/runtime-graphics";
import { hiddenState } from "../objects/hidden-state.js";
import type { ViewContext } from "../objects/view-content.js";
import type { PictureView } from "../protocol/index.js";

type PaintedNames = PbArray<string | null>;

/** A control's pictures start as the painted names. Later changes do not reach that array. */
const picturesOf = hiddenState((painted: PaintedNames) => [...painted]);

/** The colour that a PictureMaskColor makes transparent. */
export function maskOf(color: number | null | undefined): Color | undefined {
  const mask = colorOf(color ?? -1);
  // Bitmaps were painted on the button face of their day.
  return mask === "button-face" ? "#c0c0c0" : mask;
}

/** The picture at an index, from 1. */
export function pictureAt(
  context: ViewContext,
  painted: PaintedNames,
  index: number | null,
  maskColor: number | null | undefined,
  iconSize = 16,
): PictureView | undefined {
  const name = picturesOf(painted)[(index ?? 0) - 1];
  return context.picture(name, { mask: maskOf(maskColor), iconSize });
}

export function addPicture(painted: PaintedNames, name: string | null): Integer | null {
  if (name === null) return null;
  return name === "" ? -1 : picturesOf(painted).push(name);
}

export function deletePicture(painted: PaintedNames, index: Long | null): Integer | null {
  if (index === null) return null;
  return index >= 1 && picturesOf(painted).splice(index - 1, 1).length > 0 ? 1 : -1;
}

export function deletePictures(painted: PaintedNames): Integer {
  picturesOf(painted).length = 0;
  return 1;
}

const overlaysOf = hiddenState((_control: object): number[] => []);

/** The index of the picture that an overlay is. */
export function overlayPicture(control: object, overlay: number | null): number {
  return overlaysOf(control)[(overlay ?? 0) - 1] ?? 0;
}

/** An overlay replaces an earlier one or follows the last: the list has no gaps. */
export function setOverlay(
  control: object,
  overlay: Long | null,
  picture: Long | null,
): Integer | null {
  if (overlay === null || picture === null) return null;
  const overlays = overlaysOf(control);
  if (overlay < 1 || overlay > overlays.length + 1) return -1;
  overlays[overlay - 1] = picture;
  return 1;
}
