import { Reader } from "./grammar/reader.js";
import { statements } from "./grammar/statements.js";
import { SqlFault, tokenize } from "./lexer.js";
import type { SourceDialect, Statement } from "./tree.js";

export type ParsedSql =
  | {
      readonly statements: readonly Statement[];
      /** What standard SQL lacks, such as `TOP`, `(+)` and `NVL()`. */
      readonly constructs: readonly string[];
      readonly fault?: undefined;
    }
  | {
      readonly statements?: undefined;
      readonly constructs?: undefined;
      readonly fault: { readonly message: string; readonly offset: number };
    };

/**
 * Parses SQL. One grammar takes the constructs of every dialect; `dialect` decides the few that
 * mean different things, such as a backslash in a string. It never throws.
 */
export function parseSql(text: string, dialect?: SourceDialect): ParsedSql {
  try {
    const reader = new Reader(text, dialect);
    return { statements: statements(reader), constructs: [...reader.constructs] };
  } catch (error) {
    if (!(error instanceof SqlFault)) throw error;
    return { fault: { message: error.message, offset: error.offset } };
  }
}

/**
 * The text between a statement's parameters, with no `//` comments, which are PowerBuilder's own.
 * Text that cannot be divided into tokens is one part.
 */
export function splitAtParameters(text: string, dialect?: SourceDialect) {
  const parts = [""];
  const parameters: { index: number; name: string | undefined }[] = [];
  try {
    let from = 0;
    for (const { kind, value, start, end } of tokenize(text, dialect)) {
      parts[parts.length - 1] += text
        .slice(from, start)
        .replace(/\/\*[^]*?\*\/|--.*|(\/\/.*)/g, (all, own) => (own ? "" : all));
      // After a name or a number, a colon is the database's own, as in `owner:table`.
      if (kind !== "parameter" || (value !== "?" && /\w/.test(text.charAt(start - 1))))
        parts[parts.length - 1] += text.slice(start, end);
      else parameters.push({ index: parts.push("") - 2, name: value.slice(1) || undefined });
      from = end;
    }
    return { parts, parameters };
  } catch (error) {
    if (!(error instanceof SqlFault)) throw error;
    return { parts: [text], parameters: [] };
  }
}
