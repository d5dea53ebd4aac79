// Many users on one server, through the page's own protocol on loopback. Linux only.
//
//   npm run bench:load -- [--users 10,100] [--seconds 20]   orders in the sample, on PostgreSQL
//   npm run bench:load -- --openings 10000                  one user's memory, as a window opens and closes
//   npm run bench:load -- --users 10 INPUT [-- FLAGS]       the first window of another application
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import type { UserInput } from "@pb2ts/runtime-ui/protocol";
import pg from "pg";
import { PostgresServer } from "../test/databases/postgres-server.js";
import { ProtocolUser, typing } from "../test/support/protocol-user.js";
import { type Served, startServe } from "../test/support/serving.js";
import { spread } from "./percentile.js";

const { values, positionals } = parseArgs({
  options: {
    users: { type: "string", default: "10,100" },
    seconds: { type: "string", default: "20" },
    openings: { type: "string" },
  },
  allowPositionals: true,
});
const sample = fileURLToPath(new URL("../fixtures/sample", import.meta.url));
const cwd = mkdtempSync(path.join(tmpdir(), "pb2ts-load-"));
const actionMilliseconds = 2000;
const lastSeededOrder = 112;
const [f2, f3] = [113, 114].map((key): UserInput => ({ kind: "key", key })) as [
  UserInput,
  UserInput,
];
const letter = (key: string, held: "ctrl" | "alt"): UserInput => ({
  kind: "key",
  key: key.charCodeAt(0),
  [held]: true,
});

try {
  if (values.openings) {
    const database = await PostgresServer.create();
    await serving([sample], settingsFor(database), (server) =>
      openings(server, Number(values.openings)),
    ).finally(() => database.remove());
  } else {
    for (const count of values.users.split(",").map(Number)) {
      console.log(`\n${count} users`);
      if (positionals.length === 0) await orders(count);
      else
        await serving(positionals, {}, async (server) =>
          memory(server, await admit(server, count)),
        );
    }
  }
} finally {
  rmSync(cwd, { recursive: true, force: true });
}

async function serving(
  args: string[],
  settings: object,
  work: (server: Served) => Promise<void>,
): Promise<void> {
  const env = {
    PB2TS_MAX_PROGRAMS: "1000",
    PB2TS_MESSAGES_PER_SECOND: "5000",
    NODE_EXTRA_CA_CERTS: "",
    ...settings,
  };
  const inputs = args.map((each, index) => (index === 0 ? path.resolve(each) : each));
  const server = await startServe(inputs, { cwd, env });
  try {
    await work(server);
  } finally {
    await server.stop();
  }
}

/** The first comes alone, since it may make the tables. The rest come two at a time, with no pause. */
async function admit(server: Served, count: number): Promise<ProtocolUser[]> {
  const users = [await ProtocolUser.arrive(server.url)];
  const waits: number[] = [];
  const door = async (): Promise<void> => {
    for (let start = performance.now(); left-- > 0; start = performance.now()) {
      users.push(await ProtocolUser.arrive(server.url));
      waits.push(performance.now() - start);
    }
  };
  let left = count - 1;
  await Promise.all([door(), door()]);
  console.log(`  first window, arriving together: ${spread(waits)}`);
  return users;
}

function settingsFor({ url }: PostgresServer): object {
  return { PB2TS_DATABASES: JSON.stringify([{ driver: "postgresql", connection: url }]) };
}

async function orders(count: number): Promise<void> {
  const database = await PostgresServer.create();
  const query = async (sql: string): Promise<unknown[][]> => {
    const client = new pg.Client(database.url);
    await client.connect();
    return client
      .query({ text: sql, rowMode: "array" })
      .then(({ rows }) => rows)
      .finally(() => client.end());
  };
  await query(`ALTER SYSTEM SET max_connections = ${count + 20}`);
  await query("ALTER SYSTEM SET fsync = on");
  database.stop();
  database.start();
  await serving([sample], settingsFor(database), async (server) => {
    const users = await admit(server, count);
    await Promise.all(
      users.map(async (user, index) => {
        const ahead = actionsOf(index / count).slice(0, stepsAhead(index / count));
        for (const action of [typing("\n"), ...ahead]) await user.act(...action);
      }),
    );
    const [times, confirmed] = [[] as number[], [] as string[]];
    const [before, start] = [processorSeconds(server), performance.now()];
    await Promise.all(users.map((user, index) => work(user, index / count, times, confirmed)));
    const cores = (processorSeconds(server) - before) / ((performance.now() - start) / 1000);

    console.log(`  an action: ${spread(times)}`);
    // A program runs each step slowly the first time, and here all do so at once.
    console.log(
      `  after each user's first order: ${spread(times.slice(count * actionsOf(0).length))}`,
    );
    console.log(`  the server and its programs kept ${cores.toFixed(2)} cores busy`);
    memory(server, users);
    const stored = await query(`SELECT id || ' ' || COALESCE(SUM(quantity), 0) FROM sales_order
      LEFT JOIN order_line ON order_id = id WHERE id > ${lastSeededOrder} GROUP BY id`);
    const agree = String(stored.flat().map(String).sort()) === String(confirmed.sort());
    console.log(
      `  ${confirmed.length} orders confirmed, ${stored.length} stored: ${agree ? "the same" : "NOT THE SAME"}`,
    );
    if (!agree || confirmed.length === 0) process.exitCode = 1;
  }).finally(() => database.remove());
}

