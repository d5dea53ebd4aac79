// GetChanges and SetChanges. A row is found in the other DataWindow by its original values.
import { randomUUID } from "node:crypto";
import type { StoredItem } from "@pb2ts/parser/datawindow/definition";
import { PbBlob } from "@pb2ts/runtime-blob";
import type { DWBuffer, DWConflictResolution, Ref } from "@pb2ts/runtime-core";
import { rowsChanged } from "../../editing/focus.js";
import type { Engine } from "../../engine/engine.js";
import { seal, unseal } from "../../formats/sealed-blob.js";
import type { Row } from "../../rows/row.js";
import { restoreRow, type StoredRow, storeItem, storeRow, whenWellFormed } from "./stored-rows.js";

/** What tells a row from the others. */
interface RowIdentity {
  readonly id: number;
  readonly original: readonly StoredItem[];
  /** Only for a row that the database does not have yet. */
  readonly token?: string | undefined;
}

interface StoredChange extends StoredRow {
  readonly buffer: DWBuffer;
  readonly token?: string | undefined;
}

/** The content of a GetChanges blob in format version 1. */
interface StoredChanges {
  readonly datatypes: readonly string[];
  readonly rows: readonly StoredChange[];
}

/** The content of a GetStateStatus blob in format version 1. */
interface StoredCookie {
  readonly datatypes: readonly string[];
  readonly rows: readonly RowIdentity[];
}

const Result = { applied: 1, partlyApplied: 2, failed: -1, conflict: -2, otherColumns: -3 };
const BUFFERS: readonly DWBuffer[] = ["primary!", "filter!", "delete!"];

/** Lets a new row that is sent twice replace its earlier copy. */
class Tokens {
  readonly byRow = new WeakMap<Row, string>();
}

const tokensOf = (dw: Engine) => dw.shared.owner.stateOf(Tokens).byRow;

function tokenOf(dw: Engine, row: Row): string | undefined {
  const tokens = tokensOf(dw);
  if (row.isNew && !tokens.has(row)) tokens.set(row, randomUUID());
  return row.isNew ? tokens.get(row) : undefined;
}

const datatypesOf = (dw: Engine) => dw.model.columns.map(({ datatype }) => datatype);
const allRows = (dw: Engine) => BUFFERS.flatMap((buffer) => dw.buffers.of(buffer).all);

function identityOf(dw: Engine, row: Row): RowIdentity {
  return {
    id: row.id,
    original: (row.original ?? row.values).map(storeItem),
    token: tokenOf(dw, row),
  };
}

/**
 * For each change, the position of its row among `present`; undefined where there is none; or
 * "conflict" where the row with its key has other original values.
 */
function matchRows(dw: Engine, changes: readonly StoredChange[], present: readonly RowIdentity[]) {
  const keyColumns = dw.model.columns.filter(({ part }) => part.flag("key"));
  const keyOf = (items: readonly StoredItem[]) =>
    JSON.stringify(keyColumns.map(({ index }) => items[index]));
  const keys = new Set<string>();
  const candidates = new Map<string, Map<number, number>>();
  present.forEach(({ id, original, token }, position) => {
    if (!token && keyColumns.length > 0) keys.add(keyOf(original));
    const name = token ?? JSON.stringify(original);
    candidates.set(name, (candidates.get(name) ?? new Map<number, number>()).set(id, position));
  });
  return changes.map(({ id, values, original = values, token }) => {
    const equal = candidates.get(token ?? JSON.stringify(original));
    // Among equal rows, the one with the same ID is the one that GetFullState copied.
    const chosen = equal?.has(id) ? id : equal?.keys().next().value;
    const position = chosen === undefined ? undefined : equal?.get(chosen);
    if (chosen !== undefined) equal?.delete(chosen);
    return position ?? (!token && keys.has(keyOf(original)) ? "conflict" : undefined);
  });
}

