import { type Any, eventsOf, hasEventScript, type PbClass } from "@pb2ts/runtime-core";
import type { SqlRows } from "@pb2ts/runtime-sql";
import { dbParmSwitch, type Session } from "@pb2ts/runtime-sql/internal";
import { rowsChanged } from "../editing/focus.js";
import { type Criteria, queryCriteria, setQueryMode } from "../editing/query-mode.js";
import { childEngineOf } from "../engine/children.js";
import type { Engine } from "../engine/engine.js";
import { filterRows } from "../items/filter.js";
import type { Control } from "../model/control.js";
import { pivot } from "../presentation/crosstab.js";
import { addCompositeRow } from "../presentation/reports.js";
import { Row } from "../rows/row.js";
import { activityOf, beginActivity, preview, reportError } from "./activity.js";
import { argumentValues, withArguments } from "./arguments.js";
import { withCriteria } from "./criteria.js";
import { dataSourceOf, hasDataSource, readSource } from "./data-source.js";
import { itemReader, plainRows } from "./result-items.js";
import { retrieveReports } from "./retrieve-reports.js";
import { type Database, hasTransaction, openDatabase } from "./transactions.js";

const RetrieveStart = { refuse: 1, append: 2 };

/** What a DataWindow remembers of its retrievals. */
export class Retrievals {
  /** For DataWindow.Table.SQLSelect. */
  lastSelect: string | undefined;
  /** Whether this is a drop-down that was retrieved for its parent. */
  automatic = false;
  /** Whether InsertRow has filled the drop-downs. */
  preparedForInsert = false;
}

function watchesRows({ owner: { face } }: Engine): boolean {
  return eventsOf(face.constructor as PbClass).some(
    ({ name, eventId }) => eventId === "pbm_dwnretrieverow" && hasEventScript(face, name),
  );
}

/** A crosstab says what it is doing. */
function tell(dw: Engine, text: string): void {
  dw.view.messageText = text;
  dw.fire("pbm_dwnmessagetext", text);
}

/** Adds the rows to the primary buffer, and gives their number. */
function fetchInto(dw: Engine, session: Session, result: SqlRows): number {
  const { model, buffers } = dw;
  if (model.is("crosstab")) {
    tell(dw, "Retrieving data");
    const rows = plainRows(result);
    tell(dw, "Building crosstab");
    return pivot(dw, rows);
  }
  const activity = activityOf(dw);
  const read = itemReader(
    model.columns,
    result.columns,
    dbParmSwitch(session.dbParm, "trimspaces"),
  );
  const watched = watchesRows(dw);
  let count = 0;
  for (let batch = result.read(); batch.length > 0; batch = result.read()) {
    for (const values of batch) {
      buffers.primary.push(new Row(read(values)));
      count++;
      if (!watched) continue;
      dw.owner.progressed?.();
      const code = dw.fire("pbm_dwnretrieverow", buffers.primary.length);
      if (code === 1 || activity.cancelled || dw.model !== model) return count;
    }
  }
  return count;
}

/** Sends the query. Gives the number of rows, or undefined if SQLPreview stopped it. */
function query(dw: Engine, database: Database, criteria: Criteria | undefined): number | undefined {
  if (dw.model.is("composite")) return addCompositeRow(dw);
  const { session } = database;
  const { text, resultSet } = dataSourceOf(dw.model, session);
  const bind = (piece: string) => withArguments(piece, dw.arguments);
  const command = criteria ? withCriteria(dw.model, session, text, criteria, bind) : bind(text);
  const request = { method: "previewfunctionretrieve!", type: "previewselect!", command } as const;
  const sent = preview(dw, database, request);
  if (sent === "stop") return undefined;
  let count = 0;
  if (sent === "skip" || activityOf(dw).cancelled) return count;
  dw.stateOf(Retrievals).lastSelect = activityOf(dw).syntax;
  readSource(session, sent, resultSet, (rows) => (count = fetchInto(dw, session, rows)));
  return count;
}

/** Retrieve. A secondary DataWindow retrieves through the one whose rows it shares. */
export function retrieve(asked: Engine, args: readonly Any[], criteria?: Criteria): number {
  const dw = asked.shared.owner;
  if (!hasDataSource(dw.model) && !dw.model.is("composite")) return -1;
  let started = false;
  let count: number | undefined;
  beginActivity(dw);
  try {
    const values = argumentValues(dw.model.arguments, args);
    setQueryMode(dw, false);
    const code = dw.fire("pbm_dwnretrievestart");
    if (code === RetrieveStart.refuse) return -1;
    const database = openDatabase(dw);
    try {
      started = true;
      dw.arguments = values;
      if (code !== RetrieveStart.append) dw.shared.clear();
      retrieveDropDowns(dw);
      count = query(dw, database, criteria ?? queryCriteria(dw));
    } finally {
      database.release(count !== undefined);
    }
  } catch (error) {
    count = undefined;
    reportError(dw, error);
  }
  if (!started) return -1;

  // Rows that arrived before a failure are kept, and shown like any others.
  filterRows(dw);

  const complete = count !== undefined && retrieveReports(dw, retrieve);
  rowsChanged(dw);
  if (!complete) return -1;
  dw.fire("pbm_dwnretrieveend", count);
  // Rows that the event's script has added count too.
  return dw.rowCount;
}

const retrievesItself = (control: Control) =>
  control.kind === "column" && control.editStyle === "dddw" && control.styleFlag("autoretrieve");

/**
 * Fills the drop-down DataWindows that have no rows. One that has retrieval arguments is left to
 * the script, where PowerBuilder would prompt for them.
 */
function retrieveDropDowns(dw: Engine): void {
  // A drop-down may have a column whose drop-down is the same DataWindow object again.
  if (dw.stateOf(Retrievals).automatic) return;
  for (const viewer of dw.shared.viewers) {
    for (const control of viewer.model.controls) {
      const child = retrievesItself(control) && childEngineOf(viewer, control);
      if (!child || child.rowCount > 0 || child.shared.owner !== child) continue;
      if (child.model.arguments.length > 0 || !hasTransaction(child)) continue;
      child.stateOf(Retrievals).automatic = true;
      retrieve(child, []);
    }
  }
}

/** The first InsertRow of a DataWindow that has a transaction fills its drop-downs. */
export function prepareForInsert(dw: Engine): void {
  const retrievals = dw.stateOf(Retrievals);
  if (retrievals.preparedForInsert || !hasTransaction(dw)) return;
  retrievals.preparedForInsert = true;
  retrieveDropDowns(dw);
}
