import type { SourceDialect } from "./tree.js";

export const SQL_LIMITS = {
  /** Characters in one text. */
  length: 4_000_000,
  /** Levels of parentheses. Real statements stay below 30. */
  parentheses: 100,
  /** Levels of any kind, such as CASE inside CASE. */
  depth: 200,
  /** Operators in one chain, or joins. The tree of a chain is as deep as it is long. */
  chain: 500,
};

export interface Token {
  /** A `name` is quoted, and a `parameter` is `?` or `:name`. */
  readonly kind: "word" | "name" | "string" | "number" | "binary" | "parameter" | "symbol" | "end";
  /** What the grammar matches: a word in lower case, or a symbol. It is empty for the rest. */
  readonly key: string;
  /** With quotes and escapes taken off. */
  readonly value: string;
  readonly start: number;
  readonly end: number;
}

/** Text that is not SQL as the grammar knows it. */
export class SqlFault extends Error {
  constructor(
    message: string,
    readonly offset: number,
  ) {
    super(message);
  }
}

const BLANK = /\s+|(?:--|\/\/)[^\r\n]*/y;
const MYSQL_COMMENT = /#[^\r\n]*/y;
const WORD = /[\p{L}_@#][\p{L}\p{M}\p{N}_@#$]*/uy;
const RULES: readonly (readonly [Token["kind"], RegExp])[] = [
  ["binary", /0x[\da-f]*|x'[\da-f]*'/iy],
  ["number", /(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?/iy],
  ["word", WORD],
  ["parameter", /\?|:[\p{L}\p{N}_][\p{L}\p{N}_#$]*/uy],
  ["symbol", /\(\s*\+\s*\)|<=>|<\s*>|[<>!^*]=|![<>]|=[*>]|:=|::|\|\|/y],
];
const CLOSERS: Readonly<Record<string, string>> = { "'": "'", '"': '"', "[": "]", "`": "`" };
const MYSQL_ESCAPES: Readonly<Record<string, string>> = {
  n: "\n",
  r: "\r",
  t: "\t",
  b: "\b",
  Z: "\x1a",
  "%": "\\%",
  _: "\\_",
};

function matchEnd(pattern: RegExp, text: string, start: number): number | undefined {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : undefined;
}

/** SQL Anywhere knows three escapes, and leaves any other backslash as it is. */
function anywhereText(text: string): string {
  return text.replace(/\\(?:(n)|x(?!00)([\da-fA-F]{2})|\\)/g, (_, line?: string, code?: string) =>
    line ? "\n" : code ? String.fromCharCode(parseInt(code, 16)) : "\\",
  );
}

function quoted(text: string, start: number, open: number, dialect?: SourceDialect): Token {
  const opener = text.charAt(open);
  const closer = CLOSERS[opener];
  const escapes = dialect === "mysql" && opener !== "`";
  let value = "";
  for (let at = open + 1; at < text.length; at++) {
    const character = text.charAt(at);
    if (character === "\\" && escapes) {
      const next = text.charAt(++at);
      if (next === "0") throw new SqlFault("A string holds the character zero.", at);
      value += MYSQL_ESCAPES[next] ?? next;
    } else if (character !== closer) value += character;
    else if (text[at + 1] === closer) value += text.charAt(++at);
    else if (opener !== "'") return { kind: "name", key: "", value, start, end: at + 1 };
    else {
      if (dialect === "anywhere") value = anywhereText(value);
      return { kind: "string", key: "", value, start, end: at + 1 };
    }
  }
  throw new SqlFault(`A ${opener === "'" ? "string" : "quoted name"} is not closed.`, start);
}

function tokenAt(text: string, start: number, dialect?: SourceDialect): Token {
  const first = text.charAt(start);
  if (first in CLOSERS) return quoted(text, start, start, dialect);
  if (/[nN]/.test(first) && text[start + 1] === "'") return quoted(text, start, start + 1, dialect);
  for (const [kind, pattern] of RULES) {
    const end = matchEnd(pattern, text, start);
    if (end === undefined) continue;
    const value = text.slice(start, end);
    if (kind === "word") return { kind, key: value.toLowerCase(), value, start, end };
    return { kind, key: kind === "symbol" ? value.replace(/\s/g, "") : "", value, start, end };
  }
  return { kind: "symbol", key: first, value: first, start, end: start + 1 };
}

/** The tokens of a text, with one of kind `end` after them. */
export function tokenize(text: string, dialect?: SourceDialect): Token[] {
  if (text.length > SQL_LIMITS.length) {
    throw new SqlFault(`The text is longer than ${SQL_LIMITS.length} characters.`, 0);
  }
  if (text.includes("\0"))
    throw new SqlFault("The text holds the character zero.", text.indexOf("\0"));
  const tokens: Token[] = [];
  for (let at = 0; at < text.length;) {
    const skipped =
      matchEnd(BLANK, text, at) ??
      (dialect === "mysql" ? matchEnd(MYSQL_COMMENT, text, at) : undefined);
    if (skipped !== undefined) at = skipped;
    else if (text.startsWith("/*", at)) {
      const end = text.indexOf("*/", at + 2);
      if (end < 0) throw new SqlFault("A comment is not closed.", at);
      at = end + 2;
    } else {
      const token = tokenAt(text, at, dialect);
      tokens.push(token);
      at = token.end;
    }
  }
  tokens.push({ kind: "end", key: "", value: "", start: text.length, end: text.length });
  return tokens;
}
