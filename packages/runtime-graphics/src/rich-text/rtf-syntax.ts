import { decodeAnsi } from "@pb2ts/runtime-core";

export interface RtfWord {
  readonly word: string;
  readonly value: number | undefined;
}

export type RtfItem = string | RtfWord | RtfGroup;
export type RtfGroup = RtfItem[];

const token = /\\([a-z]+)(-?\d+)? ?|((?:\\'[\da-f]{2})+)|\\(.)|([{}])|([^\\{}\r\n]+)/gis;
const symbols: Readonly<Record<string, string>> = { "~": "\u00A0", _: "-", "-": "", "\r": "\n" };
/** Far more than any word processor writes, and far less than the stack can take. */
const deepestNesting = 200;

/** The outermost group, with escapes turned into text. Undefined for what is not RTF. */
export function parseRtf(rtf: string): RtfGroup | undefined {
  if (!/^\s*\{\\rtf/.test(rtf)) return undefined;
  const top: RtfGroup = [];
  const open = [top];
  // Each \u is followed by stand-ins for readers that lack Unicode, as many as \uc says.
  const standIns = [1];
  let toSkip = 0;
  for (const [, word, digits, hex, symbol, brace, plain] of rtf.matchAll(token)) {
    const group = open.at(-1) ?? top;
    const value = digits === undefined ? undefined : Number(digits);
    const skipped = toSkip;
    toSkip = 0;
    if (brace === "{") {
      const nested: RtfGroup = [];
      group.push(nested);
      standIns.push(standIns.at(-1) ?? 1);
      if (open.push(nested) > deepestNesting) return undefined;
    } else if (brace) {
      open.pop();
      standIns.pop();
      if (open.length === 1) break;
    } else if (word === "u") {
      group.push(String.fromCharCode(value ?? 0));
      toSkip = standIns.at(-1) ?? 1;
    } else if (word === "uc") standIns[standIns.length - 1] = value ?? 1;
    else if (word !== undefined || symbol === "*") group.push({ word: word ?? "*", value });
    else if (hex)
      group.push(decodeAnsi(Buffer.from(hex.replaceAll("\\'", ""), "hex").subarray(skipped)));
    else
      group.push(symbol === undefined ? (plain ?? "").slice(skipped) : (symbols[symbol] ?? symbol));
  }
  return top.find((item) => Array.isArray(item));
}

export function wordOf(item: RtfItem | undefined): RtfWord | undefined {
  return typeof item === "object" && !Array.isArray(item) ? item : undefined;
}

/** The first group directly inside that begins with the word, or with `\*` and the word. */
export function findGroup(group: RtfGroup, word: string): RtfGroup | undefined {
  return group
    .filter((item) => Array.isArray(item))
    .find((nested) => wordOf(nested[wordOf(nested[0])?.word === "*" ? 1 : 0])?.word === word);
}

export function groupText(group: RtfGroup, deep = false): string {
  return group
    .map((item) => {
      if (Array.isArray(item)) return deep ? groupText(item, deep) : "";
      return typeof item === "string" ? item : "";
    })
    .join("");
}

/** Text as RTF, in ASCII alone. */
export function escapeRtf(text: string): string {
  return text.replace(/[\\{}]|[^ -~]/g, (character) => {
    const code = character.charCodeAt(0);
    if (character === "\t") return "\\tab ";
    if (character === "\f") return "\\page ";
    return "\\{}".includes(character) ? `\\${character}` : `\\u${(code << 16) >> 16}?`;
  });
}

export function sourceOf(item: RtfItem): string {
  if (typeof item === "string") return escapeRtf(item);
  if (Array.isArray(item)) return `{${item.map(sourceOf).join("")}}`;
  return item.word === "*" ? "\\*" : `\\${item.word}${item.value ?? ""} `;
}
