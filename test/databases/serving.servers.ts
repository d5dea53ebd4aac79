import { once } from "node:events";
import { readdirSync } from "node:fs";
import pg from "pg";
import { afterAll, beforeAll, beforeEach, describe, expect, onTestFinished, test } from "vitest";
import { command, isRunning, probe } from "../serving/probe.js";
import { scratchFolder } from "../support/index.js";
import { ProtocolUser, typing } from "../support/protocol-user.js";
import { type Served, startServe } from "../support/serving.js";
import { PostgresServer } from "./postgres-server.js";

const sources = scratchFolder(probe);
const cwd = scratchFolder();
const patience = { timeout: 30_000 };
let database: PostgresServer;

beforeAll(async () => {
  database = await PostgresServer.create();
  await query("CREATE TABLE note (text TEXT)");
});
beforeEach(() => query("DELETE FROM note"));
afterAll(() => database.remove());

async function query(sql: string): Promise<unknown[]> {
  const client = new pg.Client(database.url);
  await client.connect();
  try {
    return (await client.query({ text: sql, rowMode: "array" })).rows.flat();
  } finally {
    await client.end();
  }
}

function serve(settings: Record<string, string> = {}): Promise<Served> {
  const env = { PB2TS_DATABASE: database.url, PB2TS_SPARES: "0", ...settings };
  return startServe([sources], { cwd, env });
}

async function serveForTest(settings?: Record<string, string>): Promise<Served> {
  const server = await serve(settings);
  onTestFinished(() => server.stop());
  return server;
}

/** A user who has committed one row, and has another in an open transaction. */
async function inMidTransaction(server: Served): Promise<ProtocolUser> {
  const user = await ProtocolUser.arrive(server.url);
  expect(await command(user, "sql INSERT INTO note VALUES ('confirmed')")).toBe("0");
  expect(await command(user, "commit")).toBe("commit 0");
  expect(await command(user, "sql INSERT INTO note VALUES ('open')")).toBe("0");
  return user;
}

async function expectRolledBack(): Promise<void> {
  const open = "SELECT pid FROM pg_stat_activity WHERE backend_xid IS NOT NULL";
  await expect.poll(() => query(open), patience).toEqual([]);
  expect(await query("SELECT text FROM note")).toEqual(["confirmed"]);
}

const logOf = ({ log }: Served, user: ProtocolUser, event: string) =>
  log.find((line) => line.event === event && user.session?.startsWith(String(line.session)));

describe("a program that goes wrong is rolled back, its user is told, and the others go on", () => {
  let server: Served;
  let other: ProtocolUser;
  beforeAll(async () => {
    server = await serve({ PB2TS_MEMORY_MEGABYTES: "300", PB2TS_SCRIPT_SECONDS: "8" });
    other = await ProtocolUser.arrive(server.url);
  });
  afterAll(() => server.stop());

  const faults: Record<string, [string, (user: ProtocolUser) => unknown]> = {
    "a crash in a DLL": ["crashed", (user) => user.send(...typing("crash\n"))],
    "eating memory": ["memory", (user) => user.send(...typing("eat\n"))],
    "an endless loop": ["endless", (user) => user.send(...typing("loop\n"))],
    "an uncaught error": ["finished", (user) => user.send(...typing("fail\n"))],
    "being killed": [
      "crashed",
      (user) => process.kill(Number(logOf(server, user, "program-started")?.pid), "SIGKILL"),
    ],
    "a loop that its user stops": [
      "stopped",
      async (user) => {
        user.send(...typing("loop\n"));
        await user.until(() => user.state.stuck);
        user.socket?.send('{"type":"stop"}');
      },
    ],
  };
  test.for(Object.entries(faults))("%s", async ([name, [reason, cause]]) => {
    const user = await inMidTransaction(server);
    await cause(user);
    expect(await command(other, `add ${name}`)).toContain(`${name};`);
    await user.until(() => user.closed);
    expect(user.closed).toBe(reason);
    await expectRolledBack();
    expect(await command(other, "sql SELECT 1")).toBe("0");
  });

  test("a page that does not read is cut off, and its program goes on", async () => {
    const user = await ProtocolUser.arrive(server.url);
    user.socket?.pause();
    user.send(...typing("flood\n"));
    await expect
      .poll(() => server.log, patience)
      .toContainEqual(expect.objectContaining({ reason: "slow-reader" }));
    expect(logOf(server, user, "program-ended")).toBeUndefined();
    user.cut();
    process.kill(Number(logOf(server, user, "program-started")?.pid), "SIGKILL");
  });

  test("when the database crashes, a commit says so, and a new session works", async () => {
    const user = await inMidTransaction(server);
    database.stop();
    database.start();
    expect(await command(user, "commit")).toBe("commit -1");
    await expectRolledBack();
    expect(await command(await user.newTab().connect(), "sql SELECT 1")).toBe("0");
  });
});

