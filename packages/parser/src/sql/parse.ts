import { Reader } from "./grammar/reader.js";
import { statements } from "./grammar/statements.js";
import { SqlFault } from "./lexer.js";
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
