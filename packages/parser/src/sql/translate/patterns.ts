import { asText, convert } from "./conversions.js";
import { refuse } from "./translation.js";
import type { Translation, Value } from "./translation.js";
import { bare, compound, failure, postgresFailure, quotedText } from "./values.js";

/** A literal pattern as one for SQLite's GLOB, or as a regular expression for PostgreSQL. */
function withClasses(to: Translation, pattern: string, escape: string | undefined): string {
  const plain = (character: string) =>
    to.isPostgres
      ? character.replace(/[^\p{L}\p{N} ]/u, "\\$&")
      : character.replace(/[*?[]/, "[$&]");
  let result = "";
  for (let at = 0; at < pattern.length; at++) {
    const character = pattern.charAt(at);
    const end = character === "[" && to.isTransact ? pattern.indexOf("]", at + 2) : -1;
    if (character === escape) result += plain(pattern.charAt(++at));
    else if (character === "%") result += to.isPostgres ? ".*" : "*";
    else if (character === "_") result += to.isPostgres ? "." : "?";
    else if (end < 0) result += plain(character);
    else {
      const members = pattern.slice(at, end + 1);
      result += to.isPostgres
        ? members.replaceAll("\\", "\\\\").replace(/(?!^)\[/g, "\\[")
        : members;
      at = end;
    }
  }
  return to.isPostgres ? `^${result}$` : result;
}

function withoutClasses(text: string): string {
  return text.includes("[") ? refuse("LIKE with [ ] in a pattern that is not a literal") : text;
}

/** Transact-SQL has classes in brackets, MySQL escapes with a backslash, and Oracle minds case. */
export function like(
  to: Translation,
  operand: Value,
  pattern: Value,
  escape: Value | undefined,
): Value {
  const text = convert(to, operand, "string").sql;
  const mark = escape
    ? (escape.literal ?? refuse("ESCAPE that is not a literal"))
    : to.dialect === "mysql"
      ? "\\"
      : undefined;
  const needsGlob = !to.isPostgres && to.dialect === "oracle";
  const { literal } = pattern;
  if (literal !== undefined && (needsGlob || (to.isTransact && literal.includes("[")))) {
    const written = quotedText(withClasses(to, literal, mark));
    if (to.isPostgres) return compound("boolean", `${text} ~ ${written}`);
    // Like SQLite's LIKE, this takes no notice of case where the source takes none.
    return compound(
      "boolean",
      needsGlob ? `${text} GLOB ${written}` : `lower(${text}) GLOB lower(${written})`,
    );
  }
  const isBound = pattern.parameter !== undefined && pattern.type === "string";
  if (needsGlob && isBound) {
    return compound(
      "boolean",
      `${text} GLOB ${to.adapted(pattern.parameter ?? 0, "string", (given) => withClasses(to, given, mark)).sql}`,
    );
  }
  if (needsGlob) {
    if (mark) refuse("LIKE with ESCAPE and a pattern that is computed");
    const swaps = [
      ["[", "[[]"],
      ["*", "[*]"],
      ["?", "[?]"],
      ["%", "*"],
      ["_", "?"],
    ];
    const glob = swaps.reduce(
      (sql, [from, by]) => `replace(${sql}, '${from}', '${by}')`,
      bare(asText(to, pattern)),
    );
    return compound("boolean", `${text} GLOB ${glob}`);
  }
  const written =
    isBound && to.isTransact
      ? to.adapted(pattern.parameter ?? 0, "string", withoutClasses)
      : asText(to, pattern);
  // PostgreSQL escapes with a backslash unless it is told not to.
  const ending =
    mark !== undefined || (to.isPostgres && literal?.includes("\\") !== false)
      ? ` ESCAPE ${quotedText(mark ?? "")}`
      : "";
  const isComputed = to.isTransact && !isBound && literal === undefined && pattern.type !== "null";
  return compound(
    "boolean",
    `${text} LIKE ${isComputed ? checked(to, written) : written.sql}${ending}`,
  );
}

/** Makes the statement fail if a pattern that it computes has a class. */
function checked(to: Translation, { sql }: Value): string {
  const message = "LIKE with [ ] in a pattern that is not a literal cannot be translated";
  if (!to.isPostgres) return `iif(instr(${sql}, '['), ${failure(message)}, ${sql})`;
  return `CASE WHEN strpos(${sql}, '[') > 0 THEN ${postgresFailure(message, sql, "string")} ELSE ${sql} END`;
}
