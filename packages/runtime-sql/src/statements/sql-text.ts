import type { Any } from "@pb2ts/runtime-core";
import type { Session } from "../connecting/session.js";
import { joinCommands } from "../drivers/commands.js";
import { toParameter } from "../values/parameters.js";
import type { ShownCommand } from "../values/shown-text.js";
import { Cursor, currentOf } from "./cursor.js";

/** A statement and its host values, as the `sql` tag makes it. */
export interface SqlText {
  readonly parts: readonly string[];
  readonly values: readonly (Any | Cursor)[];
}

/** Marks SQL. Each interpolated value is bound as a parameter, and never becomes part of the text. */
export function sql(parts: TemplateStringsArray, ...values: (Any | Cursor)[]): SqlText {
  return { parts, values };
}

/** A host value with its indicator variable: a negative indicator sends null. */
export function withIndicator(value: Any, indicator: number | null): Any {
  return indicator !== null && indicator < 0 ? null : value;
}

export function commandOf({ parts, values }: SqlText, session: Session): ShownCommand {
  if (!values.some((value) => value instanceof Cursor)) {
    return { parts, parameters: (values as readonly Any[]).map(toParameter), embedded: true };
  }
  const pieces = values.flatMap((value, index) => [
    value instanceof Cursor
      ? currentOf(value, session)
      : { parts: ["", ""], parameters: [toParameter(value)] },
    parts[index + 1] ?? "",
  ]);
  return { ...joinCommands([parts[0] ?? "", ...pieces]), embedded: true };
}
