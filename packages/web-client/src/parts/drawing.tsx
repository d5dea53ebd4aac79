import {
  cssColor,
  svgElements,
  type DisplayList,
  type Picture,
  type SvgElement,
} from "@pb2ts/runtime-graphics/drawing";
import { h, type ComponentChild } from "preact";

export function nodeOf(element: SvgElement | string): ComponentChild {
  if (typeof element === "string") return element;
  return h(element.tag, { ...element.attributes }, element.children.map(nodeOf));
}

/** The content of an `svg` element. `idPrefix` is unique to the drawing. */
export function drawn(
  items: DisplayList,
  idPrefix: string,
  pictureUrl: (picture: Picture) => string = () => "",
): ComponentChild[] {
  return svgElements(items, { idPrefix, color: cssColor, pictureUrl }).map(nodeOf);
}
