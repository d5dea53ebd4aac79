import { PbDateTime, today } from "@pb2ts/runtime-core";
import type { Column, Item } from "./column.js";

export const startsToday = (column: Column) =>
  column.datatype !== "string" && column.part.text("initial").toLowerCase() === "today";

/** What the Initial property gives a new row. */
export function initialItem(column: Column): Item {
  const initial = column.part.text("initial");
  if (startsToday(column)) return column.store(new PbDateTime(today(), today().clock)) ?? null;
  switch (initial.toLowerCase()) {
    case "":
    case "null":
      return null;
    case "empty":
      return column.store("") ?? null;
    case "spaces":
      return column.store(" ".repeat(Math.min(column.size ?? 1, 32_767))) ?? null;
    default:
      return column.fromStored(initial) ?? null;
  }
}
