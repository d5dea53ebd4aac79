import {
  type ColumnDefinition,
  columnTypeOf,
  type DataWindowDefinition,
  type TableDefinition,
} from "@pb2ts/parser/datawindow/definition";
import { create } from "@pb2ts/runtime-core";
import { DataStore } from "../faces/datastore.js";
import { engineKey, type Face } from "../engine/faces.js";
import { dataWindows, type LibraryEntry, queries, type QueryEntry } from "../model/registry.js";
import { type RowWith, TypedRows } from "./typed-rows.js";

/** A DataWindow object of the application. */
export interface DataWindowObject<Fields> {
  /** What a DataObject property is set to. */
  readonly name: string;
  /** A new DataStore with this object. */
  createStore(): DataStore;
  /** The rows of a DataStore, child or control. Throws if it lacks one of this object's columns. */
  rowsOf(dataWindow: Face): TypedRows<Fields>;
}

/** The type of a DataWindow object's rows: `RowOf<typeof d_orders>`. */
export type RowOf<Object> = Object extends DataWindowObject<infer Fields> ? Fields : never;

/** SQL stands in a template literal, whose lines end in a line feed alone. */
function withLineEnds(sql: string): string {
  return sql.replace(/\r?\n/g, "\r\n");
}

function withCarriageReturns(table: TableDefinition): TableDefinition {
  const { retrieve, procedure } = table;
  return {
    ...table,
    ...(retrieve && { retrieve: withLineEnds(retrieve) }),
    ...(procedure && { procedure: withLineEnds(procedure) }),
  };
}

/** Makes a DataWindow object known by its name. A later one of the same name replaces it. */
export function defineDataWindow<const Columns extends readonly ColumnDefinition[] = []>(
  source: LibraryEntry & Omit<DataWindowDefinition, "columns"> & { readonly columns?: Columns },
): DataWindowObject<RowWith<Columns>> {
  const { name, library, comment, ...written } = source;
  const definition = written.table
    ? { ...written, table: withCarriageReturns(written.table) }
    : written;
  const columns: readonly ColumnDefinition[] = definition.columns ?? [];
  dataWindows.set(name.toLowerCase(), { name, library, comment, definition });
  return {
    name,
    createStore() {
      const store = create(DataStore);
      store[engineKey].load(definition, name);
      return store;
    },
    rowsOf({ [engineKey]: dw }) {
      const lacking = columns.find(
        (each) => dw.model.column(each.name)?.datatype !== columnTypeOf(each.type)?.datatype,
      );
      if (lacking)
        throw new TypeError(
          `The DataWindow has no ${lacking.type} column ${lacking.name}, as ${name} has.`,
        );
      return new TypedRows(
        dw,
        columns.map((each) => each.name),
      );
    },
  };
}

/** Makes a query object known by its name, for LibraryDirectory and LibraryExport. */
export function defineQuery(query: QueryEntry): QueryEntry {
  queries.set(query.name.toLowerCase(), { ...query, select: withLineEnds(query.select) });
  return query;
}
