import {
  dec,
  PbDate,
  PbDateTime,
  PbTime,
  regionalSettings,
  string,
  type Decimal,
  type MaskDataType,
} from "@pb2ts/runtime-core";

/** The text that an EditMask shows once it has been given `text`. */
export function applyMask(text: string, mask: string, type: MaskDataType): string {
  if (mask === "") return text;
  if (type === "stringmask!") return fillStringMask(text, mask);
  if (type === "numericmask!" || type === "decimalmask!") {
    const number = maskedNumberIn(text, mask);
    return number ? (string(number, mask) ?? "") : "";
  }
  const moment = momentIn(text, mask, type);
  if (!moment)
    return fieldsOf(mask, type).pattern.replace(fieldLetters, (field) => "0".repeat(field.length));
  const value = type === "datemask!" ? moment.date : type === "timemask!" ? moment.time : moment;
  return string(value, mask) ?? "";
}

const placeholders: Record<string, RegExp> = {
  "#": /\d/,
  a: /[\p{L}\d]/u,
  x: /./s,
  "!": /./s,
  "^": /./s,
};

export function placeholderOf(symbol: string): RegExp | undefined {
  return placeholders[symbol.toLowerCase()];
}

/** Characters that a position does not accept are dropped, and punctuation is supplied. */
function fillStringMask(text: string, mask: string): string {
  let shown = "";
  let filled = 0;
  let next = 0;
  for (const symbol of mask) {
    const accepted = placeholderOf(symbol);
    if (!accepted) {
      if (text[next] === symbol) next++;
      shown += symbol;
      continue;
    }
    while (next < text.length && !accepted.test(text.charAt(next))) next++;
    if (next >= text.length) break;
    const character = text.charAt(next++);
    shown +=
      symbol === "!"
        ? character.toUpperCase()
        : symbol === "^"
          ? character.toLowerCase()
          : character;
    filled = shown.length;
  }
  return shown.length === mask.length && filled > 0 ? shown : shown.slice(0, filled);
}

/** The shown text without the mask's punctuation. */
export function unmaskedString(shown: string, mask: string): string {
  return mask === ""
    ? shown
    : shown.replace(/./gs, (character, index: number) =>
        placeholderOf(mask.charAt(index)) ? character : "",
      );
}

/** The text of a mask with a percent sign is the percentage. */
export function maskedNumberIn(text: string, mask: string): Decimal | undefined {
  const number = numberIn(text);
  return mask.includes("%") ? number?.times(dec("0.01")) : number;
}

export function numberIn(text: string): Decimal | undefined {
  const point = regionalSettings().decimalSeparator;
  const [whole = "", fraction = ""] = text.split(point).map((part) => part.replace(/\D/g, ""));
  if (whole + fraction === "") return undefined;
  return dec(`${/^\D*[-(]/.test(text) ? "-" : ""}${whole || "0"}${fraction && `.${fraction}`}`);
}

const fieldLetters = /y+|m+|d+|h+|s+|f+/g;
const monthNames = [
  "jan",
  "feb",
  "mar",
  "apr",
  "may",
  "jun",
  "jul",
  "aug",
  "sep",
  "oct",
  "nov",
  "dec",
];

/** The locale's short date, with every field at its full width. */
function shortDatePattern(): string {
  const sample = string(PbDate.of(2033, 11, 22) ?? null, "[shortdate]") ?? "";
  return sample
    .replace(/(20)?33/, "yyyy")
    .replace("11", "mm")
    .replace("22", "dd");
}

function fieldsOf(mask: string, type: MaskDataType): { pattern: string; fields: string[] } {
  const pattern = mask
    .toLowerCase()
    .replace(/\[(short)?date]/, () => shortDatePattern())
    .replace("[time]", "hh:mm:ss")
    .replace(/ ?am\/pm/, "");
  let clock = type === "timemask!";
  // "m" means minutes once the hours have gone by; "n" stands for that here.
  const fields = (pattern.match(fieldLetters) ?? []).map((field) => {
    clock ||= field.startsWith("h");
    return clock ? field.replaceAll("m", "n") : field;
  });
  return { pattern, fields };
}

/** A date or time mask whose fields are all digits of a fixed width, with `n` for minutes. */
export function fixedPatternOf(mask: string, type: MaskDataType): string | undefined {
  const { pattern, fields } = fieldsOf(mask, type);
  const fixed = fields.every((field) => /^(?:(.)\1|yyyy|f+)$/.test(field));
  if (!fixed || /am\/pm|a\/p|[[;]/i.test(mask.replace(/\[(short)?date]|\[time]/gi, "")))
    return undefined;
  let next = 0;
  return pattern.replace(fieldLetters, () => fields[next++] ?? "");
}

/** Reads a date or time in the order of a mask, with or without its punctuation, or as yyyy-mm-dd. */
export function momentIn(text: string, mask: string, type: MaskDataType): PbDateTime | undefined {
  const { fields } = fieldsOf(
    /^\d{4}-\d\d?-/.test(text) ? "yyyy-mm-dd hh:mm:ss.ffffff" : mask,
    type,
  );
  const parts = new Map<string, string>();
  let rest = text.toLowerCase();
  for (const field of fields) {
    const width = field.startsWith("y") ? Math.max(field.length, 4) : field.startsWith("f") ? 6 : 2;
    const found = new RegExp(`\\d{1,${width}}${field.startsWith("mmm") ? "|[a-z]{3,}" : ""}`).exec(
      rest,
    );
    if (!found) break;
    parts.set(field.charAt(0), found[0]);
    rest = rest.slice(found.index + found[0].length);
  }
  if (parts.size === 0) return undefined;
  const number = (letter: string, absent: number) => {
    const part = parts.get(letter);
    return part === undefined ? absent : monthNames.indexOf(part.slice(0, 3)) + 1 || Number(part);
  };
  const year = number("y", 1900);
  const century = (parts.get("y")?.length ?? 4) > 2 ? 0 : year < 50 ? 2000 : 1900;
  const hour = /[ap]m\s*$/.test(rest)
    ? (number("h", 0) % 12) + (rest.includes("pm") ? 12 : 0)
    : number("h", 0);
  const date = PbDate.of(century + year, number("m", 1), number("d", 1));
  const time = PbTime.of(
    hour,
    number("n", 0),
    number("s", 0),
    Number((parts.get("f") ?? "").padEnd(6, "0")),
  );
  return date && time && new PbDateTime(date, time);
}
