import { nameParts, unquoted } from "../../text/tokens.js";
import { joinCommands, listOf, textParameter } from "../commands.js";
import { DatabaseError } from "../driver.js";
import type {
  ProcedureCall,
  ProcedureOutput,
  ProcedureResult,
  SqlCommand,
  SqlType,
} from "../driver.js";
import { firstRows, heldSets, networkDriver } from "../network/network-driver.js";
import type { Run } from "../network/network-driver.js";
import type { OutputKind } from "../network/remote-connection.js";

/** The result of a function has no name. */
interface Parameter {
  readonly name: string | undefined;
  readonly type: string;
  readonly isOutput: boolean;
  readonly isNeeded: boolean;
}

/** How a value of each type is declared, handed back and known to the script. Any other is text. */
const OUTPUTS: readonly (readonly [RegExp, declared: string, OutputKind, SqlType])[] = [
  [/NUMBER|INTEGER|FLOAT|DOUBLE/, "NUMBER", "text", "decimal"],
  [/^DATE/, "DATE", "moment", "datetime"],
  [/^TIMESTAMP/, "TIMESTAMP", "moment", "datetime"],
  [/^BLOB/, "BLOB", "bytes", "blob"],
  [/RAW/, "RAW(32767)", "bytes", "blob"],
  [/^CLOB/, "CLOB", "text", "string"],
  [/^REF CURSOR/, "SYS_REFCURSOR", "cursor", "unknown"],
];

const isCursor = ({ type }: Parameter) => type === "REF CURSOR";

/** The parts of a name as the catalog has them, from the last to the first. */
const catalogParts = (name: string) =>
  nameParts(name)
    .map((part) => (part === unquoted(part) ? part.toUpperCase() : unquoted(part)))
    .reverse();

/** The parameters of each procedure or function that the name may mean. The session's own come first. */
function overloadsOf(run: Run, written: string): Parameter[][] {
  const [name = "", second, third] = catalogParts(written).map(textParameter);
  const place =
    third && second
      ? ["owner = ", third, " AND package_name = ", second]
      : second
        ? ["nvl(package_name, owner) = ", second]
        : ["package_name IS NULL"];
  const rows = firstRows(
    run(
      joinCommands([
        `SELECT object_id || '.' || subprogram_id, argument_name, data_type, in_out, defaulted FROM all_arguments
         WHERE data_level = 0 AND data_type IS NOT NULL AND object_name = `,
        name,
        " AND ",
        ...place,
        " ORDER BY decode(owner, sys_context('USERENV', 'CURRENT_SCHEMA'), 0, 1), object_id, subprogram_id, position",
      ]),
    ),
  );
  const overloads = new Map<unknown, Parameter[]>();
  for (const [key, own, type, mode, defaulted] of rows) {
    const parameter = {
      name: own === null ? undefined : String(own),
      type: String(type),
      isOutput: mode !== "IN",
      isNeeded: mode !== "OUT" && defaulted !== "Y",
    };
    overloads.set(key, [...(overloads.get(key) ?? []), parameter]);
  }
  return [...overloads.values()];
}

/** For each parameter, the place of the script's argument or -1. Scripts give none for a cursor. */
function placesIn(
  parameters: readonly Parameter[],
  call: ProcedureCall,
  byName: boolean,
): number[] | undefined {
  const open = parameters.filter((each) => each.name !== undefined && !isCursor(each));
  const places = parameters.map((each) =>
    call.arguments.findIndex(({ name }, at) =>
      byName && name !== undefined ? name.toUpperCase() === each.name : open[at] === each,
    ),
  );
  const isComplete = parameters.every(
    (each, at) => !each.isNeeded || isCursor(each) || (places[at] ?? -1) >= 0,
  );
  return isComplete && places.filter((place) => place >= 0).length === call.arguments.length
    ? places
    : undefined;
}

