import type { ColumnDeclaration, Constraint, CreateTable, Identifier, Statement } from "../tree.js";
import { dataType } from "./calls.js";
import { expression, value } from "./expressions.js";
import { query } from "./queries.js";
import type { Reader } from "./reader.js";

/** The statements that make and remove tables, views and sequences. Undefined for any other. */
export function definition(reader: Reader): Statement | undefined {
  if (reader.take("truncate", "table")) return { kind: "truncate", path: reader.path() };
  for (const subject of ["table", "view", "sequence"] as const) {
    if (!reader.take("drop", subject)) continue;
    const ifPresent = reader.take("if", "exists");
    const path = reader.path();
    reader.take("purge");
    return { kind: "drop", subject, path, ifPresent };
  }
  if (reader.take("create", "sequence")) return sequence(reader);
  const isView = reader.take("create", "view");
  const temporary =
    reader.take("create", "temporary", "table") ||
    reader.take("declare", "local", "temporary", "table");
  if (!isView && !temporary && !reader.take("create", "table")) return undefined;
  const ifAbsent = reader.take("if", "not", "exists");
  const path = reader.path();
  if (!isView && (temporary || ifAbsent || !reader.at("as"))) {
    return { kind: "create-table", path, temporary, ifAbsent, ...tableBody(reader) };
  }
  const columns = reader.at("(") ? reader.names() : undefined;
  reader.expect("as");
  return {
    kind: "create-as",
    subject: isView ? "view" : "table",
    path,
    columns,
    query: query(reader),
  };
}

function sequence(reader: Reader): Statement {
  const path = reader.path();
  if (reader.take("as")) dataType(reader);
  return { kind: "create-sequence", path, ...numbering(reader) };
}

function numbering(reader: Reader): { start: number; step: number } {
  let [start, least, step]: [number | undefined, number, number] = [undefined, 1, 1];
  for (;;) {
    if (reader.take("start", "with")) start = reader.integer();
    else if (reader.take("increment", "by")) step = reader.integer();
    else if (reader.take("minvalue")) least = reader.integer();
    else if (reader.takeOne("cache", "maxvalue")) reader.integer();
    else if (reader.take("no")) reader.next();
    else if (
      !reader.takeOne("nocache", "nocycle", "nomaxvalue", "nominvalue", "noorder", "order")
    ) {
      return { start: start ?? least, step };
    }
  }
}

function tableBody(reader: Reader): Pick<CreateTable, "columns" | "constraints"> {
  const columns: ColumnDeclaration[] = [];
  const constraints: Constraint[] = [];
  reader.enclosed(() =>
    reader.list(() => {
      const found = constraint(reader);
      if (found) constraints.push(found);
      else columns.push(column(reader, constraints));
    }),
  );
  // How and where the table is stored.
  while (
    reader.takeOne("engine", "charset", "on", "tablespace", "lock") ||
    reader.take("default", "charset")
  ) {
    reader.take("=");
    reader.identifier();
  }
  return { columns, constraints };
}

function column(reader: Reader, constraints: Constraint[]): ColumnDeclaration {
  let found: ColumnDeclaration = {
    name: reader.identifier(),
    type: dataType(reader),
    notNull: false,
  };
  for (;;) {
    const own = constraint(reader, found.name);
    const numbered = own ? undefined : identity(reader);
    if (own) constraints.push(own);
    else if (numbered) found = { ...found, identity: numbered };
    else if (reader.take("not", "null")) found = { ...found, notNull: true };
    else if (reader.take("default")) found = { ...found, default: value(reader) };
    else if (!reader.takeOne("null", "unsigned")) return found;
  }
}

function identity(reader: Reader): ColumnDeclaration["identity"] {
  const plain = { start: 1, step: 1 };
  if (reader.take("default", "autoincrement") || reader.takeOne("auto_increment", "autoincrement"))
    return plain;
  if (reader.take("generated")) {
    if (!reader.take("always")) reader.expect("by", "default");
    reader.expect("as", "identity");
    return reader.at("(") ? reader.enclosed(numbering) : plain;
  }
  if (!reader.takeVendors("identity")) return undefined;
  if (!reader.at("(")) return plain;
  const [start = 1, step = 1] = reader.enclosed(() => reader.list(() => reader.integer()));
  return { start, step };
}

/** A constraint of the table, or of the column that is being declared. */
function constraint(reader: Reader, owner?: Identifier): Constraint | undefined {
  const name = reader.take("constraint") ? reader.identifier() : undefined;
  const columns = () => {
    reader.takeOne("clustered", "nonclustered");
    if (owner) return [owner];
    return reader.enclosed(() =>
      reader.list(() => {
        const each = reader.identifier();
        reader.takeOne("asc", "desc");
        return each;
      }),
    );
  };
  if (reader.take("primary", "key")) return { kind: "primary key", name, columns: columns() };
  if (reader.take("unique")) return { kind: "unique", name, columns: columns() };
  if (reader.take("check")) return { kind: "check", name, condition: reader.enclosed(expression) };
  if (!reader.take("foreign", "key") && !(owner && reader.at("references"))) return undefined;
  const own = columns();
  reader.expect("references");
  const table = reader.path();
  const keys = reader.at("(") ? reader.names() : undefined;
  let actions = "";
  while (reader.take("on")) {
    const event = reader.takeOne("delete", "update") ?? reader.fail("DELETE or UPDATE");
    const action =
      ["cascade", "restrict", "set null", "set default", "no action"].find((each) =>
        reader.take(...each.split(" ")),
      ) ?? reader.fail();
    actions += ` ON ${event} ${action}`.toUpperCase();
  }
  return { kind: "foreign key", name, columns: own, table, keys, actions };
}
