export interface Stretch {
  readonly bytes: Buffer;
  /** Whether these bytes are not UTF-8. */
  readonly stray: boolean;
}

/** One well-formed character outside ASCII, in bytes read as Latin-1. */
const sequence =
  /[\xc2-\xdf][\x80-\xbf]|(?:\xe0[\xa0-\xbf]|[\xe1-\xec\xee\xef][\x80-\xbf]|\xed[\x80-\x9f]|(?:\xf0[\x90-\xbf]|[\xf1-\xf3][\x80-\xbf]|\xf4[\x80-\x8f])[\x80-\xbf])[\x80-\xbf]/;
const sequenceOrByte = new RegExp(`(${sequence.source})|[\\x80-\\xff]`, "g");

/** Accented letters and typographic marks, which read as `Ã«` and `â€™` in Windows-1252. */
const westernSequence = /^(?:\xc3|\xe2[\x80\x82])/;

/**
 * Splits bytes that are not all UTF-8 into those that are and the strays, or gives nothing if they
 * are more likely to be in the code page throughout. Text in a double-byte code page is well-formed
 * here and there by chance, which Western text next to never is.
 */
export function mixedStretches(buffer: Buffer, isWestern: boolean): Stretch[] | undefined {
  const strays: { start: number; end: number }[] = [];
  let [wellFormed, strayBytes, hasWestern] = [0, 0, false];
  for (const { 1: character, index } of buffer.toString("latin1").matchAll(sequenceOrByte)) {
    if (character) {
      wellFormed += character.length;
      hasWestern ||= westernSequence.test(character);
      continue;
    }
    strayBytes++;
    const last = strays.at(-1);
    if (last?.end === index) last.end++;
    else strays.push({ start: index, end: index + 1 });
  }
  const isMixed = isWestern
    ? wellFormed >= 2 * strayBytes || (hasWestern && strays.every((s) => s.end - s.start <= 2))
    : wellFormed >= Math.max(12, 4 * strayBytes);
  if (!isMixed) return undefined;
  return strays.flatMap(({ start, end }, n) => [
    { bytes: buffer.subarray(strays[n - 1]?.end ?? 0, start), stray: false },
    { bytes: buffer.subarray(start, end), stray: true },
    ...(n === strays.length - 1 ? [{ bytes: buffer.subarray(end), stray: false }] : []),
  ]);
}
