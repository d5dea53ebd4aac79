import type { DisplayList, Page, Point } from "../drawing/index.js";

interface Piece extends Point {
  readonly text: string;
  readonly height: number;
}

/** A page's text from the top. Tabs separate the pieces that stand side by side. */
export function pageText(page: Page): string {
  if (page.text !== undefined) return page.text;
  const lines: Piece[][] = [];
  for (const piece of [...pieces(page.items, 0, 0, 1)].sort((a, b) => a.y - b.y)) {
    const line = lines.at(-1);
    if (line?.[0] && piece.y - line[0].y < line[0].height / 2) line.push(piece);
    else lines.push([piece]);
  }
  const joined = (line: Piece[]): string =>
    line
      .sort((a, b) => a.x - b.x)
      .map(({ text }) => text)
      .join("\t");
  return lines.map(joined).join("\n");
}

function* pieces(items: DisplayList, left: number, top: number, scale: number): Generator<Piece> {
  for (const item of items) {
    if (item.kind === "field") yield* pieces(item.items, left, top, scale);
    if (item.kind !== "group" && item.kind !== "text") continue;
    const [x, y] = [left + item.x * scale, top + item.y * scale];
    if (item.kind === "group") yield* pieces(item.items, x, y, scale * (item.scale ?? 1));
    else {
      const height = item.font.lineHeight * scale;
      for (const [n, { text }] of item.lines.entries())
        yield { x, y: y + n * height, text, height };
    }
  }
}
