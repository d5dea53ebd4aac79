import { allRows, heldRows, joinCommands, listOf } from "../commands.js";
import { DatabaseError } from "../driver.js";
import type { ProcedureArgument, ProcedureCall, ProcedureOutput } from "../driver.js";
import type { ProcedureResult, SqlDialect, SqlValue } from "../driver.js";
import { callBatch, passed, STATUS_COLUMN } from "../sqlserver/call-batch.js";
import type { PlainConnection } from "./plain-connection.js";

/** A call that has no outputs is a plain statement, and its result set streams. */
function callForRows(
  connection: PlainConnection,
  call: ProcedureCall,
  dialect: SqlDialect | undefined,
): ProcedureResult {
  const byName = call.arguments.some(({ name }) => name !== undefined);
  const pieces =
    byName && dialect !== "oracle"
      ? [`EXECUTE ${call.name} `, listOf(call.arguments.map((each) => passed(each, each.value)))]
      : [`{call ${call.name}(`, listOf(call.arguments.map(({ value }) => value)), ")}"];
  const rows = connection.query(joinCommands(pieces));
  return { resultSets: rows.columns.length > 0 ? [rows] : [], outputs: () => [] };
}

/** The odbc package cannot bind SQL Server's outputs, so a batch selects them after the call. */
function callOnSqlServer(connection: PlainConnection, call: ProcedureCall): ProcedureResult {
  const batch = callBatch(call, (query) => allRows(connection.query(query)));
  // Row counts would come first, and the package reads only the first result of a batch.
  const rows = connection.query(
    joinCommands(["SET NOCOUNT ON; ", batch.calling, "; SET NOCOUNT OFF; ", batch.selecting]),
  );
  if (rows.columns[0]?.name !== STATUS_COLUMN) {
    return {
      resultSets: [rows],
      outputs() {
        throw new DatabaseError(`The odbc package cannot read outputs after a result set`);
      },
    };
  }
  const outputs = batch.outputsIn(rows.columns, allRows(rows)[0]);
  return { resultSets: [], outputs: () => outputs };
}

/** The value of an argument that is a host variable or a simple literal. */
function valueOf({ value }: ProcedureArgument): SqlValue {
  const text = value.parts.join("?");
  if (text === "?") return value.parameters[0]?.value ?? null;
  if (/^null$/i.test(text)) return null;
  if (/^[+-]?[\d.]+$/.test(text)) return text;
  if (/^'([^']|'')*'$/.test(text)) return text.slice(1, -1).replaceAll("''", "'");
  throw new DatabaseError(`Beside an output argument, ${text} must be a variable or a literal`);
}

function callInOrder(connection: PlainConnection, call: ProcedureCall): ProcedureResult {
  if (call.returnsValue) {
    throw new DatabaseError(`The odbc package cannot read the return value of ${call.name}`);
  }
  const { columns, rows, values } = connection.callInOrder(call.name, call.arguments.map(valueOf));
  const outputs = call.arguments.flatMap(({ name = "", output }, argument): ProcedureOutput[] =>
    output
      ? [{ argument, column: { name, type: "unknown" }, value: values[argument] ?? null }]
      : [],
  );
  return {
    resultSets: columns.length > 0 ? [heldRows(columns, rows)] : [],
    outputs: () => outputs,
  };
}

export function callProcedure(
  connection: PlainConnection,
  call: ProcedureCall,
  dialect: SqlDialect | undefined,
): ProcedureResult {
  const hasOutputs = call.arguments.some(({ output }) => output);
  if (!hasOutputs && !call.returnsValue) return callForRows(connection, call, dialect);
  if (dialect === "sqlserver") return callOnSqlServer(connection, call);
  if (hasOutputs || dialect === "ase") return callInOrder(connection, call);
  const list = listOf(call.arguments.map(({ value }) => value));
  const from = dialect === "oracle" ? " FROM dual" : "";
  const rows = connection.query(joinCommands([`SELECT ${call.name}(`, list, `)${from}`]), 1);
  const value = allRows(rows)[0]?.[0] ?? null;
  return { resultSets: [], outputs: () => rows.columns.map((column) => ({ column, value })) };
}
