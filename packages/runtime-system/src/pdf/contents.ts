import { resolve } from "node:path";
import { type Maybe, NotImplementedError, valid } from "@pb2ts/runtime-core";
import { readablePath } from "../files/shipped-files.js";
import type { PDFContent } from "../generated/PDFContent.js";
import { PDFImageBase } from "../generated/PDFImage.base.js";
import { PDFImportContentBase } from "../generated/PDFImportContent.base.js";
import type { PDFModel } from "../generated/PDFModel.js";
import { PDFMultilineTextBase } from "../generated/PDFMultilineText.base.js";
import { PDFTextBase } from "../generated/PDFText.base.js";
import { copyOf } from "./copying.js";
import {
  type ImageItem,
  type Item,
  type Paragraphs,
  PDF_CODES,
  type TextItem,
} from "./messages.js";
import { PDFColor, PDFFont, PDFTextLayout } from "./styles.js";
import { linkMethods } from "./visible-content.js";

const white = () => Object.assign(new PDFColor(), { rgb: 0xff_ffff });

/** One line of text. */
export class PDFText extends PDFTextBase {
  override font: Maybe<PDFFont> = new PDFFont();
  override textColor: Maybe<PDFColor> = new PDFColor();
  override backColor: Maybe<PDFColor> = white();

  override clone(): PDFText {
    return copyOf(this);
  }
}

/** Text that wraps at its width, or else at the page's right margin. */
export class PDFMultilineText extends PDFMultilineTextBase {
  override font: Maybe<PDFFont> = new PDFFont();
  override textColor: Maybe<PDFColor> = new PDFColor();
  override backColor: Maybe<PDFColor> = white();
  override layout: Maybe<PDFTextLayout> = new PDFTextLayout();

  override clone(): PDFMultilineText {
    return copyOf(this);
  }
}

/** A PNG or JPEG file, which is read when the document is saved. */
export class PDFImage extends PDFImageBase {
  override clone(): PDFImage {
    return copyOf(this);
  }
}

/** A page of another PDF file, drawn inside a page. */
export class PDFImportContent extends PDFImportContentBase {
  override clone(): PDFImportContent {
    return copyOf(this);
  }
}

const fallbacks = new WeakMap<PDFModel, readonly string[]>();
const fallbacksOf = (text: PDFModel) => fallbacks.get(text) ?? [];

/**
 * The list of fallback fonts. It is kept, but fonts fall back as the `fonts` setting says.
 * @methodsOf PDFText PDFMultilineText
 * @stub
 */
export const fallbackMethods = {
  addFallbackFont(this: PDFModel, name: string | null): void {
    if (name !== null) fallbacks.set(this, [...fallbacksOf(this), name]);
  },

  getFallbackFont(this: PDFModel, index: number | null): string | null {
    return index === null ? null : (fallbacksOf(this)[index - 1] ?? "");
  },

  getFallbackFontCount(this: PDFModel): number {
    return fallbacksOf(this).length;
  },

  removeFallbackFont(this: PDFModel, font: number | string | null): number | null {
    if (font === null) return null;
    const names = fallbacksOf(this);
    const index = typeof font === "number" ? font - 1 : names.indexOf(font);
    if (names[index] === undefined) return PDF_CODES.general;
    fallbacks.set(this, names.toSpliced(index, 1));
    return 1;
  },

  removeAllFallbackFont(this: PDFModel): number {
    fallbacks.delete(this);
    return 1;
  },
};

Object.assign(PDFText.prototype, linkMethods, fallbackMethods);
Object.assign(PDFMultilineText.prototype, linkMethods, fallbackMethods);
Object.assign(PDFImage.prototype, linkMethods);

export const opacityOf = (transparency: number | null): number =>
  1 - Math.min(Math.max(transparency ?? 0, 0), 100) / 100;
const pathOf = (filename: string | null) => resolve(readablePath(filename ?? ""));

function paragraphsOf(layout: PDFTextLayout): Paragraphs {
  const name = (layout.alignment ?? "pdftextalignleft!").slice("pdftextalign".length, -1);
  return {
    alignment: name as Paragraphs["alignment"],
    lineSpacing: layout.lineSpacing ?? 100,
    firstLineIndent: layout.firstLineIndent ?? 0,
    leftIndent: layout.leftIndent ?? 0,
    rightIndent: layout.rightIndent ?? 0,
  };
}

export function textItem(text: PDFText | PDFMultilineText): TextItem {
  const { fontName, fontSize, bold, italic, underline } = valid(text.font);
  return {
    kind: "text",
    text: text.content ?? "",
    font: {
      name: fontName ?? "",
      size: fontSize ?? 0,
      bold: bold === true,
      italic: italic === true,
      underline: underline === true,
    },
    color: valid(text.textColor).rgb ?? 0,
    backColor: valid(text.backColor).rgb ?? 0,
    paragraphs: text instanceof PDFMultilineText ? paragraphsOf(valid(text.layout)) : undefined,
  };
}

export function imageItem({ fileName, fitMethod, transparency }: PDFImage): ImageItem {
  const fit = (fitMethod ?? "pdfimagefitmethod_meet!").slice("pdfimagefitmethod_".length, -1);
  const opacity = opacityOf(transparency);
  return { kind: "image", path: pathOf(fileName), fit: fit as ImageItem["fit"], opacity };
}

export function itemOf(content: PDFContent): Item {
  if (content instanceof PDFText || content instanceof PDFMultilineText) return textItem(content);
  if (content instanceof PDFImage) return imageItem(content);
  if (content instanceof PDFImportContent)
    return { kind: "page", path: pathOf(content.fileName), index: (content.sourceIndex ?? 1) - 1 };
  throw new NotImplementedError(`Saving a ${content.className()} in a PDF document`);
}
