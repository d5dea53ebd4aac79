import { paragraphsOf, textOf, type CharacterFormat, type Glyph } from "./glyphs.js";

const tags = { bold: "b", italic: "i", underline: "u", strikeout: "s" } as const;

function escapeHtml(text: string): string {
  return text.replace(/[^ -~]|[<>&"']/gu, (character) => `&#${character.codePointAt(0)};`);
}

function styled(text: string, format: CharacterFormat): string {
  const color = [0, 8, 16].map((shift) => (format.color >> shift) & 255).join();
  const font = format.font.replace(/[^\p{L}\p{N} -]/gu, "");
  const style = `font-family:'${font}';font-size:${format.size}pt;color:rgb(${color})`;
  return (["bold", "italic", "underline", "strikeout"] as const)
    .filter((name) => format[name])
    .reduce(
      (inner, name) => `<${tags[name]}>${inner}</${tags[name]}>`,
      `<span style="${escapeHtml(style)}">${escapeHtml(text)}</span>`,
    );
}

/** A page in ASCII alone, with a paragraph for each paragraph or table cell, and no pictures. */
export function writeHtml(glyphs: readonly Glyph[], dataOf: (field: string) => string): string {
  const paragraphs = paragraphsOf(glyphs).map((paragraph) => {
    const runs: Glyph[][] = [];
    for (const glyph of paragraph.filter(({ character }) => character !== "\n")) {
      const run = runs.at(-1);
      if (JSON.stringify(run?.[0]?.format) === JSON.stringify(glyph.format)) run?.push(glyph);
      else runs.push([glyph]);
    }
    const html = runs.map((run) => styled(textOf(run, dataOf), (run[0] as Glyph).format)).join("");
    const alignment = paragraph.at(-1)?.paragraph.alignment.slice(0, -1);
    return `<p style="margin:0;white-space:pre-wrap;text-align:${alignment}">${html || "<br>"}</p>`;
  });
  return ["<!DOCTYPE html>", "<html><body>", ...paragraphs, "</body></html>", ""].join("\r\n");
}
