import { firstKeyword, sqlTokens, tokenIs } from "../../text/tokens.js";

/** The savepoint that guards a statement, so that its failure undoes nothing else. */
export const SAVEPOINT = "SAVEPOINT pb2ts_statement";
export const RELEASE = `RELEASE ${SAVEPOINT}`;
export const UNDO = `ROLLBACK TO ${SAVEPOINT}; ${RELEASE}`;

const CONTROL_KEYWORDS = new Set("savepoint release rollback abort commit end".split(" "));

/** After such a statement, the guarding savepoint is gone or holds up one of the script's own. */
export function controlsTransaction(statement: string): boolean {
  return CONTROL_KEYWORDS.has(firstKeyword(statement));
}

/** SET TRANSACTION and its like. Under a savepoint they fail, or last only until it is released. */
export function setsTransactionMode(statement: string): boolean {
  const keyword = firstKeyword(statement);
  if (keyword !== "set" && keyword !== "begin" && keyword !== "start") return false;
  const words = [...sqlTokens(statement)].map(({ text }) => text.toLowerCase());
  return keyword === "set"
    ? /^set (?:local |session )?transaction(?:_\w+)? /.test(words.join(" "))
    : words.some((each) => /^(?:isolation|read|deferrable)$/.test(each));
}

/**
 * A script is guarded as one statement. One that ends or sets up its transaction on the way would
 * lose that guard, so it is taken apart.
 */
export function guardedPieces(script: string): string[] {
  if (!script.includes(";")) return [script];
  const tokens = [...sqlTokens(script)];
  const ends = tokens.filter(({ text }) => text === ";").map(({ end }) => end);
  const pieces = [0, ...ends]
    .map((start, at) => script.slice(start, ends[at]))
    .filter((each) => firstKeyword(each) !== "");
  const hasBody = tokens.some((token) => tokenIs(token, "atomic"));
  return !hasBody && pieces.some((each) => controlsTransaction(each) || setsTransactionMode(each))
    ? pieces
    : [script];
}
