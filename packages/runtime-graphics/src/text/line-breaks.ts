import type { Font, TextLine } from "../drawing/index.js";
import { lineBreakLibrary } from "../platform/libraries.js";
import { fittingLength, textWidth } from "./measure.js";
import { shownSymbols } from "./symbols.js";

const tabStop = 8;
const unprintable = /\p{Cc}/u;

/**
 * Text as the lines that show it. They end at its line ends and, given a width, where Unicode allows
 * a break. A word that is too long for a line is cut. Tabs become spaces.
 */
export function textLines(text: string, font: Font, width = Infinity): TextLine[] {
  const shown = font.symbols ? shownSymbols(font.symbols, text) : text;
  if (!unprintable.test(shown)) return paragraphLines(shown, font, width);
  return shown.split(/\r\n|[\r\n]/).flatMap((part) => paragraphLines(printable(part), font, width));
}

/** Text in one line, however long, with a space for each line end. */
export function singleLine(text: string, font: Font): TextLine[] {
  return textLines(text.replace(/\r\n|[\r\n]/g, " "), font);
}

/** Text in one line that ends in an ellipsis if the width is too small for it. */
export function shortenedLine(text: string, font: Font, width: number): TextLine[] {
  return singleLine(text, font).map((line) => {
    if (line.width <= width) return line;
    const length = fittingLength(line.text, font, width - textWidth("…", font));
    return measured(`${line.text.slice(0, length).trimEnd()}…`, font);
  });
}

/** The pieces of a paragraph that a line may end after, each with the spaces that follow it. */
export function unbrokenPieces(paragraph: string): string[] {
  const { LineBreaker } = lineBreakLibrary();
  return Array.from(new LineBreaker(paragraph), (piece) => piece.substring);
}

function printable(paragraph: string): string {
  const [first = "", ...rest] = paragraph.split("\t").map((part) => part.replace(/\p{Cc}/gu, ""));
  return rest.reduce(
    (line, part) => line + " ".repeat(tabStop - (line.length % tabStop)) + part,
    first,
  );
}

const measured = (text: string, font: Font): TextLine => ({ text, width: textWidth(text, font) });

function paragraphLines(paragraph: string, font: Font, width: number): TextLine[] {
  const whole = measured(paragraph, font);
  if (whole.width <= width) return [whole];
  const lines: TextLine[] = [];
  let [line, used] = ["", 0];
  const endLine = (text: string): void => {
    lines.push({ ...measured(text.trimEnd(), font), wrapped: true });
    [line, used] = ["", 0];
  };
  for (let piece of unbrokenPieces(paragraph)) {
    const word = piece.trimEnd();
    if (line && word && used + textWidth(word, font) > width) endLine(line);
    for (let left = word.length; ;) {
      const length = fittingLength(piece, font, width);
      if (length >= left) break;
      endLine(piece.slice(0, length));
      [piece, left] = [piece.slice(length), left - length];
    }
    line += piece;
    used += textWidth(piece, font);
  }
  return [...lines, measured(line.trimEnd(), font)];
}
