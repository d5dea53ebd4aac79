/** Writes a table's or column's name, which may be qualified, for a database. */
export type NameWriter = (name: string) => string;

export interface NameRules {
  /** DelimitIdentifier, if the connection sets it. */
  readonly delimits?: boolean | undefined;
  /** Whether the database folds names to lower case, so that a quoted reserved word must be too. */
  readonly lowerCase?: boolean;
  /** What goes around a name. MySQL reads double quotes as those of a string. */
  readonly mark?: '"' | "`";
}

/** Reserved in most databases, and yet found as the names of tables and columns. */
const RESERVED = new Set(
  `all case check column constraint default desc end from group in index is key limit order primary
   references select table to transaction unique user values when where`.split(/\s+/),
);
const PART = /"(?:[^"]|"")*"|\[[^\]]*]|`[^`]*`|[^.]+/g;
const PLAIN = /^[\p{L}_#@][\p{L}\p{N}_#@$]*$/u;

/**
 * Names are quoted as DelimitIdentifier says. Without it, only those that need it are: quoting
 * makes case matter to some databases, and a migrated schema seldom keeps the painter's case.
 */
export function sqlNameWriter({ delimits, lowerCase, mark = '"' }: NameRules = {}): NameWriter {
  const write = (part: string) => {
    if (delimits === false || /^["[`]|^$/.test(part)) return part;
    if (delimits || !PLAIN.test(part)) return mark + part.replaceAll(mark, mark + mark) + mark;
    if (!RESERVED.has(part.toLowerCase())) return part;
    return mark + (lowerCase ? part.toLowerCase() : part) + mark;
  };
  return (name) => sqlNameParts(name).map(write).join(".");
}

/** The painter stores names with no quotes, even those that hold spaces. */
export function sqlNameParts(name: string): string[] {
  return /["[`]/.test(name)
    ? Array.from(name.match(PART) ?? [], (part) => part.trim()).filter(Boolean)
    : name.split(".");
}
