import type { RuntimePackage } from "../catalog/catalog-types.js";
import type { PbType } from "../types/pb-type.js";
import type { BoundExpression } from "./expressions.js";

export interface Intrinsic {
  readonly package: RuntimePackage;
  readonly nulls: "never" | "with-arguments" | "always";
  /** `none`: it changes nothing and cannot throw. `throws`: it changes nothing. */
  readonly effects: "none" | "throws" | "any";
}

const query = { package: "core", nulls: "with-arguments", effects: "none" } as const;
const anyOperator = { package: "core", nulls: "always", effects: "throws" } as const;
const action = { package: "core", nulls: "never", effects: "any" } as const;
const sql = { package: "sql", nulls: "always", effects: "any" } as const;

/**
 * Runtime operations that the language needs and that the catalog cannot describe, because they
 * take a variable of any type or stand for a statement. Each is named as the runtime names it.
 */
export const intrinsics = {
  upperBound: query,
  lowerBound: query,
  className: { ...query, nulls: "never" },
  anyAdd: anyOperator,
  anySubtract: anyOperator,
  anyMultiply: anyOperator,
  anyDivide: anyOperator,
  anyPower: anyOperator,
  anyNegate: anyOperator,
  anyCompare: anyOperator,
  anyEq: anyOperator,
  nullLike: { ...query, nulls: "always" },
  toAny: { ...query, nulls: "always" },
  castRef: { ...query, nulls: "never" },
  convertRef: { ...query, nulls: "never" },
  aggregateRef: { ...query, nulls: "never" },
  arrayView: { ...query, nulls: "never" },
  charsView: { ...query, nulls: "never" },
  structureView: { ...query, nulls: "never" },
  assignData: action,
  createUsing: action,
  destroy: action,
  markNull: action,
  setNull: action,
  blobEdit: { package: "blob", nulls: "always", effects: "any" },
  connect: sql,
  disconnect: sql,
  commit: sql,
  rollback: sql,
  executeSql: sql,
  updateBlob: sql,
  selectRow: sql,
  selectBlob: sql,
  executeImmediate: sql,
  prepareSql: sql,
  describeSql: sql,
  executePrepared: sql,
  withIndicator: { ...sql, effects: "none" },
  // The rest are methods of a cursor, a procedure or a row.
  open: sql,
  openDynamic: sql,
  execute: sql,
  executeDynamic: sql,
  fetch: sql,
  fetchDescriptor: sql,
  close: sql,
  get: sql,
  indicator: { ...sql, nulls: "never" },
} as const satisfies Record<string, Intrinsic>;

export type IntrinsicName = keyof typeof intrinsics;

export function intrinsic(
  name: IntrinsicName,
  type: PbType,
  args: readonly BoundExpression[],
  receiver?: BoundExpression,
): BoundExpression {
  return { kind: "intrinsic", name, type, arguments: args, ...(receiver && { receiver }) };
}
