import {
  commit,
  connect,
  Cursor,
  disconnect,
  executeImmediate,
  executeSql,
  rollback,
  selectRow,
  sql,
} from "@pb2ts/runtime-sql";
import { afterEach, describe, expect, test } from "vitest";
import type { PostgresServer } from "./postgres-server.js";
import { connected, expectSuccess, fetchAll, partCount, PARTS, setUp, textOf } from "./script.js";
import { WatchedTransaction } from "./script.js";
import type { Target } from "./script.js";

export function faultsSuite(target: Target, server: PostgresServer): void {
  describe("faults", () => {
    afterEach(() => server.start());

    test("a server that stops in mid-transaction gives -1 until a new CONNECT", () => {
      const tr = connected(target);
      setUp(tr, ...PARTS);
      executeSql(tr, sql`INSERT INTO parts (id) VALUES (4)`);
      server.stop();
      executeSql(tr, sql`INSERT INTO parts (id) VALUES (5)`);
      expect(tr.sqlCode).toBe(-1);
      server.start();
      executeSql(tr, sql`INSERT INTO parts (id) VALUES (6)`);
      expect([tr.sqlCode, tr.sqlErrText]).toEqual([-1, expect.stringMatching(/was lost/)]);
      commit(tr);
      expect(tr.sqlCode).toBe(-1);
      disconnect(tr);
      expect(tr.sqlCode).toBe(-1);
      connect(tr);
      expect(partCount(tr)).toBe(3);
      disconnect(tr);
    });

    test("COMMIT fails when the server has restarted unnoticed", () => {
      const tr = connected(target);
      setUp(tr, ...PARTS);
      executeSql(tr, sql`DELETE FROM parts`);
      server.stop();
      server.start();
      commit(tr);
      expect(tr.sqlCode).toBe(-1);
      disconnect(tr);
      connect(tr);
      expect(partCount(tr)).toBe(3);
      disconnect(tr);
    });

    test("a cursor that loses its server ends with -1, not 100", () => {
      const tr = connected(target);
      const cursor = new Cursor();
      cursor.open(tr, sql`SELECT generate_series(1, 100000)`);
      server.stop();
      expect(fetchAll(cursor).length).toBeLessThan(100_000);
      expect(tr.sqlCode).toBe(-1);
      disconnect(tr);
    });

    test("cursors that lost their connections do no harm to those of later ones", () => {
      const watcher = connected(target);
      const cursor = new Cursor();
      for (let round = 0; round < 8; round++) {
        const tr = connected(target);
        cursor.open(tr, sql`SELECT generate_series(1, 5000)`);
        expect(fetchAll(cursor)).toHaveLength(5000);
        cursor.close();
        const backend = selectRow(tr, sql`SELECT pg_backend_pid()`)?.get(1, "long");
        for (let each = 0; each < 5; each++) {
          new Cursor().open(tr, sql`SELECT generate_series(1, 5000)`);
        }
        selectRow(watcher, sql`SELECT pg_terminate_backend(${backend}, 5000)`);
        disconnect(tr);
        expect(tr.sqlCode).toBe(-1);
      }
      disconnect(watcher);
    });

    test("a row that fails late in a cursor spares the rest of the transaction", () => {
      const tr = connected(target);
      setUp(tr, ...PARTS);
      executeSql(tr, sql`INSERT INTO parts (id) VALUES (4)`);
      const cursor = new Cursor();
      cursor.open(tr, sql`SELECT 1 / (5000 - n) FROM generate_series(1, 9000) n`);
      fetchAll(cursor);
      expect(tr.sqlErrText).toMatch(/division by zero/);
      commit(tr);
      expectSuccess(tr);
      expect(partCount(tr)).toBe(4);
      disconnect(tr);
    });

    test("a COMMIT that the server refuses gives -1, and the connection goes on", () => {
      const tr = connected(target);
      const unique = "CREATE TABLE once (n int UNIQUE DEFERRABLE INITIALLY DEFERRED)";
      setUp(tr, ...PARTS, "DROP TABLE IF EXISTS once", unique);
      executeSql(tr, sql`INSERT INTO once VALUES (1), (1)`);
      commit(tr);
      expect(tr.sqlCode).toBe(-1);
      expect(partCount(tr)).toBe(3);
      disconnect(tr);
      expectSuccess(tr);
    });

    test("SET TRANSACTION holds for the transaction, and a late one spares its work", () => {
      const tr = connected(target);
      setUp(tr, ...PARTS);
      executeImmediate(tr, "SET TRANSACTION ISOLATION LEVEL WRONG");
      expect(tr.sqlCode).toBe(-1);
      executeImmediate(tr, "SET TRANSACTION ISOLATION LEVEL SERIALIZABLE");
      expect(textOf(tr, sql`SELECT current_setting('transaction_isolation')`)).toBe("serializable");
      executeSql(tr, sql`INSERT INTO parts (id) VALUES (4)`);
      executeImmediate(tr, "SET TRANSACTION ISOLATION LEVEL REPEATABLE READ");
      expect(tr.sqlCode).toBe(-1);
      executeImmediate(tr, "SET TRANSACTION READ ONLY");
      expectSuccess(tr);
      executeSql(tr, sql`DELETE FROM parts`);
      expect(tr.sqlErrText).toMatch(/read-only/);
      commit(tr);
      executeSql(tr, sql`DELETE FROM parts WHERE id > 2`);
      expect(tr.sqlnRows).toBe(2);
      disconnect(tr);
    });

    test("a script that commits and then fails leaves the connection in use", () => {
      const tr = connected(target);
      setUp(tr, ...PARTS);
      const add = (id: number) => `INSERT INTO parts (id) VALUES (${id})`;
      executeImmediate(tr, `${add(4)}; commit; begin; ${add(4)}`);
      expect(tr.sqlErrText).toMatch(/duplicate key/);
      executeImmediate(tr, `${add(5)}; commit; begin; ${add(6)};`);
      expectSuccess(tr);
      rollback(tr);
      expect(partCount(tr)).toBe(5);
      disconnect(tr);
    });

    test("money is read as a decimal, and a date before Christ is refused", () => {
      const tr = connected(target);
      expect(
        selectRow(tr, sql`SELECT (-1234567.89)::money`)
          ?.get(1, "decimal")
          ?.toString(),
      ).toBe("-1234567.89");
      for (const query of [
        sql`SELECT DATE '0044-03-15 BC'`,
        sql`SELECT TIMESTAMPTZ '0044-03-15 12:00 BC'`,
      ]) {
        expect([selectRow(tr, query)?.get(1, "date"), tr.sqlCode]).toEqual([null, -1]);
      }
      disconnect(tr);
    });

    test.for(["CommandTimeout", "TimeOut"])(
      "%s ends a statement that waits, and no more",
      (name) => {
        const tr = new WatchedTransaction();
        target.point(tr);
        tr.dbParm += `,${name}=1`;
        connect(tr);
        setUp(tr, ...PARTS);
        executeSql(tr, sql`INSERT INTO parts (id) VALUES (4)`);
        selectRow(tr, sql`SELECT 1 FROM pg_sleep(20)`);
        expect(tr.sqlErrText).toMatch(/statement timeout/);
        expect(partCount(tr)).toBe(4);
        disconnect(tr);
      },
    );

    test("no message shows the password", () => {
      const tr = connected(target);
      executeSql(tr, sql`UPDATE parts SET qty = CAST(${server.password} AS integer)`);
      expect(tr.sqlErrText).toContain("***");
      disconnect(tr);

      const refused = new WatchedTransaction();
      target.point(refused);
      refused.logPass = "wrong;pass}word";
      connect(refused);
      expect(refused.sqlErrText).toMatch(/authentication failed/);
      server.stop();
      connect(tr);
      expect(tr.sqlCode).toBe(-1);
      const messages = JSON.stringify([tr.errors, refused.errors]);
      expect(messages).not.toContain(server.password);
      expect(messages).not.toContain("pass}word");
    });
  });
}
