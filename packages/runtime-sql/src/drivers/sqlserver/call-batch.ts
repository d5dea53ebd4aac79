import { joinCommands, listOf, textParameter } from "../commands.js";
import { DatabaseError } from "../driver.js";
import type {
  ProcedureArgument,
  ProcedureCall,
  ProcedureOutput,
  SqlColumn,
  SqlCommand,
  SqlValue,
} from "../driver.js";

export const STATUS_COLUMN = "pb2ts_status";

export const passed = ({ name }: ProcedureArgument, ...value: (string | SqlCommand)[]) =>
  joinCommands([name === undefined ? "" : `@${name} = `, ...value]);

/** A batch that calls a procedure, and then selects its return value and outputs as one row. */
export function callBatch(call: ProcedureCall, lookUp: (query: SqlCommand) => SqlValue[][]) {
  const outputs = [...call.arguments.entries()].filter(([, { output }]) => output);
  const query = joinCommands([
    `SELECT name, TYPE_NAME(system_type_id), precision, scale FROM sys.all_parameters
     WHERE parameter_id > 0 AND object_id = OBJECT_ID(`,
    textParameter(call.name),
    ") ORDER BY parameter_id",
  ]);
  const parameters = outputs.length > 0 ? lookUp(query).map((row) => row.map(String)) : [];
  const variables = outputs.map(([index, { name, value }]) => {
    const named = ([own]: string[]) => own?.toLowerCase() === `@${name?.toLowerCase()}`;
    const [, type, precision, scale] = (name ? parameters.find(named) : parameters[index]) ?? [];
    if (!type) throw new DatabaseError(`${call.name} has no parameter ${name ?? index + 1}`);
    const declared = /^(decimal|numeric)$/.test(type)
      ? `${type}(${precision},${scale})`
      : type.replace(/^(n?)(?:var)?(char|binary)$/, "$1var$2(max)");
    return joinCommands([`DECLARE @o${index} ${declared} = `, value, "; "]);
  });
  const values = call.arguments.map((each, index) =>
    passed(each, each.output ? `@o${index} OUTPUT` : each.value),
  );
  return {
    calling: joinCommands([
      "DECLARE @status int; ",
      ...variables,
      `EXECUTE @status = ${call.name} `,
      listOf(values),
    ]),
    selecting: [
      `SELECT @status AS ${STATUS_COLUMN}`,
      ...outputs.map(([index]) => `@o${index}`),
    ].join(", "),
    outputsIn(columns: readonly SqlColumn[], row: readonly SqlValue[] = []): ProcedureOutput[] {
      const all = columns.map((column, place) => ({
        argument: outputs[place - 1]?.[0],
        column,
        value: row[place] ?? null,
      }));
      return all.slice(call.returnsValue ? 0 : 1);
    },
  };
}
