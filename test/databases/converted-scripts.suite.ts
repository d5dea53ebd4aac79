import { expect, test } from "vitest";
import { runSnippet, userObject } from "../support/index.js";

const PARTS = `
EXECUTE IMMEDIATE "DROP TABLE IF EXISTS parts";
EXECUTE IMMEDIATE "CREATE TABLE parts (id INTEGER PRIMARY KEY, name VARCHAR(20), qty INTEGER, price DECIMAL(8,2))";
INSERT INTO parts VALUES (1, 'bolt', 8, 0.25), (2, 'washer', 5, NULL), (3, 'nut', 8, 3.50);
COMMIT;`;

const STRUCTURE = `global type s_part from structure
long id
string name
decimal{1} price
end type`;

const READER = userObject(
  "n_reader",
  `type variables
long il_least = 6
transaction itr_own
DECLARE parts_cursor CURSOR FOR SELECT name FROM parts WHERE qty >= :il_least ORDER BY id USING itr_own;
end variables

public subroutine of_open ();OPEN parts_cursor;
end subroutine

public function string of_next ();string ls_name = "none"
FETCH parts_cursor INTO :ls_name;
RETURN ls_name
end function`,
);

const WATCHED = userObject(
  "n_watched",
  `event sqlpreview;MessageBox("preview", sqlsyntax)
IF sqlfunc = SQLDBDelete! THEN RETURN 1
RETURN 0
end event

event dberror;MessageBox("error", sqlsyntax)
RETURN 0
end event`,
  "transaction",
);

/** Embedded SQL as PowerScript. `point` gives the statements that lead a transaction to the database. */
export function convertedScriptsSuite(point: (transaction: string) => string): void {
  const start = `${point("SQLCA")}\nCONNECT;${PARTS}`;

  test("host variables of every shape", async () => {
    const lines = await runSnippet(
      `s_part lstr_part, lstr_all[]
      string ls_names[]
      char lc_first, lca_name[]
      integer li_flag, li_null = -1, li_qty
      long ll_at = 2
      double ldb_two = 2, ldb_half
      any la_value
      constant long WANTED = 3
      ${start}
      SELECT id, name, price INTO :lstr_part.id, :lstr_part.name, :lstr_part.price FROM parts WHERE id = 1;
      MessageBox("fields", lstr_part.name + " " + String(lstr_part.price))
      SELECT name, name INTO :ls_names[ll_at], :lstr_all[2].name FROM parts WHERE id = :WANTED;
      MessageBox("elements", ls_names[2] + " " + lstr_all[2].name)
      SELECT name, name, qty INTO :lc_first, :lca_name, :la_value FROM parts WHERE name = :ls_names[ll_at];
      MessageBox("chars and any", lc_first + String(UpperBound(lca_name)) + " " + ClassName(la_value))
      SELECT price INTO :lstr_part.price :li_flag FROM parts WHERE id = 2;
      MessageBox("null", String(li_flag) + " " + String(IsNull(lstr_part.price)))
      li_qty = 4
      SELECT qty INTO :li_qty FROM parts WHERE id = 9;
      MessageBox("no row", String(SQLCA.SQLCode) + " " + String(li_qty))
      UPDATE parts SET qty = :li_qty :li_null // a comment
        WHERE id = :lstr_part.id /* and another */;
      SELECT qty INTO :li_qty FROM parts WHERE id = 1;
      IF IsNull(li_qty + 1) THEN MessageBox("indicator", "sent null")
      SELECT qty / :ldb_two INTO :ldb_half FROM parts WHERE id = 2;
      MessageBox("a double divides as one", String(ldb_half))
      SELECT '\`\${x}\\' INTO :ls_names[1] FROM parts WHERE id = 1;
      MessageBox("text stays text", ls_names[1])
      DISCONNECT;`,
      { "s_part.srs": STRUCTURE },
    );
    expect(lines).toEqual([
      "fields: bolt 0.3",
      "elements: nut nut",
      "chars and any: n3 long",
      "null: -1 true",
      "no row: 100 4",
      "indicator: sent null",
      "a double divides as one: 2.5",
      "text stays text: `${x}\\",
    ]);
  });

  test("cursors, dynamic SQL and a transaction's events", async () => {
    const lines = await runSnippet(
      `n_reader lnv_reader
      n_watched ltr_other
      DynamicStagingArea lsa_own
      DynamicDescriptionArea lda_own
      string ls_name, ls_sql = "UPDATE parts SET qty = 7 WHERE id = 2"
      long ll_id = 1
      ${start}
      lnv_reader = CREATE n_reader
      lnv_reader.itr_own = SQLCA
      lnv_reader.of_open()
      MessageBox("instance cursor", lnv_reader.of_next() + lnv_reader.of_next() + lnv_reader.of_next())
      DECLARE scrolling CURSOR FOR SELECT name FROM parts WHERE id >= :ll_id ORDER BY id;
      ll_id = 2
      OPEN scrolling;
      FETCH LAST scrolling INTO :ls_name;
      FETCH PRIOR scrolling INTO :ls_name;
      MessageBox("values are read by OPEN", ls_name)
      CLOSE scrolling;
      EXECUTE :ls_sql;
      MessageBox("no IMMEDIATE", String(SQLCA.SQLNRows))
      COMMIT;

      ltr_other = CREATE n_watched
      ${point("ltr_other")}
      CONNECT USING ltr_other;
      lsa_own = CREATE DynamicStagingArea
      lda_own = CREATE DynamicDescriptionArea
      DECLARE described DYNAMIC CURSOR FOR lsa_own;
      PREPARE lsa_own FROM "SELECT name, qty FROM parts WHERE id = ?" USING ltr_other;
      DESCRIBE lsa_own INTO lda_own;
      SetDynamicParm(lda_own, 1, 2)
      OPEN DYNAMIC described USING DESCRIPTOR lda_own;
      FETCH described USING DESCRIPTOR lda_own;
      IF lda_own.OutParmType[1] = TypeString! THEN MessageBox("format 4", GetDynamicString(lda_own, 1) + String(lda_own.GetDynamicNumber(2)))
      CLOSE described;
      EXECUTE DYNAMIC described USING :ll_id;
      FETCH described INTO :ls_name, :ll_id;
      MessageBox("format 3", String(ll_id))
      DELETE FROM parts USING ltr_other;
      INSERT INTO nowhere VALUES (:ll_id) USING ltr_other;
      MessageBox("codes", String(ltr_other.SQLCode) + " " + String(SQLCA.SQLCode))
      DISCONNECT USING ltr_other;
      DISCONNECT;`,
      { "n_reader.sru": READER, "n_watched.sru": WATCHED },
    );
    expect(lines).toEqual([
      "instance cursor: boltnutnone",
      "values are read by OPEN: washer",
      "no IMMEDIATE: 1",
      "preview: SELECT name, qty FROM parts WHERE id = ?",
      "format 4: washer7",
      "preview: SELECT name, qty FROM parts WHERE id = ?",
      "format 3: 7",
      "preview: DELETE FROM parts ",
      "preview: INSERT INTO nowhere VALUES ( ? ) ",
      "error: INSERT INTO nowhere VALUES ( ? ) ",
      "codes: -1 0",
    ]);
  });
}

