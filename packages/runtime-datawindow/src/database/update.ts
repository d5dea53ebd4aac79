import type { DWBuffer } from "@pb2ts/runtime-core";
import { DatabaseError, type SqlCommand } from "@pb2ts/runtime-sql";
import { allRows, firstKeyword, parseProcedureCall } from "@pb2ts/runtime-sql/internal";
import { acceptText } from "../editing/accept-text.js";
import type { Engine } from "../engine/engine.js";
import type { Row } from "../rows/row.js";
import { activityOf, onDatabase, preview } from "./activity.js";
import { isCall } from "./data-source.js";
import { readGeneratedValues, receiveValues } from "./generated-values.js";
import { type Database, hasTransaction, OwnError } from "./transactions.js";
import { type SqlAction, UpdateProcedure, usesProcedure } from "./update-procedure.js";
import { UpdateTable } from "./update-table.js";

const ACTIONS = ["insert", "update", "delete"] as const;

/** One statement to send, for the row that has this number in this buffer. */
interface Step {
  readonly action: SqlAction;
  readonly row: Row;
  readonly buffer: DWBuffer;
  readonly number: number;
}

export function rowChangedError(): DatabaseError {
  const text = "Row changed between retrieve and update.\r\n\r\nNo changes made to database.";
  return new DatabaseError(text, OwnError.rowChanged);
}

export function notUpdatableError(): DatabaseError {
  return new DatabaseError("DataWindow does not have UPDATE capability.");
}

/** One call of Update, from its first statement to its last. */
class UpdateRun {
  readonly counts = { insert: 0, update: 0, delete: 0 };
  readonly #table: UpdateTable | undefined;
  readonly #procedures: ReadonlyMap<SqlAction, UpdateProcedure>;

  constructor(
    private readonly dw: Engine,
    private readonly database: Database,
  ) {
    const { model } = dw;
    const called = ACTIONS.filter((action) => usesProcedure(model, action));
    this.#procedures = new Map(called.map((action) => [action, new UpdateProcedure(dw, action)]));
    this.#table = model.table.text("update") ? new UpdateTable(model, database.session) : undefined;
  }

  /** Every DELETE comes first, so that a row can take over a key that another gives up. */
  steps(): Step[] {
    const deletes: Step[] = [];
    const writes: Step[] = [];
    for (const buffer of ["delete!", "primary!", "filter!"] as const) {
      this.dw.buffers.of(buffer).all.forEach((row, index) => {
        if (buffer === "delete!" ? row.isNew : !row.isModified) return;
        const step = (action: SqlAction) => ({ action, row, buffer, number: index + 1 });
        const moves = !row.isNew && !this.#procedures.has("update") && this.#table?.movesRow(row);
        if (buffer === "delete!" || moves) deletes.push(step("delete"));
        if (buffer !== "delete!") writes.push(step(row.isNew || moves ? "insert" : "update"));
      });
    }
    return deletes.concat(writes);
  }

  /** Sends a step's statement; false when SQLPreview stops the Update. */
  send(step: Step): boolean {
    const { dw, database } = this;
    const { action, row, buffer, number } = step;
    Object.assign(activityOf(dw), { buffer, row: number, syntax: "" });
    const procedure = this.#procedures.get(action);
    const command = procedure
      ? procedure.call(row, buffer === "primary!" ? number - 1 : -1)
      : this.#table?.[action](row);
    if (!command) return true;
    const request = {
      method: "previewfunctionupdate!",
      type: `preview${action}!`,
      command,
    } as const;
    const sent = preview(dw, database, request);
    if (sent === "stop" || sent === "skip") return sent === "skip";
    if (isCall(sent.parts[0] ?? ""))
      this.#call(sent, row, sent === command ? procedure : undefined);
    else this.#execute(sent, step);
    this.counts[action]++;
    return true;
  }

  #call(command: SqlCommand, row: Row, procedure: UpdateProcedure | undefined): void {
    const call = { ...parseProcedureCall(command), namesAreHints: procedure?.inOrder };
    const result = this.database.session.call(call);
    for (const rows of result.resultSets) allRows(rows);
    for (const { argument = -1, column: source, value } of result.outputs()) {
      const column = procedure?.outputs[argument];
      if (column) receiveValues(this.dw, row, [column], [source], [value]);
    }
  }

  #execute(command: SqlCommand, { action, row }: Step): void {
    const { session } = this.database;
    const count = session.execute(command);
    // SetSQLPreview may have put a statement of another kind in its place.
    if (firstKeyword(command.parts[0] ?? "") !== action) return;
    if (action !== "insert" && count !== 1) throw rowChangedError();
    if (action !== "delete" && this.#table) {
      readGeneratedValues(this.dw, session, this.#table, row, action === "insert");
    }
  }
}

/** Update. No status changes until every statement has succeeded, so a failed one can be retried. */
export function update(asked: Engine, accept: boolean, resetFlags: boolean): number {
  const dw = asked.shared.owner;
  if (!dw.hasObject) return 1;
  if (accept && !(acceptText(asked) && acceptText(dw))) return -1;
  let counts: UpdateRun["counts"] | undefined;
  let stopped = false;
  const complete = onDatabase(dw, (database) => {
    const { model } = dw;
    if (!model.table.text("update") && !ACTIONS.some((action) => usesProcedure(model, action))) {
      throw notUpdatableError();
    }
    stopped = dw.fire("pbm_dwnupdatestart") === 1;
    if (stopped) return false;
    const run = new UpdateRun(dw, database);
    counts = run.counts;
    stopped = !run.steps().every((step) => run.send(step));
    return !stopped;
  });
  // With no transaction nothing was tried, and PowerBuilder lets DBError excuse that.
  if (!complete && !stopped) return !hasTransaction(dw) && activityOf(dw).handled ? 1 : -1;
  if (complete && resetFlags) dw.buffers.resetUpdate();
  if (counts) dw.fire("pbm_dwnupdateend", counts.insert, counts.update, counts.delete);
  return 1;
}
