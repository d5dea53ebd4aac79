import { type Any, type DWBuffer, isValid, type Maybe, type Ref } from "@pb2ts/runtime-core";
import type { ResultSet, Transaction } from "@pb2ts/runtime-sql";
import { activityOf } from "../database/activity.js";
import { reselectRow } from "../database/reselect-row.js";
import { createFrom, generateResultSet } from "../database/result-sets.js";
import { retrieve } from "../database/retrieve.js";
import { getSqlSelect, setSqlSelect } from "../database/sql-select.js";
import { copyConnection, ownLink } from "../database/transactions.js";
import { update } from "../database/update.js";
import type { Engine } from "../engine/engine.js";
import { takesNull } from "../engine/faces.js";
import { codeOf } from "./return-codes.js";

/** @methodsOf DataStore DataWindowChild DataWindow */
export const databaseMethods = {
  setTransObject(dw: Engine, transaction: Maybe<Transaction>): number {
    if (!dw.hasObject || !isValid(transaction)) return -1;
    ownLink(dw).shared = transaction;
    return 1;
  },
  resetTransObject(dw: Engine): number {
    ownLink(dw).shared = undefined;
    return codeOf(dw.hasObject);
  },
  setTrans(dw: Engine, transaction: Maybe<Transaction>): number {
    if (!dw.hasObject || !isValid(transaction)) return -1;
    Object.assign(ownLink(dw), { shared: undefined, internal: copyConnection(transaction) });
    return 1;
  },
  getTrans(dw: Engine, transaction: Maybe<Transaction>): number {
    const { internal } = ownLink(dw);
    if (!internal || !isValid(transaction)) return -1;
    copyConnection(internal, transaction);
    return 1;
  },

  retrieve: takesNull((dw: Engine, ...args: Any[]): number => retrieve(dw, args)),
  update: (dw: Engine, accept = true, resetFlags = true): number => update(dw, accept, resetFlags),
  reselectRow: (dw: Engine, row: number): number => codeOf(reselectRow(dw, row)),
  dbCancel(dw: Engine): number {
    activityOf(dw.shared.owner).cancelled = true;
    return codeOf(dw.hasObject);
  },

  getSQLSelect: (dw: Engine): string => getSqlSelect(dw),
  setSQLSelect: (dw: Engine, statement: string): number => codeOf(setSqlSelect(dw, statement)),
  getSQLPreview: (dw: Engine): string => activityOf(dw).syntax,
  setSQLPreview(dw: Engine, syntax: string): number {
    const activity = activityOf(dw);
    if (activity.previewing) activity.syntax = syntax;
    return Number(activity.previewing);
  },

  dbErrorCode: (dw: Engine): number => activityOf(dw).error?.code ?? 0,
  dbErrorMessage: (dw: Engine): string => activityOf(dw).error?.message ?? "",
  getUpdateStatus(dw: Engine, row: Ref<number>, buffer: Ref<DWBuffer>): number {
    ({ row: row.value, buffer: buffer.value } = activityOf(dw));
    return codeOf(dw.hasObject);
  },
};

/** @methodsOf DataStore */
export const resultSetMethods = {
  generateResultSet(dw: Engine, result: Ref<Maybe<ResultSet>>, buffer?: DWBuffer): number {
    if (dw.hasObject) result.value = generateResultSet(dw, buffer);
    return codeOf(dw.hasObject);
  },
  createFrom: (dw: Engine, result: Maybe<ResultSet>): number =>
    codeOf(isValid(result) && createFrom(dw, result)),
};
