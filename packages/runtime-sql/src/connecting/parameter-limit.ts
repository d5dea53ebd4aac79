import { joinCommands } from "../drivers/commands.js";
import { DatabaseError } from "../drivers/driver.js";
import type { SqlCommand, SqlDialect, SqlParameter } from "../drivers/driver.js";

/** How many parameters one statement may have. SQL Server's 2,100 include two of its own. */
const LIMITS: Readonly<Record<SqlDialect, number>> = {
  sqlite: 32_766,
  postgresql: 32_767,
  sqlserver: 2098,
  ase: 2048,
  sqlanywhere: 32_767,
  oracle: 65_535,
  mysql: 65_535,
};

function numeralOf({ type, value }: SqlParameter): string | undefined {
  const isNumber = typeof value === "number" || typeof value === "bigint" || type === "decimal";
  return isNumber && /^-?\d+(?:\.\d+)?$/.test(String(value)) ? ` ${String(value)} ` : undefined;
}

/** A long array argument may pass the database's limit. Numbers then go into the text, which is safe. */
export function withinParameterLimit(
  command: SqlCommand,
  dialect: SqlDialect | undefined,
): SqlCommand {
  const { parts, parameters } = command;
  const limit = dialect ? LIMITS[dialect] : Infinity;
  if (parameters.length <= limit) return command;
  const pieces = parameters.flatMap((each, at) => [
    numeralOf(each) ?? { parts: ["", ""], parameters: [each] },
    parts[at + 1] ?? "",
  ]);
  const shorter = joinCommands([parts[0] ?? "", ...pieces]);
  if (shorter.parameters.length <= limit) return shorter;
  throw new DatabaseError(
    `The statement has ${shorter.parameters.length} values that are not numbers, and this database takes at most ${limit}. ` +
      "Retrieve with a shorter array, several times if need be, or put the values in a table.",
  );
}
