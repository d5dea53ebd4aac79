import { withMarkers } from "../drivers/commands.js";
import type { SqlCommand, SqlDialect, SqlParameter } from "../drivers/driver.js";
import { type SqlToken, sqlTokens, tokenIs } from "../text/tokens.js";

/** Embedded SQL is shown as the compiler has rewritten it. Other SQL is shown as it was written. */
export interface ShownCommand extends SqlCommand {
  readonly embedded?: true;
}

/** By the parts of a template, which are the same array each time that a statement runs. */
const compiled = new WeakMap<readonly string[], readonly string[]>();

/** The compiler drops comments, and puts one blank after each token but `=` and `*`. */
function compiledParts(parts: readonly string[]): readonly string[] {
  let known = compiled.get(parts);
  if (!known) {
    known = parts.map((part, index) => {
      const words = [...sqlTokens(part)].map((token, at, tokens) =>
        tokenIs(token, "=", "*") || joins(token, tokens[at + 1]) ? token.text : `${token.text} `,
      );
      return (index === 0 ? "" : " ") + words.join("");
    });
    compiled.set(parts, known);
  }
  return known;
}

/** Whether two tokens are one to the compiler, as in `a.b`, `N'x'`, `0x1F` and `||`. */
function joins(token: SqlToken, next: SqlToken | undefined): boolean {
  if (next?.start !== token.end) return false;
  if (token.text === "." || next.text === "." || token.text + next.text === "||") return true;
  return token.kind !== "symbol" && next.kind !== "symbol";
}

function literal({ type, value }: SqlParameter, dialect: SqlDialect | undefined): string {
  if (value === null) return "NULL";
  if (value instanceof Uint8Array) {
    const hex = Buffer.from(value).toString("hex");
    if (dialect === "sqlite") return `x'${hex}'`;
    return dialect === "postgresql" ? `'\\x${hex}'` : `0x${hex}`;
  }
  if (typeof value === "boolean") return dialect === "postgresql" ? `${value}` : `${Number(value)}`;
  if (typeof value === "string" && type !== "decimal") return `'${value.replaceAll("'", "''")}'`;
  // After a minus in the statement, a second one would start a comment.
  return String(value).replace(/^-/, " -");
}

/** A statement as SQLPreview and DBError show it. */
export function shownText(
  { parts: written, parameters, embedded }: ShownCommand,
  session: { readonly showsValues: boolean; readonly dialect: SqlDialect | undefined } | undefined,
): string {
  const parts = embedded ? compiledParts(written) : written;
  if (!session?.showsValues) return parts.join("?");
  return withMarkers(parts, (index) => {
    const parameter = parameters[index];
    return parameter ? literal(parameter, session.dialect) : "?";
  });
}