const REMOTE = userObject(
  "n_remote",
  `type prototypes
function long of_twice(long n) RPCFUNC ALIAS FOR "script_twice"
subroutine script_label(long wanted, ref string label) RPCFUNC
end prototypes`,
  "transaction",
);

/** The statements that need stored procedures, or WHERE CURRENT OF. */
export function convertedProceduresSuite(point: (transaction: string) => string): void {
  test("procedures, RPCFUNC and WHERE CURRENT OF", async () => {
    const lines = await runSnippet(
      `n_remote ltr
      string ls_name
      long ll_id = 3, ll_code = 9
      ${point("SQLCA")}
      CONNECT;${PARTS}
      EXECUTE IMMEDIATE "CREATE OR REPLACE FUNCTION script_twice(n int) RETURNS int RETURN n * 2";
      EXECUTE IMMEDIATE "CREATE OR REPLACE FUNCTION script_names(least_id int) RETURNS SETOF text LANGUAGE sql AS 'SELECT name FROM parts WHERE id >= least_id ORDER BY id'";
      EXECUTE IMMEDIATE "CREATE OR REPLACE PROCEDURE script_label(wanted int, INOUT label text) LANGUAGE sql AS 'SELECT name FROM parts WHERE id = wanted'";
      DECLARE named PROCEDURE FOR @rc = script_label @wanted = :ll_id, @label = :ls_name OUTPUT;
      EXECUTE named;
      FETCH named INTO :ll_code, :ls_name;
      MessageBox("outputs", String(ll_code) + ls_name)
      CLOSE named;
      DECLARE listed PROCEDURE FOR script_names(2);
      EXECUTE listed;
      FETCH listed INTO :ls_name;
      MessageBox("rows", ls_name)
      DECLARE by_procedure DYNAMIC PROCEDURE FOR SQLSA;
      DECLARE by_cursor DYNAMIC CURSOR FOR SQLSA;
      PREPARE SQLSA FROM "execute script_names @least_id = ?";
      EXECUTE DYNAMIC by_procedure USING :ll_id;
      FETCH by_procedure INTO :ls_name;
      MessageBox("dynamic procedure", ls_name)
      ll_id = 1
      OPEN DYNAMIC by_cursor USING :ll_id;
      FETCH by_cursor INTO :ls_name;
      MessageBox("dynamic cursor", ls_name)
      DISCONNECT;

      ltr = CREATE n_remote
      ${point("ltr")}
      CONNECT USING ltr;
      ltr.script_label(2, ls_name)
      MessageBox("remote", String(ltr.of_twice(21)) + ls_name)
      DECLARE walking CURSOR FOR SELECT id FROM parts ORDER BY id FOR UPDATE USING ltr;
      OPEN walking;
      FETCH walking INTO :ll_id;
      DELETE FROM parts WHERE CURRENT OF walking;
      FETCH walking INTO :ll_id;
      UPDATE parts SET name = 'shim' WHERE CURRENT OF walking;
      SELECT string_agg(name, ' ' ORDER BY id) INTO :ls_name FROM parts USING ltr;
      MessageBox("current of", ls_name)
      DISCONNECT USING ltr;`,
      { "n_remote.sru": REMOTE },
    );
    expect(lines).toEqual([
      "outputs: 0nut",
      "rows: washer",
      "dynamic procedure: nut",
      "dynamic cursor: bolt",
      "remote: 42washer",
      "current of: shim nut",
    ]);
  });
}
