import { allRows } from "@pb2ts/runtime-sql/internal";
import type { Engine } from "../engine/engine.js";
import { activityOf, onDatabase, preview } from "./activity.js";
import { receiveValues } from "./generated-values.js";
import { CURRENT, ORIGINAL, UpdateTable } from "./update-table.js";
import { notUpdatableError, rowChangedError } from "./update.js";

/** Reads a row's key, updatable and timestamp columns again. Its edits are lost. */
export function reselectRow(asked: Engine, number: number): boolean {
  const dw = asked.shared.owner;
  const row = dw.buffers.primary.at(number - 1);
  if (!row) return false;
  return onDatabase(dw, (database) => {
    activityOf(dw).row = number;
    if (!dw.model.table.text("update")) throw notUpdatableError();
    const table = new UpdateTable(dw.model, database.session);
    const columns = [...new Set([...table.keys, ...table.writable, ...table.timestamps])];
    const command = table.select(columns, row, row.isNew ? CURRENT : ORIGINAL);
    const method = "previewfunctionreselectrow!";
    const sent = preview(dw, database, { method, type: "previewselect!", command });
    if (sent === "stop" || sent === "skip") return sent === "skip";
    const result = database.session.query(sent, 1);
    const [values] = allRows(result);
    if (!values) throw rowChangedError();
    receiveValues(dw, row, columns, result.columns, values);
    const { isModified } = row;
    row.resetUpdate();
    dw.buffers.restated(row, isModified, number - 1);
    for (const { view } of dw.shared.viewers) if (view.currentRow === number) view.dropTypedText();
    return true;
  });
}
