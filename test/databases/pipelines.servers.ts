import { afterAll, expect, test } from "vitest";
import { pb2ts, scratchFolder } from "../support/index.js";
import { PostgresServer } from "./postgres-server.js";

const server = await PostgresServer.create();
afterAll(() => server.remove());

const COLUMNS = `COLUMN(type=long,name="id",dbtype="NUMBER(9)",key=yes,nulls_allowed=no,initial_value="0")
 COLUMN(type=varchar,name="name",dbtype="VARCHAR2(5)",nulls_allowed=no,initial_value="spaces")
 COLUMN(type=decimal,name="price",dbtype="numeric(28,10)",nulls_allowed=yes)
 COLUMN(type=datetime,name="sold",dbtype="datetime",nulls_allowed=no,initial_value="today"))`;

const pipeline = `$PBExportHeader$p_copy.srp
PIPELINE(source_connect=Head office,destination_connect=Depot,type=create,commit=400,errors=100,keyname="copy_x")
SOURCE(name="part",${COLUMNS}
RETRIEVE(statement="SELECT id, name, price, sold FROM part WHERE id <= :most ORDER BY id",arguments((most,Number)))
DESTINATION(name="part_copy",${COLUMNS}`;

const connect = (name: string) => `transaction ${name}
${name} = create transaction
${name}.DBMS = "PostgreSQL"; ${name}.ServerName = "127.0.0.1:${server.port}"; ${name}.Database = "postgres"
${name}.LogID = "${server.user}"; ${name}.LogPass = "${server.password}"
CONNECT USING ${name};`;

const script = `${connect("src")}
${connect("dst")}
string ls_sql, ls_row
long ll_count
ls_sql = "CREATE TABLE part AS SELECT n AS id, CASE n WHEN 7 THEN 'too long' WHEN 8 THEN NULL ELSE 'ok' END AS name, " + &
  "123456789012345678.0123456789 + n AS price, CASE WHEN n <> 8 THEN DATE '2024-02-29' END AS sold FROM generate_series(1, 3000) n"
EXECUTE IMMEDIATE :ls_sql USING src;
COMMIT USING src;
pipeline pipe
datastore errors
pipe = create pipeline
errors = create datastore
pipe.DataObject = "p_copy"
MessageBox("start", String(pipe.Start(src, dst, errors, 2500)))
MessageBox("counts", String(pipe.RowsRead) + " " + String(pipe.RowsWritten) + " " + String(pipe.RowsInError))
MessageBox("error", errors.GetItemString(1, "name") + " " + String(Pos(errors.GetItemString(1, 1), "too long") > 0))
errors.SetItem(1, "name", "short")
MessageBox("repair", String(pipe.Repair(dst)) + " " + String(errors.RowCount()))
SELECT count(*) INTO :ll_count FROM part_copy USING src;
SELECT name || ' ' || price || ' ' || sold INTO :ls_row FROM part_copy WHERE id = 7 USING src;
MessageBox("copied", String(ll_count) + " " + ls_row)
MessageBox("again", String(pipe.Start(src, dst, errors, 1)))`;

test("a converted pipeline streams between two connections, and its refused row is repaired", async () => {
  const cwd = scratchFolder({ "p_copy.srp": pipeline, "main.pbs": script });
  const { stdout, stderr } = await pb2ts(["run", "."], { cwd });
  expect([stderr, ...stdout.trimEnd().split("\n")]).toEqual([
    "",
    "start: 1",
    "counts: 2500 2499 1",
    "error: too long true",
    "repair: 1 0",
    "copied: 2500 short 123456789012345685.0123456789 2024-02-29 00:00:00",
    "again: -3",
  ]);
});
