import { expect, test } from "vitest";
import { heldRows, joinCommands, textParameter } from "../commands.js";
import { DatabaseError } from "../driver.js";
import type { PlainConnection } from "./plain-connection.js";
import { withSafeText } from "./text-encoding.js";

/** A driver that reads the package's UTF-8 in this encoding. With none, it knows no SUBSTRING. */
function driverReading(encoding?: BufferEncoding): PlainConnection {
  const query: PlainConnection["query"] = ({ parameters }) => {
    if (!encoding) throw new DatabaseError("Syntax error");
    return heldRows([], [[Buffer.from(String(parameters[0]?.value)).toString(encoding).charAt(1)]]);
  };
  return { query, execute: () => 1, close: () => undefined } as unknown as PlainConnection;
}

const store = (connection: PlainConnection, name: string) =>
  connection.execute(joinCommands(["INSERT INTO t VALUES (", textParameter(name), ")"]));

test("a driver that would corrupt text is refused at CONNECT, with the remedy", () => {
  expect(store(withSafeText(driverReading("utf8"), undefined), "Müller")).toBe(1);
  expect(() => withSafeText(driverReading("latin1"), undefined)).toThrow(/character set to UTF-8/);
});

test("one that cannot be asked, or is said to be for ASCII, passes ASCII alone", () => {
  for (const connection of [
    withSafeText(driverReading(), undefined),
    withSafeText(driverReading("latin1"), "ASCII"),
  ]) {
    expect(store(connection, "Miller")).toBe(1);
    expect(() => store(connection, "Müller")).toThrow(/beyond ASCII/);
  }
  expect(store(withSafeText(driverReading(), "UTF8"), "Müller")).toBe(1);
});
