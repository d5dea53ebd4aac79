import { joinCommands, textParameter } from "../commands.js";
import type { ProcedureCall, ProcedureResult, SqlCommand } from "../driver.js";
import { firstRows, heldSets, networkDriver } from "../network/network-driver.js";
import type { Run } from "../network/network-driver.js";
import { callBatch } from "./call-batch.js";

/** EXECUTE takes variables and constants only, and a decimal or a date is bound inside a CAST. */
function asText({ parts, parameters }: SqlCommand): SqlCommand {
  return {
    parts,
    parameters: parameters.map((each) =>
      each.type === "decimal"
        ? { ...each, type: "string" }
        : each.type === "date"
          ? { type: "string", value: String(each.value).replaceAll("-", "") }
          : each,
    ),
  };
}

function callProcedure(run: Run, call: ProcedureCall): ProcedureResult {
  const plain = {
    ...call,
    arguments: call.arguments.map((each) => ({ ...each, value: asText(each.value) })),
  };
  const batch = callBatch(plain, (query) => firstRows(run(query)));
  const result = run(joinCommands([batch.calling, "; ", batch.selecting]));
  const { columns = [], rows = [] } = result.resultSets.pop() ?? {};
  return { resultSets: heldSets(result), outputs: () => batch.outputsIn(columns, rows[0]) };
}

/** SQL Server, through the optional tedious package. The connection is a URL. */
export const sqlServerDriver = networkDriver(new URL("./sqlserver.worker.js", import.meta.url), {
  dialect: "sqlserver",
  callProcedure,
  primaryKey: (table) =>
    joinCommands([
      `SELECT COL_NAME(c.object_id, c.column_id) FROM sys.indexes i
       JOIN sys.index_columns c ON c.object_id = i.object_id AND c.index_id = i.index_id
       WHERE i.is_primary_key = 1 AND c.key_ordinal > 0 AND i.object_id = OBJECT_ID(`,
      textParameter(table),
      ") ORDER BY c.key_ordinal",
    ]),
});