describe("a user who is away", () => {
  test("for good is rolled back, and told on coming back", async () => {
    const server = await serveForTest({ PB2TS_RECONNECT_SECONDS: "0.5" });
    const user = await inMidTransaction(server);
    user.cut();
    await expectRolledBack();
    expect((await user.connect()).closed).toBe("abandoned");
  });

  test("is warned, can stay, and is rolled back only after a second warning", async () => {
    const server = await serveForTest({ PB2TS_IDLE_SECONDS: "5", PB2TS_IDLE_WARNING_SECONDS: "4" });
    const user = await inMidTransaction(server);
    await user.until(() => user.state.idleEndsIn);
    user.socket?.send('{"type":"stay"}');
    await user.until(() => user.state.idleEndsIn === undefined);
    await user.until(() => user.state.idleEndsIn);
    await user.until(() => user.closed);
    expect(user.closed).toBe("idle");
    await expectRolledBack();
  });
});

describe("a server that stops", () => {
  test("on SIGTERM admits nobody, and waits for its users to finish", async () => {
    const server = await serveForTest({ PB2TS_DRAIN_SECONDS: "100" });
    const user = await inMidTransaction(server);
    const exit = once(server.process, "exit");
    server.process.kill("SIGTERM");
    await user.until(() => user.state.closesIn);
    expect((await user.fetch("readyz")).status).toBe(503);
    expect((await user.newTab().connect()).closed).toBe("draining");

    await user.connect();
    expect(await command(user, "commit")).toBe("commit 0");
    user.send(...typing("halt\n"));
    expect(await exit).toEqual([0, null]);
    expect(await query("SELECT text FROM note ORDER BY 1")).toEqual(["confirmed", "open"]);
  });

  test("waits only so long", async () => {
    const server = await serveForTest({ PB2TS_DRAIN_SECONDS: "0.5" });
    const user = await inMidTransaction(server);
    server.process.kill("SIGTERM");
    await user.until(() => user.closed);
    expect(user.closed).toBe("shutdown");
    await expectRolledBack();
  });

  test("by SIGKILL leaves no program and no scratch folder, not even of an endless loop", async () => {
    const temporary = scratchFolder();
    const server = await serveForTest({ TMPDIR: temporary });
    const users = [await inMidTransaction(server), await ProtocolUser.arrive(server.url)];
    users[0]?.send(...typing("loop\n"));
    await users[0]?.until(() => users[0]?.state.stuck);
    const programs = users.map((user) => logOf(server, user, "program-started")?.pid);
    expect(programs.filter(isRunning)).toHaveLength(2);
    expect(readdirSync(temporary)).toHaveLength(1);

    server.process.kill("SIGKILL");
    await expect.poll(() => programs.filter(isRunning), patience).toEqual([]);
    await expect.poll(() => readdirSync(temporary), patience).toEqual([]);
    await expectRolledBack();
  });
});
