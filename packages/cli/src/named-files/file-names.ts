import type { SourceObject, Span } from "@pb2ts/parser";

/** A place where a source names a file. */
export interface FileName {
  /** As written. `*` stands for what a script computes, as in `"flags\" + ls_land + ".png"`. */
  readonly name: string;
  /** It has spaces and no folder, so it may be a message such as "Cannot open app.ini". */
  readonly doubtful: boolean;
  readonly span: Span;
}

const pictures = "bmp|dib|rle|ico|cur|ani|gif|jpe?g|png|tiff?|wmf|emf|svg";
const others =
  "ini|cfg|conf|config|json|xml|xsd|xslt?|txt|csv|tsv|dat|dbf|sql|psr|rtf|docx?|dotx?|xls[xm]?|" +
  "xltx?|pdf|html?|css|js|hlp|chm|wav|mp3|avi|mp4|ttf|otf|zip";

const pictureName = new RegExp(`\\.(?:${pictures})$`, "i");

export function isPicture(name: string): boolean {
  return pictureName.test(name);
}

/** An extension where a name can end: with its string, or with its part of a DataWindow value. */
const extension = new RegExp(`\\.(?:${pictures}|${others})(?= *(?:~*["']|~+t|\\t)|/)`, "gi");
const longestName = 260;

/** The start of a name, sought backward. In a code table, a tab or a slash comes before it. */
const nameStart = /(?:^|["'\n\t]|~+[tn])(?!.*(?:["'\n\t]|~+[tn]))/s;
const computedStart = /["']([^"'\n]*)["'][ \t]*\+[^"'\n]+\+[ \t]*["']$/;
const fileProperty = /(?:name|icon|pointer|picture|file)\w*\s*(?:\[\d*\])?\s*=\s*\{?["']$/i;

/**
 * The files that an object's strings name, in scripts, properties and DataWindow definitions alike.
 * Names stand in Modify strings and expressions too, so this reads the text and not a tree.
 */
export function fileNamesIn({ text, kind }: SourceObject, comments: readonly Span[]): FileName[] {
  const found: FileName[] = [];
  let comment = 0;
  for (const { 0: ending, index } of text.matchAll(extension)) {
    while ((comments[comment]?.end ?? Infinity) <= index) comment++;
    if ((comments[comment]?.start ?? Infinity) <= index) continue;
    const end = index + ending.length;
    if (text[end] === "/" && kind !== "datawindow") continue;

    const from = Math.max(0, index - longestName);
    const opening = nameStart.exec(text.slice(from, index));
    if (!opening?.[0] || opening[0] === "\n") continue;
    let start = from + opening.index + opening[0].length;
    if (text[end] === "\t") start = Math.max(start, text.lastIndexOf("/", index) + 1);
    const written = text.slice(start, end).replaceAll(/~+/g, "~").trim();
    if (/[*?<>|=;]|.{2}:|^\w+:\/\/|%s/.test(written)) continue;

    const before = text.slice(Math.max(0, start - longestName), start);
    const name = /\+[\s&]*["']$/.test(before) ? withComputedStart(before, written) : written;
    if (/^\*?\.\w+$/.test(name)) continue;
    const doubtful = /[\s,]/.test(name) && !/\\/.test(name) && !fileProperty.test(before);
    found.push({ name, doubtful, span: { start, end } });
  }
  return found;
}

function withComputedStart(before: string, end: string): string {
  const start = computedStart.exec(before)?.[1] ?? "";
  return `${/^[^*?<>|=;,~]*$/.test(start) ? start : ""}*${end}`;
}