export function callProcedure(run: Run, call: ProcedureCall): ProcedureResult {
  const overloads = overloadsOf(run, call.name);
  const fitting = (byName: boolean) =>
    overloads
      .map((parameters) => ({ parameters, places: placesIn(parameters, call, byName) }))
      .find(({ places }) => places);
  const match = fitting(true) ?? (call.namesAreHints ? fitting(false) : undefined);
  if (!match) {
    if (overloads.length > 0) throw new DatabaseError(`${call.name} does not take these arguments`);
    // It has no parameters, or is reached through a synonym, or is absent, which Oracle is to say.
    const plain = run(
      joinCommands([
        `BEGIN ${call.name}(`,
        listOf(call.arguments.map(({ value }) => value)),
        "); END;",
      ]),
    );
    return {
      resultSets: heldSets(plain),
      outputs: () => (call.returnsValue ? [{ column: { name: "", type: "long" }, value: 0 }] : []),
    };
  }
  const isMarked = call.arguments.some(({ output }) => output);
  const declarations: SqlCommand[] = [];
  const passed: SqlCommand[] = [];
  const returned: {
    kind: OutputKind;
    assignment: string;
    output?: Omit<ProcedureOutput, "value">;
  }[] = [];
  for (const [at, { name, type, isOutput }] of match.parameters.entries()) {
    const argument = match.places?.[at] ?? -1;
    const given = call.arguments[argument];
    if (name !== undefined && (isOutput || given))
      passed.push(joinCommands([`"${name}" => `, isOutput || !given ? `v${at}` : given.value]));
    if (!isOutput) continue;
    const [, declared = "VARCHAR2(32767)", kind = "text", datatype = "string"] =
      OUTPUTS.find(([pattern]) => pattern.test(type)) ?? [];
    declarations.push(
      joinCommands([`v${at} ${declared}`, ...(given ? [" := ", given.value] : []), "; "]),
    );
    const isWanted =
      name === undefined ? call.returnsValue : given !== undefined && (given.output || !isMarked);
    if (kind !== "cursor" && !isWanted) continue;
    // oracledb would make a double of a number that is handed back.
    const value =
      datatype === "decimal"
        ? `TO_CHAR(v${at}, 'TM9', 'NLS_NUMERIC_CHARACTERS=''.,''')`
        : declared === "BLOB"
          ? `DBMS_LOB.SUBSTR(v${at}, DBMS_LOB.GETLENGTH(v${at}))`
          : `v${at}`;
    const output =
      kind === "cursor"
        ? undefined
        : { argument: given ? argument : undefined, column: { name: name ?? "", type: datatype } };
    returned.push({ kind, output, assignment: `:o${returned.length} := ${value}; ` });
  }
  const isFunction = match.parameters[0]?.name === undefined;
  const block = [
    "DECLARE ",
    ...declarations,
    `BEGIN ${isFunction ? "v0 := " : ""}${call.name}(`,
    listOf(passed),
    "); ",
    ...returned.map(({ assignment }) => assignment),
    "END;",
  ];
  const result = run(
    joinCommands(block),
    returned.map(({ kind }) => kind),
  );
  const outputs = returned.flatMap(({ output }, at) =>
    output ? { ...output, value: result.outputs[at] ?? null } : [],
  );
  const status: ProcedureOutput[] =
    call.returnsValue && !isFunction ? [{ column: { name: "", type: "long" }, value: 0 }] : [];
  return { resultSets: heldSets(result), outputs: () => [...status, ...outputs] };
}

/** Oracle, through the optional oracledb package in its thin mode. The connection is a URL. */
export const oracleDriver = networkDriver(new URL("./oracle.worker.js", import.meta.url), {
  dialect: "oracle",
  callProcedure,
  primaryKey(table) {
    const [name = "", owner] = catalogParts(table).map(textParameter);
    return joinCommands([
      `SELECT c.column_name FROM all_constraints k JOIN all_cons_columns c ON c.owner = k.owner AND c.constraint_name = k.constraint_name
       WHERE k.constraint_type = 'P' AND k.table_name = `,
      name,
      " AND k.owner = ",
      owner ?? "sys_context('USERENV', 'CURRENT_SCHEMA')",
      " ORDER BY c.position",
    ]);
  },
});