function packetsOf(phase: number): number {
  return 1 + Math.floor(phase * 900);
}

/** An order of two lines, in five actions. `phase`, from 0 to 1, tells one user from another. */
function actionsOf(phase: number): UserInput[][] {
  return [
    [f2],
    typing("Hill\t\t\tBy the gate\t"),
    typing(`Barley\t${packetsOf(phase)}`),
    [f3, ...typing("Poppy\t7")],
    [letter("S", "ctrl")],
  ];
}

/** Users are not all at the same step of an order. They get this far before the clock starts. */
function stepsAhead(phase: number): number {
  return Math.round(phase * 997) % actionsOf(phase).length;
}

/** Enters orders. `phase` spreads the users over time. */
async function work(
  user: ProtocolUser,
  phase: number,
  times: number[],
  confirmed: string[],
): Promise<void> {
  const start = performance.now() + phase * actionMilliseconds;
  const [actions, ahead] = [actionsOf(phase), stepsAhead(phase)];
  for (
    let step = ahead;
    (step - ahead) * actionMilliseconds < Number(values.seconds) * 1000;
    step++
  ) {
    const due = start + (step - ahead) * actionMilliseconds;
    await sleep(due - performance.now());
    await user.act(...(actions[step % actions.length] ?? []));
    // From when it was due, so that an action that is late does not excuse the next.
    times.push(performance.now() - due);
    if (user.closed || user.screen.dialog)
      throw new Error(JSON.stringify(user.closed ?? user.screen.dialog));
    if (step % actions.length < actions.length - 1) continue;
    const frame = user.view("w_frame");
    const order =
      frame.kind === "window" && /^Order (\d+) is saved/.exec(frame.status?.text ?? "")?.[1];
    confirmed.push(`${order} ${packetsOf(phase) + 7}`);
  }
}

async function openings(server: Served, count: number): Promise<void> {
  const user = await ProtocolUser.arrive(server.url);
  await user.act(...typing("\n"));
  for (let opened = 1; opened <= count; opened++) {
    await user.act({ kind: "window", target: user.view("w_orders").id, action: "close" });
    await user.act(letter("V", "alt"), { kind: "key", key: "O".charCodeAt(0), text: "o" });
    if (opened % Math.ceil(count / 10) !== 0) continue;
    const [program = 0] = programsOf(server).map(megabytesOf);
    console.log(
      `${opened} openings: the program ${program.toFixed(1)} MB, the server ${megabytesOf(server.process.pid).toFixed(1)} MB`,
    );
  }
}

function memory(server: Served, users: readonly ProtocolUser[]): void {
  const failure = users.find(({ closed }) => closed);
  if (failure) throw new Error(`A program has ended: ${JSON.stringify(server.log.at(-1))}`);
  const sizes = programsOf(server).map(megabytesOf);
  const mean = sizes.reduce((sum, each) => sum + each) / sizes.length;
  console.log(
    `  proportional set size: ${mean.toFixed(1)} MB a user (at most ${Math.max(...sizes).toFixed(1)}), and ${megabytesOf(server.process.pid).toFixed(0)} MB for the server with its compiler`,
  );
}

function programsOf({ log }: Served): number[] {
  return log.filter(({ event }) => event === "program-started").map(({ pid }) => Number(pid));
}

function megabytesOf(pid: number | undefined): number {
  return (
    Number(/^Pss:\s*(\d+)/m.exec(readFileSync(`/proc/${pid}/smaps_rollup`, "utf8"))?.[1]) / 1024
  );
}

function processorSeconds(server: Served): number {
  const ticks = [server.process.pid, ...programsOf(server)].flatMap((pid) =>
    readFileSync(`/proc/${pid}/stat`, "utf8").split(" ").slice(13, 15),
  );
  return ticks.reduce((sum, each) => sum + Number(each), 0) / 100;
}
