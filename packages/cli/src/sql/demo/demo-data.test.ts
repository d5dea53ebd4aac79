import { appendFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import Database from "libsql";
import { afterAll, expect, test, vi } from "vitest";
import { loadProject } from "../../pipeline/project.js";
import { loadSettings } from "../../settings/load-settings.js";
import { prepareDemoData } from "./demo-data.js";

const folder = mkdtempSync(path.join(tmpdir(), "pb2ts-demo-test-"));
vi.spyOn(process, "cwd").mockReturnValue(folder);
afterAll(() => rmSync(folder, { recursive: true }));

const write = (name: string, text: string) => writeFileSync(path.join(folder, name), text);
write(
  "d_orders.srd",
  `release 12; datawindow(processing=0)
  table(column=(type=long update=yes key=yes identity=yes name=no dbname="orders.no")
    column=(type=long update=yes name=buyer dbname="orders.buyer")
    column=(type=char(1) update=yes name=state dbname="orders.state" values="Open~tO/Sent~tS/")
    column=(type=char(6) update=yes name=note dbname="orders.note")
    column=(type=decimal(2) update=yes name=total dbname="orders.total")
    retrieve="SELECT no, buyer, state, note, total FROM dbo.orders WHERE placed > :since"
    update="orders" arguments=(("since", date)))
  column(band=detail id=2 name=buyer dddw.name=d_buyers dddw.displaycolumn=name dddw.datacolumn=code)`,
);
write(
  "d_buyers.srd",
  `release 12; datawindow(processing=0)
  table(column=(type=long name=code) column=(type=char(30) name=name) retrieve="SELECT code, name FROM buyers")`,
);
const SCRIPT = `long ll
  SELECT count(*) INTO :ll FROM orders o, lines l WHERE o.no *= l.order_no AND l.kind = 'gift' AND o.note = 'rush';
  string ls = "DELETE FROM audit WHERE who = " + String(ll)
  EXECUTE IMMEDIATE :ls;
  EXECUTE IMMEDIATE "CREATE TABLE scratch (a int)";
  INSERT INTO scratch VALUES (1);`;
write("main.pbs", SCRIPT);

function prepared() {
  const project = loadProject(loadSettings({ inputs: [folder] }));
  const demo = prepareDemoData(project);
  const [{ connection }] = JSON.parse(demo.environment.PB2TS_DATABASES!) as [
    { connection: string },
  ];
  const values = (query: string) =>
    (new Database(connection).prepare(query).raw().all() as unknown[][]).flat();
  return { ...demo, values, file: path.join(folder, `${project.name}.demo-data.sql`) };
}

test("the tables, types, codes and joins come from the DataWindows and the SQL", () => {
  const { project, values } = prepared();
  expect(project.runtime.sqlDialect).toBe("ase");
  expect(values("SELECT name FROM sqlite_schema WHERE type = 'table'")).toEqual([
    "audit",
    "buyers",
    "lines",
    "orders",
  ]);
  expect(
    values("SELECT name || ' ' || type FROM pragma_table_info('orders') ORDER BY name"),
  ).toEqual([
    "buyer INTEGER",
    "no INTEGER",
    "note VARCHAR(6)",
    "placed DATE",
    "state VARCHAR(1)",
    "total DECIMAL(18,2)",
  ]);
  expect(values("SELECT DISTINCT state FROM orders ORDER BY 1")).toEqual(["O", "S"]);
  expect(values("SELECT max(length(note)) <= 6, count(*) > 12 FROM orders")).toEqual([1, 1]);
  expect(
    values(
      "SELECT no FROM orders WHERE buyer NOT IN (SELECT code FROM buyers) OR no NOT IN (SELECT order_no FROM lines)",
    ),
  ).toEqual([]);
  expect(
    values(
      "SELECT count(*) > 0 FROM orders JOIN lines ON no = order_no WHERE kind = 'gift' AND note = 'rush'",
    ),
  ).toEqual([1]);
});

test("the file is the same each time, follows the sources, and is left alone once it is edited", () => {
  const { file } = prepared();
  const first = readFileSync(file, "utf8");
  rmSync(file);
  expect(readFileSync(prepared().file, "utf8")).toBe(first);

  write("main.pbs", `${SCRIPT}\nDELETE FROM logins WHERE name = 'x';`);
  expect(prepared().values("SELECT count(*) > 0 FROM logins")).toEqual([1]);

  appendFileSync(file, "INSERT INTO logins VALUES ('me;\nyou');\n");
  write("main.pbs", SCRIPT);
  expect(prepared().values("SELECT name FROM logins WHERE name LIKE 'me;%'")).toEqual(["me;\nyou"]);

  const line = readFileSync(file, "utf8").split("\n").length + 1;
  appendFileSync(file, "-- mine\nINSERT INTO absent VALUES (1);\n");
  expect(prepared).toThrow(`.demo-data.sql:${line}: no such table: absent`);
});
