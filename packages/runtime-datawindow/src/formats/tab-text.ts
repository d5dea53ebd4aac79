// PowerBuilder's tab-separated text. No CSV library reads it: a quote inside a field is not doubled,
// and a field that only begins with a quote is written with three and never closed.

/** Lines of fields. An empty line has one empty field. */
export type Records = readonly (readonly string[])[];

export function quoted(text: string, quote = '"'): string {
  return quote === "" ? text : quote + text.replaceAll(quote, () => quote + quote) + quote;
}

const BREAK = /[\t\r\n]/;

function tripled(text: string): string {
  if (BREAK.test(text)) return quoted(text);
  if (!text.startsWith('"')) return text;
  return text.length > 1 && text.endsWith('"') ? `""${text}""` : `""${text}`;
}

function lines(records: Records, field: (text: string) => string): string {
  return records.map((record) => `${record.map(field).join("\t")}\r\n`).join("");
}

export function writeTabText(records: Records): string {
  const text = lines(records, tripled);
  if (!text.includes('"""')) return text;
  // PowerBuilder's quoting is ambiguous for a few values; CSV's quoting, which it reads too, is not.
  const back = readTabText(text);
  const intact = records.every((record, row) =>
    record.every((field, at) => field === back[row]?.[at]),
  );
  return intact
    ? text
    : lines(records, (field) => (/^"|[\t\r\n]/.test(field) ? quoted(field) : field));
}

/** Where a field that is quoted as in CSV ends; -1 when the quote at `start` opens no such field. */
function quotedEnd(text: string, start: number): number {
  let at = text.indexOf('"', start + 1);
  while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  return at >= 0 && (at + 1 === text.length || BREAK.test(text.charAt(at + 1))) ? at + 1 : -1;
}

function untripled(field: string): string {
  if (!field.startsWith('"""')) return field;
  return field.length >= 6 && field.endsWith('"""') ? field.slice(2, -2) : field.slice(2);
}

/**
 * Whether two quotes only seem to enclose a field, as with `"Big Al` and a later `Pipe 5"`: read with
 * no quoting, every line between them is a whole record.
 */
function areStray(
  text: string,
  lineStart: number,
  end: number,
  fieldsBefore: number,
  width: number,
): boolean {
  const lineEnd = /[\r\n]|$/g;
  lineEnd.lastIndex = end;
  const stop = lineEnd.exec(text)?.index ?? text.length;
  const fieldsIn = (line: string) => line.split("\t").length;
  const counts = text
    .slice(lineStart, stop)
    .split(/[\r\n]+/)
    .map(fieldsIn);
  const [count = 0] = counts;
  if (count < 2 || counts.some((each) => each !== count)) return false;
  return (
    count === width ||
    (counts.length > 1 && count >= fieldsBefore + fieldsIn(text.slice(end, stop)))
  );
}

/** `width` is the number of fields that a line should have. With it, stray quotes are kept as text. */
export function readTabText(text: string, width?: number): Records {
  const records: string[][] = [];
  const nextBreak = /[\t\r\n]|$/g;
  for (let at = 0; at < text.length;) {
    const record: string[] = [];
    const lineStart = at;
    do {
      let end = text[at] === '"' ? quotedEnd(text, at) : -1;
      if (end >= 0 && width !== undefined && BREAK.test(text.slice(at, end))) {
        if (areStray(text, lineStart, end, record.length, records.at(-1)?.length ?? width))
          end = -1;
      }
      if (end >= 0) {
        record.push(text.slice(at + 1, end - 1).replaceAll('""', '"'));
      } else {
        nextBreak.lastIndex = at;
        end = nextBreak.exec(text)?.index ?? text.length;
        record.push(untripled(text.slice(at, end)));
      }
      at = end + 1;
    } while (text[at - 1] === "\t");
    if (text[at - 1] === "\r" && text[at] === "\n") at++;
    records.push(record);
  }
  return records;
}
