import type {
  DWBuffer,
  SQLFunction,
  SQLPreviewFunction,
  SQLPreviewType,
} from "@pb2ts/runtime-core";
import { DatabaseError, type SqlCommand } from "@pb2ts/runtime-sql";
import {
  fireDbError,
  firePreview,
  noteDatabaseError,
  shownText,
  splitAtMarkers,
} from "@pb2ts/runtime-sql/internal";
import type { Engine } from "../engine/engine.js";
import { type Database, sharedTransaction, withDatabase } from "./transactions.js";

/** What a DataWindow is sending to its database, or sent last. */
export class Activity {
  /** The statement as SQLPreview and DBError show it. */
  syntax = "";
  buffer: DWBuffer = "primary!";
  row = 0;
  error: DatabaseError | undefined = undefined;
  /** Whether the script for DBError hid the message. */
  handled = false;
  /** Set while SQLPreview runs, which is when SetSQLPreview works. */
  previewing = false;
  /** Set by DBCancel. */
  cancelled = false;
}

export const activityOf = (dw: Engine): Activity => dw.stateOf(Activity);

/** To be called at the start of a Retrieve, Update or ReselectRow. */
export function beginActivity(dw: Engine): void {
  Object.assign(activityOf(dw), new Activity());
}

const isOnScreen = (dw: Engine): boolean =>
  dw.parent ? isOnScreen(dw.parent) : dw.owner.kind === "control";

/** Fires DBError. Its code's first bit hides the message, and its second the Transaction's event. */
export function reportError(dw: Engine, error: unknown): void {
  if (!(error instanceof DatabaseError)) throw error;
  const { syntax, buffer, row } = Object.assign(activityOf(dw), { error });
  noteDatabaseError(error, syntax);
  const code = dw.fire("pbm_dwndberror", error.code, error.message, syntax, buffer, row);
  const transaction = sharedTransaction(dw);
  if (transaction && code !== 2 && code !== 3) fireDbError(transaction, error, syntax);
  activityOf(dw).handled = code === 1 || code === 3;
  if (!activityOf(dw).handled && isOnScreen(dw)) {
    dw.showMessage([error.message, syntax].filter(Boolean).join("\r\n\r\n"));
  }
}

/** Runs an Update or ReselectRow. A database's error fires DBError, and gives false. */
export function onDatabase(dw: Engine, work: (database: Database) => boolean): boolean {
  beginActivity(dw);
  try {
    return withDatabase(dw, work);
  } catch (error) {
    reportError(dw, error);
    return false;
  }
}

export interface Request {
  readonly method: SQLPreviewFunction;
  readonly type: SQLPreviewType;
  readonly command: SqlCommand;
}

const FUNCTIONS: Record<SQLPreviewType, SQLFunction> = {
  "previewselect!": "sqldbselect!",
  "previewinsert!": "sqldbinsert!",
  "previewupdate!": "sqldbupdate!",
  "previewdelete!": "sqldbdelete!",
};

/** The statement that SetSQLPreview gave. Its question marks take the values of the original. */
function replacement(text: string, { parameters }: SqlCommand): SqlCommand {
  const parts = splitAtMarkers(text);
  if (parts.length === 1) return { parts, parameters: [] };
  if (parts.length === parameters.length + 1) return { parts, parameters };
  throw new DatabaseError(
    `The statement from SetSQLPreview has ${parts.length - 1} markers for ${parameters.length} ` +
      "values. Keep them all, or put DisableBind=1 in DBParm to see the values in the text.",
  );
}

/** Fires the SQLPreview events, and gives the statement to send or else what to do instead. */
export function preview(
  dw: Engine,
  { session, transaction }: Database,
  { method, type, command }: Request,
): SqlCommand | "stop" | "skip" {
  const activity = activityOf(dw);
  const shown = shownText(command, session);
  const { buffer, row } = Object.assign(activity, { syntax: shown, previewing: true });
  try {
    const code = dw.fire("pbm_dwnsql", method, type, shown, buffer, row);
    if (code === 1) return "stop";
    if (code === 2) return "skip";
  } finally {
    activity.previewing = false;
  }
  const { syntax } = activity;
  // The Transaction's event sees the statement, but cannot stop a DataWindow's.
  if (transaction) firePreview(transaction, FUNCTIONS[type], syntax);
  return syntax === shown ? command : replacement(syntax, command);
}
