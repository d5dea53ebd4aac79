import { splitAtCommas, type SqlToken, sqlTokens, tokenIs, unquoted } from "../text/tokens.js";

export interface SelectItem {
  /** The table's name or alias, when the statement qualifies the column. */
  readonly qualifier?: string;
  /** `*` for all columns, and none for an expression. */
  readonly column?: string;
  readonly alias?: string;
}

/** As much of a SELECT statement as decides whether its rows can be written back. */
export interface SelectOutline {
  readonly items: readonly SelectItem[];
  /** As the statement spells it, when FROM names one table and nothing else. */
  readonly table: string | undefined;
  /** Whether a row of the result may stand for several of the table. */
  readonly combinesRows: boolean;
}

const AFTER_FROM = [
  "where",
  "group",
  "having",
  "order",
  "union",
  "intersect",
  "except",
  "limit",
  "for",
  ";",
];
const COMBINES_ROWS = ["group", "union", "intersect", "except", "distinct"];
const isName = (token?: SqlToken) => token?.kind === "word" || token?.kind === "name";

const QUOTED_OR_COMMENT = /'[^']*'|"[^"]*"|--[^\r\n]*|\/\*[^]*?\*\/|(\/\/[^\r\n]*)/g;

/** Blanks out PowerScript's `//` comments, which a data source may hold whatever its database. */
export function withoutScriptComments(text: string): string {
  if (!text.includes("//")) return text;
  return text.replace(QUOTED_OR_COMMENT, (all, comment) =>
    comment ? " ".repeat(all.length) : all,
  );
}

/** The tokens outside all parentheses. An opening one stands for what it encloses. */
export function outerTokens(text: string): SqlToken[] {
  let depth = 0;
  return [...sqlTokens(withoutScriptComments(text))].flatMap((token) => {
    if (tokenIs(token, ")")) depth--;
    else if (tokenIs(token, "(")) return depth++ === 0 ? { ...token, text: "()" } : [];
    else if (depth === 0) return token;
    return [];
  });
}

/** Reads `a.b.c [AS] [alias]`, and nothing else. */
function dottedName(tokens: readonly SqlToken[]) {
  const parts = [];
  let at = -1;
  do {
    const token = tokens[++at];
    if (!token || !(isName(token) || token.text === "*") || tokenIs(token, "null"))
      return undefined;
    parts.push(token.text);
  } while (tokenIs(tokens[++at], "."));
  const rest = tokens.slice(tokenIs(tokens[at], "as") ? at + 1 : at);
  return rest.length > 1 || (rest[0] && !isName(rest[0]))
    ? undefined
    : { parts, alias: rest[0]?.text };
}

function itemOf(tokens: readonly SqlToken[]): SelectItem {
  const name = dottedName(tokens);
  if (name) {
    const [column, qualifier] = name.parts.map(unquoted).reverse();
    return { qualifier, column, alias: name.alias && unquoted(name.alias) };
  }
  const [before, last] = tokens.slice(-2);
  const followsValue = before && (before.kind !== "symbol" || before.text === "()");
  return last && followsValue && isName(last) && !tokenIs(last, "end", "null")
    ? { alias: unquoted(last.text) }
    : {};
}

export function outlineOf(statement: string): SelectOutline {
  const tokens = outerTokens(statement);
  const from = tokens.findIndex((token) => tokenIs(token, "from"));
  if (!tokenIs(tokens[0], "select") || from < 0)
    return { items: [], table: undefined, combinesRows: true };
  let start = tokenIs(tokens[1], "distinct", "all") ? 2 : 1;
  if (tokenIs(tokens[start], "top") && !isName(tokens[start + 1])) start += 2;
  const items = splitAtCommas(tokens.slice(start, from)).map(itemOf);
  const end = tokens.findIndex((token, index) => index > from && tokenIs(token, ...AFTER_FROM));
  const source = dottedName(tokens.slice(from + 1, end < 0 ? undefined : end));
  const combinesRows = tokens.some((token) => tokenIs(token, ...COMBINES_ROWS));
  return { items, table: source?.parts.join("."), combinesRows };
}
