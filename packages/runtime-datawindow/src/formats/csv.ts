import { csvLibrary } from "./libraries.js";
import { quoted, type Records } from "./tab-text.js";

export function writeCsv(records: Records): string {
  const field = (text: string) => (/[",\r\n]/.test(text) ? quoted(text) : text);
  return records.map((record) => `${record.map(field).join(",")}\r\n`).join("");
}

function parse(text: string, delimiter: string, limit?: number): Records | undefined {
  const library = csvLibrary();
  try {
    return library.parse(text, {
      delimiter,
      record_delimiter: ["\r\n", "\n", "\r"],
      relax_quotes: true,
      relax_column_count: true,
      ...(limit === undefined ? {} : { to: limit }),
    });
  } catch (error) {
    if (error instanceof library.CsvError) return undefined;
    throw error;
  }
}

const SAMPLE_LINES = 10;

/** Excel writes semicolons where the comma is the decimal mark. Only an exact fit counts as that. */
function separatorOf(text: string, width: number): string {
  if (width < 2 || !/[;\t]/.test(text)) return ",";
  const [best = ","] = [",", ";", "\t"]
    .map((separator) => {
      const lines = parse(text.slice(0, 1 << 16), separator, SAMPLE_LINES) ?? [];
      return {
        separator,
        fit: lines.filter(({ length }) => length === width).length / (lines.length || 1),
      };
    })
    .toSorted((a, b) => b.fit - a.fit)
    .map(({ separator }) => separator);
  return best;
}

/** `width` is the number of fields that a line should have. Undefined when a quote is never closed. */
export function readCsv(text: string, width: number): Records | undefined {
  const declared = /^"?sep=(.)"?(?:\r\n?|\n)/i.exec(text);
  if (declared?.[1]) return parse(text.slice(declared[0].length), declared[1]);
  return parse(text, separatorOf(text, width));
}