export function getStateStatus(dw: Engine, cookie: Ref<PbBlob>): number {
  if (!dw.hasObject) return Result.failed;
  const content: StoredCookie = {
    datatypes: datatypesOf(dw),
    rows: allRows(dw).map((row) => identityOf(dw, row)),
  };
  cookie.value = PbBlob.from(seal("cookie", content));
  return 1;
}

/** GetChanges' code for what SetChanges would meet in the cookie's DataWindow; else undefined. */
function foreseenFailure(
  dw: Engine,
  rows: readonly StoredChange[],
  cookie: PbBlob,
): number | undefined {
  const other = unseal("cookie", cookie.toBytes()) as StoredCookie | undefined;
  const matches = other && whenWellFormed(() => matchRows(dw, rows, other.rows));
  if (!matches) return Result.failed;
  const conflicts = matches.filter((match) => match === "conflict").length;
  if (String(other.datatypes) !== String(datatypesOf(dw))) return -2;
  return conflicts === 0 ? undefined : conflicts === rows.length ? -2 : -3;
}

export function getChanges(dw: Engine, blob: Ref<PbBlob>, cookie?: PbBlob): number {
  if (!dw.hasObject) return Result.failed;
  const rows = BUFFERS.flatMap((buffer) =>
    dw.buffers
      .of(buffer)
      .all.filter(({ status }) => buffer === "delete!" || status !== "notmodified!")
      .map((row): StoredChange => ({ ...storeRow(row), buffer, token: tokenOf(dw, row) })),
  );
  const content: StoredChanges = { datatypes: datatypesOf(dw), rows };
  blob.value = rows.length > 0 ? PbBlob.from(seal("changes", content)) : PbBlob.empty;
  return (cookie && foreseenFailure(dw, rows, cookie)) ?? rows.length;
}

function overwrite(dw: Engine, target: Row, source: Row): void {
  target.unmarkAll("notmodified!");
  source.values.forEach((item, index) => {
    dw.buffers.overwrite(target, index, item);
    if (source.isItemModified(index)) target.markItem(index);
  });
  target.original = source.original;
  target.status = source.status;
}

/** A row stays where it is, unless it was deleted or undeleted. One that is not there is added. */
function applyChanges(
  dw: Engine,
  changes: readonly { stored: StoredChange; row: Row; target: Row | undefined }[],
): void {
  const wasDeleted = new Set(dw.buffers.deleted.all);
  const arrivals = new Map<Row, DWBuffer>();
  for (const { stored, row, target } of changes) {
    if (target) overwrite(dw, target, row);
    else if (stored.token) tokensOf(dw).set(row, stored.token);
    if (!target || wasDeleted.has(target) !== (stored.buffer === "delete!"))
      arrivals.set(target ?? row, stored.buffer);
  }
  for (const list of BUFFERS.map((buffer) => dw.buffers.of(buffer))) {
    list.rearrange(list.all.filter((row) => !arrivals.has(row)));
  }
  for (const [row, buffer] of arrivals) {
    dw.shared.deselect([row]);
    dw.buffers.of(buffer).push(row);
  }
  rowsChanged(dw);
}

export function setChanges(
  dw: Engine,
  blob: PbBlob,
  resolution: DWConflictResolution = "failonanyconflict!",
): number {
  const content = unseal("changes", blob.toBytes()) as StoredChanges | undefined;
  if (!content || !dw.hasObject) return Result.failed;
  if (String(content.datatypes) !== String(datatypesOf(dw))) return Result.otherColumns;
  const present = allRows(dw);
  const changes = whenWellFormed(() => {
    const matches = matchRows(
      dw,
      content.rows,
      present.map((row) => identityOf(dw, row)),
    );
    return content.rows.flatMap((stored, at) => {
      const match = matches[at];
      if (match === "conflict") return [];
      return { stored, row: restoreRow(dw.model.columns, stored), target: present[match ?? -1] };
    });
  });
  if (!changes) return Result.failed;
  const complete = changes.length === content.rows.length;
  if (!complete && (resolution === "failonanyconflict!" || changes.length === 0))
    return Result.conflict;
  applyChanges(dw, changes);
  return complete ? Result.applied : Result.partlyApplied;
}
