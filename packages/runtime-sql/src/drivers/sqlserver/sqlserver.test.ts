// The real tedious, against a peer that speaks just enough of the TDS protocol. It is no SQL Server.
import { createServer } from "node:net";
import type { AddressInfo, Socket } from "node:net";
import { afterAll, beforeEach, expect, test } from "vitest";
import { plainCommand } from "../commands.js";
import type { SqlCommand } from "../driver.js";
import type { Batch, WholeResult } from "../network/remote-connection.js";
import { ask, connect } from "./sqlserver.worker.js";

const hex = (text: string) => Buffer.from(text.replaceAll(" ", ""), "hex");
const wide = (text: string) => Buffer.from(text, "utf16le");
const join = (...parts: Buffer[]) => Buffer.concat(parts);
function little(value: bigint | number, size: number): Buffer {
  return hex(
    BigInt.asUintN(size * 8, BigInt(value))
      .toString(16)
      .padStart(size * 2, "0"),
  ).reverse();
}
const sized = (bytes: Buffer, size: number) => join(little(bytes.length, size), bytes);

const [MORE, FAILED, COUNTED] = [1, 2, 16];
const done = (status = 0, count = 0) =>
  join(hex("fd"), little(status, 2), hex("0000"), little(count, 8));
const change = (body: string) => join(hex("e3"), sized(hex(body), 2));
const BEGUN = change("08 08 0100000000000000 00");
const UNDONE = change("0a 00 08 0100000000000000");
const failure = (number: number, text: string) =>
  join(
    hex("aa"),
    sized(
      join(
        little(number, 4),
        hex("01 10"),
        little(text.length, 2),
        wide(text),
        hex("00 00 01000000"),
      ),
      2,
    ),
  );
const columns = (...types: string[]) =>
  join(
    hex("81"),
    little(types.length, 2),
    ...types.map((type) => join(hex(`00000000 0100 ${type} 01`), wide("c"))),
  );
const row = (...values: Buffer[]) => join(hex("d1"), ...values);
const INT = "26 04";
const int = (value: number) => sized(little(value, 4), 1);

let received: Buffer[] = [];
/** The answers to the next requests, but for those about transactions. */
let answers: (Buffer | "hang up")[] = [];

function answerTo(type: number, body: Buffer): Buffer | "hang up" {
  if (type === 0x12) return hex("00 000b 0006 01 0011 0001 ff 100000000000 02");
  if (type === 0x10)
    return join(
      change("07 05 0904d00034 00"),
      hex("ad"),
      sized(hex("01 74000004 00 10000000"), 2),
      done(),
    );
  if (body.includes(wide("set ansi_nulls"))) return done();
  received.push(body);
  if (body.includes(wide("BEGIN TRANSACTION"))) return join(BEGUN, done());
  return body.includes(wide("@@TRANCOUNT")) ? join(UNDONE, done()) : (answers.shift() ?? done());
}

function serve(socket: Socket): void {
  let [unread, message] = [Buffer.alloc(0), Buffer.alloc(0)] as [Buffer, Buffer];
  socket
    .on("error", () => undefined)
    .on("data", (bytes: Buffer) => {
      for (
        unread = join(unread, bytes);
        unread.length >= 8 && unread.length >= unread.readUInt16BE(2);
      ) {
        const packet = unread.subarray(0, unread.readUInt16BE(2));
        [unread, message] = [unread.subarray(packet.length), join(message, packet.subarray(8))];
        if (!(packet[1]! & 1)) continue;
        const answer = answerTo(packet[0]!, message);
        message = Buffer.alloc(0);
        if (answer === "hang up") return void socket.destroy();
        // Small packets, so that values straddle them.
        for (let at = 0; at < answer.length; at += 31) {
          const part = answer.subarray(at, at + 31);
          socket.write(
            join(
              Buffer.of(4, Number(at + 31 >= answer.length), 0, part.length + 8, 0, 0, 0, 0),
              part,
            ),
          );
        }
      }
    });
}

const server = createServer(serve);
await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
afterAll(() => server.close());

