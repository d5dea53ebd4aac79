import { createHash } from "node:crypto";
import {
  cssColor,
  type DisplayList,
  type Fill,
  type Picture,
  type SvgElement,
  svgElements,
} from "@pb2ts/runtime-graphics";
import type { ViewContext } from "../../objects/view-content.js";
import type { CellLook } from "../../protocol/datawindow.js";

/** A CSS background. A hatch is left to a drawing. */
export function backgroundOf(fill: Fill): string {
  if (typeof fill === "string") return cssColor(fill);
  if (fill.kind === "hatch") return cssColor(fill.background ?? fill.color);
  const stops = `${cssColor(fill.from)}, ${cssColor(fill.to)}`;
  return fill.direction === "radial"
    ? `radial-gradient(${stops})`
    : `linear-gradient(${fill.direction + 90}deg, ${stops})`;
}

const withoutBytes = (key: string, value: unknown) =>
  key === "picture" ? (value as Picture).id : value;

/** The looks and drawings of one view. Each is sent once, under a digest, however many rows have it. */
export class Palette {
  readonly looks: Record<string, CellLook> = {};
  readonly drawings: Record<string, readonly SvgElement[]> = {};
  readonly #keys = new Map<string, string>();

  constructor(private readonly context: ViewContext) {}

  look(look: CellLook): string {
    const key = this.#keyOf(JSON.stringify(look));
    this.looks[key] ??= look;
    return key;
  }

  drawing(items: DisplayList): string | undefined {
    if (items.length === 0) return undefined;
    const key = this.#keyOf(JSON.stringify(items, withoutBytes));
    this.drawings[key] ??= svgElements(items, {
      idPrefix: `${key}-`,
      color: cssColor,
      pictureUrl: (picture) => this.context.url(picture),
    });
    return key;
  }

  #keyOf(content: string): string {
    let key = this.#keys.get(content);
    if (!key)
      this.#keys.set(
        content,
        (key = `k${createHash("sha256").update(content).digest("hex").slice(0, 10)}`),
      );
    return key;
  }
}
