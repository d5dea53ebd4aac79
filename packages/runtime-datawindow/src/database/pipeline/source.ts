import type { PipelineBlobs, PipelineDefinition } from "@pb2ts/parser/datawindow";
import { DatabaseError, type SqlColumn, type SqlRows, type SqlValue } from "@pb2ts/runtime-sql";
import { allRows, joinCommands, listOf, type Session } from "@pb2ts/runtime-sql/internal";
import { Model } from "../../model/model.js";
import { type Arguments, withArguments } from "../arguments.js";
import { dataSourceOf, isCall, readSource } from "../data-source.js";
import { nameWriter } from "../sql-names.js";
import { type PipedRow, pipedValue } from "./values.js";

const UNKNOWN: SqlColumn = { name: "", type: "unknown" };

/** Runs the pipeline's query or procedure, and hands its rows to `read`. */
export function readPipeSource(
  session: Session,
  { statement }: PipelineDefinition,
  values: Arguments,
  read: (rows: SqlRows) => void,
): void {
  const isProcedure = isCall(statement.replace(/^\s*\d+/, ""));
  const model = new Model({ table: { [isProcedure ? "procedure" : "retrieve"]: statement } });
  const { text, resultSet } = dataSourceOf(model, session);
  readSource(session, withArguments(text, values), resultSet, read);
}

function* streamed(result: SqlRows): Generator<SqlValue[]> {
  for (let batch = result.read(); batch.length > 0; batch = result.read()) yield* batch;
}

function blobsOf(
  session: Session,
  { source }: PipelineDefinition,
  blobs: PipelineBlobs,
  row: PipedRow,
): PipedRow {
  const write = nameWriter(session);
  const conditions = blobs.keys.map((key) => {
    const names = [`${blobs.table}.${key}`, key].map((name) => name.toLowerCase());
    const parameter = row[source.findIndex(({ name }) => names.includes(name.toLowerCase()))];
    if (!parameter)
      throw new DatabaseError(`The pipeline does not select ${key}, the key of its blobs.`);
    return { parts: [`${write(key)} = `, ""], parameters: [{ ...parameter, forColumn: true }] };
  });
  const columns = blobs.source.map(({ name }) => write(name)).join(", ");
  const result = session.query(
    joinCommands([
      `SELECT ${columns} FROM ${write(blobs.table)} WHERE `,
      listOf(conditions, " AND "),
    ]),
    1,
  );
  const [values = []] = allRows(result);
  return blobs.destination.map((to, at) =>
    pipedValue(values[at] ?? null, result.columns[at] ?? UNKNOWN, to),
  );
}

/**
 * The rows as the destination takes them, blobs and all. They are read whole beforehand where the
 * open query would be closed by the destination's commits, lock its file, or block those for blobs.
 */
export function pipedRows(
  definition: PipelineDefinition,
  result: SqlRows,
  source: Session,
  destination: Session,
): Iterable<PipedRow> {
  const isHeld =
    source === destination || source.dialect === "sqlite" || definition.blobs.length > 0;
  const rows = isHeld ? allRows(result) : streamed(result);
  function* converted(): Generator<PipedRow> {
    for (const values of rows) {
      const row = definition.destination.map((to, at) =>
        pipedValue(values[at] ?? null, result.columns[at] ?? UNKNOWN, to),
      );
      yield row.concat(...definition.blobs.map((blobs) => blobsOf(source, definition, blobs, row)));
    }
  }
  return definition.blobs.length > 0 ? [...converted()] : converted();
}
