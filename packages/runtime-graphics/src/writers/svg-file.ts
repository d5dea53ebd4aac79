import {
  hexOf,
  svgElement,
  svgElements,
  type DisplayItem,
  type Page,
  type SvgElement,
} from "../drawing/index.js";

const gap = 16;

/** An SVG file of the pages, one below the other. Text stays text, and pictures are inside it. */
export function writeSvg(pages: readonly Page[]): string {
  let [width, y] = [0, 0];
  const sheets = pages.map((page): DisplayItem => {
    const clip = { width: page.width, height: page.height };
    const paper: DisplayItem = { kind: "box", x: 0, y: 0, ...clip, fill: "#ffffff" };
    const sheet: DisplayItem = { kind: "group", x: 0, y, clip, items: [paper, ...page.items] };
    [width, y] = [Math.max(width, page.width), y + page.height + gap];
    return sheet;
  });
  const height = Math.max(0, y - gap);
  const content = svgElements(sheets, {
    idPrefix: "d",
    color: hexOf,
    pictureUrl: ({ type, bytes }) => `data:${type};base64,${Buffer.from(bytes).toString("base64")}`,
  });
  const attributes = {
    xmlns: "http://www.w3.org/2000/svg",
    width,
    height,
    viewBox: `0 0 ${rounded(width)} ${rounded(height)}`,
    "xml:space": "preserve",
    style: "font-kerning: none; white-space: pre",
  };
  return `<?xml version="1.0" encoding="UTF-8"?>\n${markup(svgElement("svg", attributes, content))}\n`;
}

const rounded = (value: number): number => Math.round(value * 100) / 100;

function markup(node: SvgElement | string): string {
  if (typeof node === "string") return escaped(node);
  const attributes = Object.entries(node.attributes).map(([name, value]) =>
    value === undefined
      ? ""
      : ` ${name}="${typeof value === "number" ? rounded(value) : escaped(value)}"`,
  );
  const start = `<${node.tag}${attributes.join("")}`;
  if (node.children.length === 0) return `${start}/>`;
  return `${start}>${node.children.map(markup).join(node.tag === "text" ? "" : "\n")}</${node.tag}>`;
}

function escaped(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, "\ufffd")
    .replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);
}
