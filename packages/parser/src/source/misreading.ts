const outsideAscii = /[^\0-\x7f]/g;
const symbol = /[^\0-\x7f\p{L}]/u;

/** Fewer than three different characters are a ruled line, or a word such as "préféré". */
const isVaried = (run: string) => new Set(run.match(outsideAscii)).size > 2;

const signs: readonly [pattern: RegExp, confirms: (run: string) => boolean][] = [
  // Western text has an accented letter here and there. Greek or Cyrillic has whole words of them.
  [/[^\0-\x7f]{4,100}/g, isVaried],
  // In Big5, Shift JIS and GBK, every second byte can be ASCII.
  [/(?:[^\0-\x7f][^\0-?]){3,100}/g, (run) => isVaried(run) && symbol.test(run)],
  // Polish and Slovak letters become symbols in the middle of words.
  [/(?<=[a-z])[\u00b9\u00b3\u00bf\u00be\u0178]{1,3}(?=[a-z\u00e0-\u00ff])/g, () => true],
];

/** Where text that was read as Windows-1252 shows signs of being in another code page. */
export function findMisreading(text: string): number | undefined {
  for (const [pattern, confirms] of signs) {
    for (const match of text.matchAll(pattern)) if (confirms(match[0])) return match.index;
  }
  return undefined;
}
