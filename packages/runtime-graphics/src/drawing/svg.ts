// A display list as SVG elements. They are plain data, so that the page and the file writer share them.
import type { Color } from "./colors.js";
import type {
  DisplayItem,
  DisplayList,
  Fill,
  Painted,
  Picture,
  Rectangle,
  Stroke,
  TextItem,
} from "./display-list.js";
import { families } from "./font.js";
import {
  boundsOf,
  centreOf,
  dashesOf,
  gradientEnds,
  hatchLines,
  hatchSpacing,
  overflows,
  placedLines,
} from "./geometry.js";

export type SvgAttributes = Readonly<Record<string, string | number | undefined>>;

export interface SvgElement {
  readonly tag: string;
  readonly attributes: SvgAttributes;
  readonly children: readonly (SvgElement | string)[];
}

export interface SvgOptions {
  /** Starts each id, since several drawings may share a document. */
  readonly idPrefix: string;
  /** `hexOf` for a file, or `cssColor` for a page with a theme. */
  color(color: Color): string;
  pictureUrl(picture: Picture): string;
}

export function svgElement(
  tag: string,
  attributes: SvgAttributes,
  children: SvgElement["children"] = [],
): SvgElement {
  return { tag, attributes, children };
}

/** The content of an `svg` element that draws the items. */
export function svgElements(items: DisplayList, options: SvgOptions): SvgElement[] {
  const drawing = new SvgDrawing(options);
  const elements = items.map((item) => drawing.element(item));
  const { definitions } = drawing;
  return definitions.length > 0 ? [svgElement("defs", {}, definitions), ...elements] : elements;
}

const place = ({ x, y, width, height }: Rectangle): SvgAttributes => ({ x, y, width, height });

class SvgDrawing {
  readonly definitions: SvgElement[] = [];

  constructor(private readonly options: SvgOptions) {}

  element(item: DisplayItem): SvgElement {
    switch (item.kind) {
      case "box": {
        const corners = { rx: item.radius?.x, ry: item.radius?.y };
        return svgElement("rect", { ...place(item), ...corners, ...this.#paint(item, item) });
      }
      case "ellipse": {
        const { x: cx, y: cy } = centreOf(item);
        const outline = { cx, cy, rx: item.width / 2, ry: item.height / 2 };
        return svgElement("ellipse", { ...outline, ...this.#paint(item, item) });
      }
      case "line": {
        const { x1, y1, x2, y2 } = item;
        return svgElement("line", { x1, y1, x2, y2, ...this.#stroke(item.stroke) });
      }
      case "path":
        return svgElement(item.closed || item.fill ? "polygon" : "polyline", {
          points: item.points.map(({ x, y }) => `${x.toFixed(2)},${y.toFixed(2)}`).join(" "),
          "stroke-linejoin": "round",
          ...this.#paint(item, boundsOf(item)),
        });
      case "text":
        return this.#text(item);
      case "picture":
        return svgElement("image", {
          ...place(item),
          href: this.options.pictureUrl(item.picture),
          preserveAspectRatio: "none",
          opacity: item.opacity,
        });
      case "group": {
        const { x, y, scale = 1, stretch = 1 } = item;
        const transform = `translate(${x} ${y}) scale(${scale} ${scale * stretch})`;
        const group = svgElement("g", { transform }, this.#elements(item.items));
        return item.clip ? svgElement("g", this.#clip({ ...item, ...item.clip }), [group]) : group;
      }
      case "field": {
        const marks = { "data-pb": item.name.toLowerCase(), "data-row": item.row };
        return svgElement("g", marks, this.#elements(item.items));
      }
    }
  }

  #elements(items: DisplayList): SvgElement[] {
    return items.map((item) => this.element(item));
  }

  #text(item: TextItem): SvgElement {
    const { font } = item;
    const decoration = [font.underline && "underline", font.strikeThrough && "line-through"];
    const lines = placedLines(item).map(({ x, y, text, wordSpacing }) =>
      svgElement("text", { x, y, "word-spacing": wordSpacing || undefined }, [text]),
    );
    const style = {
      "font-family": families[font.family].css,
      "font-size": font.size,
      "font-weight": font.bold ? "bold" : undefined,
      "font-style": font.italic ? "italic" : undefined,
      "text-decoration": decoration.filter(Boolean).join(" ") || undefined,
      fill: this.options.color(item.color),
      transform: item.angle ? `rotate(${-item.angle} ${item.x} ${item.y})` : undefined,
    };
    return svgElement("g", { ...style, ...(overflows(item) && this.#clip(item)) }, lines);
  }

  #paint({ fill, stroke, opacity }: Painted, bounds: Rectangle): SvgAttributes {
    const inside = { fill: fill ? this.#fill(fill, bounds) : "none", "fill-opacity": opacity };
    return stroke ? { ...inside, ...this.#stroke(stroke) } : inside;
  }

  #stroke(stroke: Stroke): SvgAttributes {
    return {
      stroke: this.options.color(stroke.color),
      "stroke-width": stroke.width,
      "stroke-dasharray": dashesOf(stroke).join(" ") || undefined,
    };
  }

  #fill(fill: Fill, bounds: Rectangle): string {
    if (typeof fill === "string") return this.options.color(fill);
    if (fill.kind === "hatch") {
      const tile = { x: 0, y: 0, width: hatchSpacing, height: hatchSpacing };
      const stroke = { color: fill.color, width: 1 };
      return this.#define("pattern", { ...tile, patternUnits: "userSpaceOnUse" }, [
        this.element({ kind: "box", ...tile, fill: fill.background }),
        ...hatchLines(fill, tile).map(([x1, y1, x2, y2]) =>
          this.element({ kind: "line", x1, y1, x2, y2, stroke }),
        ),
      ]);
    }
    const stops = [fill.from, fill.to].map((color, offset) =>
      svgElement("stop", { offset, "stop-color": this.options.color(color) }),
    );
    if (fill.direction === "radial") return this.#define("radialGradient", {}, stops);
    const [from, to] = gradientEnds(fill.direction, bounds);
    const ends = { x1: from.x, y1: from.y, x2: to.x, y2: to.y };
    return this.#define("linearGradient", { ...ends, gradientUnits: "userSpaceOnUse" }, stops);
  }

  #clip(rectangle: Rectangle): SvgAttributes {
    return { "clip-path": this.#define("clipPath", {}, [svgElement("rect", place(rectangle))]) };
  }

  #define(tag: string, attributes: SvgAttributes, children: SvgElement[]): string {
    const id = `${this.options.idPrefix}${this.definitions.length}`;
    this.definitions.push(svgElement(tag, { id, ...attributes }, children));
    return `url(#${id})`;
  }
}
