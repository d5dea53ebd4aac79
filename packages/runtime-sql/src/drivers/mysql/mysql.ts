import { joinCommands, listOf, plainCommand, textParameter } from "../commands.js";
import { DatabaseError } from "../driver.js";
import type { ProcedureCall, ProcedureOutput, ProcedureResult } from "../driver.js";
import { firstRows, heldSets, networkDriver, partsFromLast } from "../network/network-driver.js";
import type { Run } from "../network/network-driver.js";

const NO_SUCH_ROUTINE = 1305;

/** The test for a name in the catalog, whose columns are `<prefix>_schema` and `<prefix>_name`. */
function named(prefix: string, written: string) {
  const [name = "", schema] = partsFromLast(written);
  return joinCommands([
    `${prefix}_schema = `,
    schema ? textParameter(schema) : "DATABASE()",
    ` AND ${prefix}_name = `,
    textParameter(name),
  ]);
}

/** MySQL takes arguments in order only, and gives outputs to variables of the session. */
function callProcedure(run: Run, call: ProcedureCall): ProcedureResult {
  const lookUp = "SELECT parameter_name, parameter_mode FROM information_schema.parameters WHERE ";
  const declared = firstRows(
    run(joinCommands([lookUp, named("specific", call.name), " ORDER BY ordinal_position"])),
  );
  const parameters = declared.filter(([name]) => name !== null);
  const placeOf = (name: unknown) =>
    call.arguments.findIndex((each) => each.name?.toLowerCase() === String(name).toLowerCase());
  const fitting = parameters.filter(([name]) => placeOf(name) >= 0).length;
  const isByName =
    call.arguments.some(({ name }) => name !== undefined) &&
    !(call.namesAreHints && fitting < call.arguments.length);
  if (
    (isByName ? fitting < call.arguments.length : parameters.length < call.arguments.length) &&
    declared.length > 0
  ) {
    throw new DatabaseError(`${call.name} does not take these arguments`, NO_SUCH_ROUTINE);
  }
  const slots = parameters.map(([name, mode], at) => ({
    argument: isByName ? placeOf(name) : at,
    variable: mode === "IN" ? undefined : `@pb2ts_${at}`,
  }));
  const values = slots.flatMap(({ argument, variable }) => {
    const given = call.arguments[argument]?.value;
    if (variable) run(joinCommands([`SET ${variable} = `, given ?? "NULL"]));
    return variable ?? given ?? [];
  });
  const list = listOf(declared.length > 0 ? values : call.arguments.map(({ value }) => value));
  const isFunction = declared.length > parameters.length;
  const result = run(joinCommands([`${isFunction ? "SELECT" : "CALL"} ${call.name}(`, list, ")"]));
  if (isFunction) {
    const column = result.resultSets[0]?.columns[0];
    const rows = firstRows(result);
    return {
      resultSets: call.returnsValue ? [] : heldSets(result),
      outputs: () => (call.returnsValue && column ? [{ column, value: rows[0]?.[0] ?? null }] : []),
    };
  }
  const isMarked = call.arguments.some(({ output }) => output);
  const wanted = slots.filter(
    ({ argument, variable }) =>
      variable && call.arguments[argument] && (!isMarked || call.arguments[argument].output),
  );
  // A procedure has no return value, and 0 stands for its success.
  const { columns = [], rows = [] } =
    run(plainCommand(`SELECT ${["0", ...wanted.map(({ variable }) => variable)].join(", ")}`))
      .resultSets[0] ?? {};
  const outputs = columns.map((column, at): ProcedureOutput => ({
    argument: wanted[at - 1]?.argument,
    column,
    value: rows[0]?.[at] ?? null,
  }));
  return { resultSets: heldSets(result), outputs: () => outputs.slice(call.returnsValue ? 0 : 1) };
}

/** MySQL and MariaDB, through the optional mysql2 package. The connection is a URL. */
export const mysqlDriver = networkDriver(new URL("./mysql.worker.js", import.meta.url), {
  dialect: "mysql",
  callProcedure,
  primaryKey: (table) =>
    joinCommands([
      "SELECT column_name FROM information_schema.statistics WHERE index_name = 'PRIMARY' AND ",
      named("table", table),
      " ORDER BY seq_in_index",
    ]),
});
