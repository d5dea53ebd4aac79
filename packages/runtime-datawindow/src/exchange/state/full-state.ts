import { isDeepStrictEqual } from "node:util";
import type {
  ColumnDatatype,
  DataWindowDefinition,
  StoredItem,
} from "@pb2ts/parser/datawindow/definition";
import { PbBlob } from "@pb2ts/runtime-blob";
import type { Ref } from "@pb2ts/runtime-core";
import { ownLink } from "../../database/transactions.js";
import { rowsChanged } from "../../editing/focus.js";
import { childEngineOf } from "../../engine/children.js";
import type { ArgumentValue, Engine } from "../../engine/engine.js";
import { seal, unseal } from "../../formats/sealed-blob.js";
import { Column, type Item } from "../../model/column.js";
import { datatypeOf, typeName } from "../../model/datatypes.js";
import { Model } from "../../model/model.js";
import { newReportIn, ownReportIn } from "../../presentation/reports.js";
import { restoreRow, type StoredRow, storeItem, storeRow, whenWellFormed } from "./stored-rows.js";

interface StoredArgument {
  readonly name: string;
  readonly datatype: ColumnDatatype;
  readonly list: boolean;
  readonly values: readonly StoredItem[];
}

interface StoredChild {
  /** The control's position among the definition's controls. */
  readonly control: number;
  /** The ID of the row that has this instance of a nested report. */
  readonly row?: number;
  readonly state: StoredState;
}

/** The content of a GetFullState blob in format version 1. */
interface StoredState {
  readonly name: string;
  readonly definition: DataWindowDefinition;
  readonly arguments: readonly StoredArgument[];
  readonly primary: readonly StoredRow[];
  readonly filter: readonly StoredRow[];
  readonly delete: readonly StoredRow[];
  readonly children: readonly StoredChild[];
}

const isList = (value: ArgumentValue): value is readonly Item[] => Array.isArray(value);

function storeArgument([name, value]: [string, ArgumentValue]): StoredArgument {
  const items = isList(value) ? value : [value];
  return {
    name,
    datatype: datatypeOf(items) ?? "string",
    list: isList(value),
    values: items.map(storeItem),
  };
}

function restoreArgument({
  name,
  datatype,
  list,
  values,
}: StoredArgument): [string, ArgumentValue] {
  const column = new Column({ name, type: typeName(datatype) }, 0);
  const items = values.map((value) => column.load(column.fromStored(value) ?? null));
  return [name, list ? items : (items[0] ?? null)];
}

/** `enclosing` names the objects further out, since a drop-down or a report may contain itself. */
function storeChildren(dw: Engine, enclosing: readonly string[]): StoredChild[] {
  const rows = [...dw.buffers.primary.all, ...dw.buffers.filtered.all];
  return dw.model.controls.flatMap((part, control): StoredChild[] => {
    const nested = (part.kind === "report" ? rows : []).flatMap((row) => {
      const report = ownReportIn(dw, part, row);
      return report ? { control, row: row.id, state: storeState(report, enclosing) } : [];
    });
    const child = childEngineOf(dw, part);
    if (!child || enclosing.includes(child.dataObject)) return nested;
    return [{ control, state: storeState(child, enclosing) }, ...nested];
  });
}

function storeState(dw: Engine, enclosing: readonly string[] = []): StoredState {
  const { primary, filtered, deleted } = dw.buffers;
  return {
    name: dw.objectName,
    definition: dw.model.toDefinition(),
    arguments: [...dw.arguments].map(storeArgument),
    primary: primary.all.map(storeRow),
    filter: filtered.all.map(storeRow),
    delete: deleted.all.map(storeRow),
    children: storeChildren(dw, [...enclosing, dw.dataObject]),
  };
}

/** Reads all of a state first, and gives a function that applies it and cannot fail. */
function prepare(state: StoredState): (dw: Engine) => void {
  const { columns } = new Model(state.definition);
  const read = (rows: readonly StoredRow[]) =>
    rows.map((stored) => Object.assign(restoreRow(columns, stored), { id: stored.id }));
  const [primary, filtered, deleted] = [
    read(state.primary),
    read(state.filter),
    read(state.delete),
  ];
  const values = new Map(state.arguments.map(restoreArgument));
  const children = state.children.map((child) => ({ ...child, apply: prepare(child.state) }));
  return (dw) => {
    dw.load(state.definition, dw.dataObject);
    dw.objectName = state.name;
    dw.arguments = values;
    dw.buffers.primary.replace([...primary]);
    dw.buffers.filtered.replace([...filtered]);
    dw.buffers.deleted.replace(deleted);
    const rows = new Map(
      children.length > 0 ? [...primary, ...filtered].map((row) => [row.id, row]) : [],
    );
    for (const { control: position, row: id, apply } of children) {
      const [control, row] = [dw.model.controls[position], rows.get(id ?? 0)];
      const child = control && (row ? newReportIn(dw, control, row) : childEngineOf(dw, control));
      if (child) apply(child);
    }
    rowsChanged(dw);
  };
}

export function getFullState(dw: Engine, blob: Ref<PbBlob>): number {
  if (!dw.hasObject) return -1;
  const state = storeState(dw);
  blob.value = PbBlob.from(seal("state", state));
  return state.primary.length + state.filter.length + state.delete.length;
}

/** 1 over the same DataWindow object, 2 over another, and 3 where there was none. */
export function setFullState(dw: Engine, blob: PbBlob): number {
  const state = unseal("state", blob.toBytes()) as StoredState | undefined;
  const apply = state && whenWellFormed(() => prepare(state));
  if (!apply) return -1;
  const name = dw.objectName;
  const matches =
    name || state.name
      ? name === state.name
      : isDeepStrictEqual(dw.model.toDefinition(), state.definition);
  const result = !dw.hasObject ? 3 : matches ? 1 : 2;
  const link = ownLink(dw);
  apply(dw);
  // Only another DataWindow object cuts the link to the transaction.
  if (result === 1) Object.assign(ownLink(dw), link);
  return result;
}