beforeEach(async () => {
  const connection = `sqlserver://me:secret@127.0.0.1:${(server.address() as AddressInfo).port}/sales?encrypt=false`;
  await connect("c", {
    connection,
    serverName: "",
    database: "",
    user: "",
    password: "",
    dbParm: new Map(),
  });
  [received, answers] = [[], []];
  return () => ask("c", "close", []);
});

const run = (command: SqlCommand) => ask("c", "run", [command]) as Promise<WholeResult>;
const wasSent = (text: string) => received.some((body) => body.includes(wide(text)));

test("decimals, money, big integers, moments, text and bytes arrive exactly", async () => {
  const types = columns(
    "6a 11 26 0a",
    "6e 08",
    "26 08",
    "2a 07",
    "e7 2800 0904d00034",
    "a5 1000",
    "6a 05 05 02",
  );
  const values = [
    sized(join(hex("00"), little(1234567890123456789012345678n, 16)), 1),
    sized(hex("ffffff7f ffffffff"), 1),
    sized(little(2n ** 62n + 1n, 8), 1),
    sized(join(little(90_001_234_567n, 5), little(738_975, 3)), 1),
    sized(wide("Müller 😀"), 2),
    sized(hex("00ff"), 2),
    hex("00"),
  ];
  answers = [join(types, row(...values), done(COUNTED, 1))];
  const { rows } = (await ask("c", "query", [plainCommand("SELECT *"), 2])) as Batch;
  expect(rows).toEqual([
    [
      "-123456789012345678.9012345678",
      "922337203685477.5807",
      2n ** 62n + 1n,
      "2024-03-31 02:30:00.123456",
      "Müller 😀",
      Uint8Array.of(0, 255),
      null,
    ],
  ]);
});

test("values are bound, in a transaction, and a trigger's count is not the statement's", async () => {
  answers = [join(done(MORE | COUNTED, 7), done(COUNTED, 2))];
  const parameters = [
    { type: "decimal", value: "-12345678901234567.891" },
    { type: "string", value: "日本'" },
    { type: "unknown", value: null },
  ] as const;
  expect(
    (await run({ parts: ["UPDATE t SET a = ", ", b = ", ", c = ", ""], parameters })).changed,
  ).toBe(2);
  expect(received[0]?.includes(wide("BEGIN TRANSACTION"))).toBe(true);
  expect(wasSent("a = CAST(@pb2ts_0 AS decimal(20, 3)), b = @pb2ts_1, c = NULL")).toBe(true);
  expect([wasSent("日本'"), received[1]?.includes("-12345678901234567.891")]).toEqual([true, true]);
});

test("a cursor is read in batches, and keeps its rows when another statement needs the line", async () => {
  const many = Array.from({ length: 1700 }, (_, at) => row(int(at)));
  answers = [
    join(columns(INT), ...many, done()),
    join(columns(INT), row(int(1)), done(MORE), columns(INT), row(int(2)), done()),
  ];
  const { rows, cursor } = (await ask("c", "query", [plainCommand("SELECT n")])) as Batch;
  expect(rows.length).toBeLessThan(1700);
  expect(
    (await run(plainCommand("EXECUTE two_results"))).resultSets.map((each) => each.rows),
  ).toEqual([[[1]], [[2]]]);
  rows.push(...((await ask("c", "read", [cursor])) as Batch["rows"]));
  expect(rows.flat()).toEqual(many.map((_, at) => at));
});

test("after an error that undoes the transaction, COMMIT refuses what followed", async () => {
  answers = [
    join(failure(2627, "Duplicate key"), done(FAILED)),
    join(failure(1205, "Deadlock"), UNDONE, done(FAILED)),
  ];
  await expect(run(plainCommand("INSERT"))).rejects.toMatchObject({
    code: 2627,
    connectionLost: false,
  });
  await ask("c", "end", ["commit"]);
  await expect(run(plainCommand("UPDATE"))).rejects.toMatchObject({ code: 1205 });
  await run(plainCommand("DELETE"));
  await expect(ask("c", "end", ["commit"])).rejects.toThrow(/rolled this transaction back/);
  expect(received.at(-1)?.includes(wide("ROLLBACK"))).toBe(true);
});

test("a peer that hangs up is a lost connection", async () => {
  answers = ["hang up"];
  await expect(run(plainCommand("DELETE"))).rejects.toMatchObject({ connectionLost: true });
});
