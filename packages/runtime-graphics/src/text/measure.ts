import type { DisplayList, Font } from "../drawing/index.js";
import { fallbackTypeface, shippedTypeface, type Typeface } from "./typeface.js";

/** The width of one line of text in pixels. As in Windows' own drawing, nothing is kerned. */
export function textWidth(text: string, font: Font): number {
  const typeface = shippedTypeface(font);
  let width = 0;
  for (let at = 0; at < text.length; at++) {
    const codePoint = text.codePointAt(at) ?? 0;
    if (codePoint > 0xffff) at++;
    width +=
      typeface.advance(codePoint) ??
      fallbackTypeface(codePoint)?.advance(codePoint) ??
      typeface.missingAdvance;
  }
  return width * font.size;
}

/** How many of the text's code units fit in a width. Always at least one character. */
export function fittingLength(text: string, font: Font, width: number): number {
  let [length, used] = [0, 0];
  for (const character of text) {
    used += textWidth(character, font);
    if (used > width && length > 0) break;
    length += character.length;
  }
  return length;
}

/** Text that one font file draws, in one direction. */
export interface TextRun {
  readonly text: string;
  readonly typeface: Typeface;
  readonly rightToLeft: boolean;
}

const rightToLeftWords =
  /([\u0590-\u06ff\ufb1d-\ufdff\ufe70-\ufefc]+(?: +[\u0590-\u06ff\ufb1d-\ufdff\ufe70-\ufefc]+)*)/;

/** Parts text by the font that has its characters. Those that none has are added to `missing`. */
export function textRuns(text: string, font: Font, missing: Set<string>): TextRun[] {
  const own = shippedTypeface(font);
  if (/^[ -~]*$/.test(text)) return [{ text, typeface: own, rightToLeft: false }];
  return text.split(rightToLeftWords).flatMap((part, index) => {
    const rightToLeft = index % 2 === 1;
    const runs: { text: string; typeface: Typeface; rightToLeft: boolean }[] = [];
    for (const character of part) {
      const codePoint = character.codePointAt(0) ?? 0;
      const found = own.advance(codePoint) === undefined ? fallbackTypeface(codePoint) : own;
      if (!found) missing.add(character);
      const [typeface, last] = [found ?? own, runs.at(-1)];
      if (last?.typeface === typeface) last.text += character;
      else runs.push({ text: character, typeface, rightToLeft });
    }
    return rightToLeft ? runs.reverse() : runs;
  });
}

/** The font files that the text in a drawing needs. */
export function typefacesOf(items: DisplayList, found = new Set<Typeface>()): Set<Typeface> {
  for (const item of items) {
    if (item.kind === "group" || item.kind === "field") typefacesOf(item.items, found);
    if (item.kind !== "text") continue;
    const runs = item.lines.flatMap(({ text }) => textRuns(text, item.font, new Set()));
    for (const { typeface } of runs) found.add(typeface);
  }
  return found;
}
