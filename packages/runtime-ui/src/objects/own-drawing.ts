import { cssColor, svgElements, type DisplayList, type SvgElement } from "@pb2ts/runtime-graphics";
import type { ViewContext } from "./view-content.js";
import { viewIdOf } from "./view-ids.js";

/** The method of a control that draws itself, and gives that drawing when its window is printed. */
export const ownDrawing = Symbol("ownDrawing");

/** A control's drawing as the page takes it, with pictures by their addresses. */
export function drawingView(
  control: object,
  items: DisplayList,
  context: ViewContext,
): SvgElement[] {
  const idPrefix = `pb${viewIdOf(control)}-`;
  return svgElements(items, {
    idPrefix,
    color: cssColor,
    pictureUrl: (picture) => context.url(picture),
  });
}
