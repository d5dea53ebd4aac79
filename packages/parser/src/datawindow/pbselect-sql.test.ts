import { expect, test } from "vitest";
import { parsePbSelect, pbSelectToSql, sqlNameWriter } from "./index.js";

function sqlOf(clauses: string, after = ""): string {
  const { value, fault } = parsePbSelect(`PBSELECT( VERSION(400) ${clauses} ) ${after}`);
  if (fault) throw new Error(fault.message);
  return pbSelectToSql(value, sqlNameWriter());
}

const table = (name: string) => `TABLE(NAME="${name}")`;
const join = (left: string, right: string, outer = "") =>
  `JOIN(LEFT="${left}" OP="=" RIGHT="${right}" ${outer})`;
const where = (left: string, operator: string, right: string, logic = "") =>
  `WHERE(EXP1="${left}" OP="${operator}" EXP2="${right}" ${logic && `LOGIC="${logic}"`})`;

test("an OR among the conditions does not reach the joins", () => {
  const conditions = where("a.x", "=", "1", "or") + where("a.x", "in", ":list");
  expect(
    sqlOf(`${table("a")} ${table("b")} COLUMN(NAME="a.x") ${join("a.id", "b.id")} ${conditions}`),
  ).toBe("SELECT a.x FROM a, b WHERE ( a.id = b.id ) AND ( ( a.x = 1 ) OR ( a.x in ( :list ) ) )");
});

test("an optional table follows those that it depends on", () => {
  const joins = join("c.id", "b.id", 'OUTER1="b.id"') + join("a.id", "b.id");
  expect(sqlOf(`${table("c")} ${table("a")} ${table("b")} COLUMN(NAME="a.x") ${joins}`)).toBe(
    "SELECT a.x FROM a INNER JOIN b ON ( a.id = b.id ) LEFT OUTER JOIN c ON ( c.id = b.id )",
  );
});

test("names are quoted only where they must be", () => {
  expect(sqlOf(`${table("order")} COLUMN(NAME="order.unit price") COLUMN(NAME="order.id")`)).toBe(
    'SELECT "order"."unit price", "order".id FROM "order"',
  );
});

test("a computed column is sorted by its position", () => {
  const grouped = `${table("a")} COLUMN(NAME="a.x") COMPUTE(NAME="sum(a.y) as total") GROUP(NAME="a.x")`;
  expect(sqlOf(grouped, 'ORDER(NAME="sum(a.y) as total" ASC=no) ORDER(NAME="a.x" ASC=yes)')).toBe(
    "SELECT a.x, sum(a.y) as total FROM a GROUP BY a.x ORDER BY 2 DESC, a.x ASC",
  );
});
