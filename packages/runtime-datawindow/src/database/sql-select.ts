import { sqlNameParts } from "@pb2ts/parser/datawindow/definition";
import { DatabaseError } from "@pb2ts/runtime-sql";
import type { SqlColumn } from "@pb2ts/runtime-sql";
import { nameParts, plainCommand, shownText, unquoted } from "@pb2ts/runtime-sql/internal";
import type { Session } from "@pb2ts/runtime-sql/internal";
import type { Engine } from "../engine/engine.js";
import type { Column } from "../model/column.js";
import type { Model } from "../model/model.js";
import { withArguments } from "./arguments.js";
import { withCriteria } from "./criteria.js";
import { hasDataSource, selectText } from "./data-source.js";
import { queryCriteria } from "../editing/query-mode.js";
import { isTimestamp } from "./result-items.js";
import { outlineOf } from "@pb2ts/runtime-sql/internal";
import { hasTransaction, sharedSession, withDatabase } from "./transactions.js";

/** The SELECT, with the criteria of query mode. With no transaction, a PBSELECT stays as it is. */
export function getSqlSelect(asked: Engine): string {
  const dw = asked.shared.owner;
  if (!hasTransaction(dw)) return dw.model.table.text("retrieve");
  const session = sharedSession(dw);
  try {
    const select = selectText(dw.model, session);
    const criteria = queryCriteria(dw);
    if (!criteria) return select;
    const command = withCriteria(dw.model, session, select, criteria, plainCommand);
    return shownText(command, { showsValues: true, dialect: session?.dialect });
  } catch (error) {
    if (!(error instanceof DatabaseError)) throw error;
    return "";
  }
}

/** Makes a SELECT the data source, with no check. */
export function storeSelect(model: Model, statement: string): void {
  model.table.set("retrieve", statement);
  model.table.set("procedure", undefined);
  model.modified = true;
}

const NUMBERS = /^(boolean|integer|long|longlong|real|double|decimal)$/;

function fits(column: Column, source: SqlColumn | undefined, { dialect }: Session): boolean {
  // The column of a TableBlob control is not in the SELECT.
  if (!source) return column.datatype === "blob";
  const { type } = source;
  if (type === "unknown" || type === column.datatype || isTimestamp(column)) return true;
  if (column.isNumeric) return NUMBERS.test(type);
  if (column.datatype === "string") return type === "boolean";
  // SQLite has no types for moments, and Oracle has one for all three.
  const isMoment = /date|time/.test(type) || (type === "string" && dialect === "sqlite");
  return isMoment && column.datatype !== "blob";
}

/** Follows the statement to its table. Keys are taken to be in the same positions as before. */
function retarget(model: Model, statement: string): void {
  const { table, items } = outlineOf(statement);
  const isPositional = items.length === model.columns.length;
  const computes = ({ index, part }: Column) => part.flag("update") && !items[index]?.column;
  if (!table || (isPositional && model.columns.some(computes))) {
    return model.table.set("update", undefined);
  }
  const name = nameParts(table).map(unquoted).join(".");
  const last = (each: string) => unquoted(sqlNameParts(each).at(-1) ?? "").toLowerCase();
  if (last(name) !== last(model.table.text("update"))) model.table.set("update", name);
  for (const { index, part, dbName } of model.columns) {
    const selected = isPositional ? items[index]?.column : undefined;
    if (selected && selected !== "*") part.set("dbname", `${name}.${selected}`);
    else if (!isPositional) part.set("dbname", `${name}.${sqlNameParts(dbName).at(-1)}`);
  }
}

/** SetSQLSelect. The database checks the statement only if the DataWindow is updatable. */
export function setSqlSelect(asked: Engine, statement: string): boolean {
  const dw = asked.shared.owner;
  const { model } = dw;
  if (!hasTransaction(dw) || !hasDataSource(model) || statement.trim() === "") return false;
  if (model.table.text("update")) {
    try {
      const matches = withDatabase(dw, ({ session }) => {
        const sources = session.describe(withArguments(statement, new Map()));
        return (
          sources.length <= model.columns.length &&
          model.columns.every((column) => fits(column, sources[column.index], session))
        );
      });
      if (!matches) return false;
    } catch (error) {
      if (!(error instanceof DatabaseError)) throw error;
      return false;
    }
    retarget(model, statement);
  }
  storeSelect(model, statement);
  return true;
}
