import { expect, test } from "vitest";
import { narrow, widen } from "./addresses.js";

test("each value that a library gives goes back as it came", () => {
  const given = [0n, 7n, -1n, 0x9000_0000n, -0x7000_0000n, -0x6000_0000n, 0xa000_0000n];
  given.push(0xffff_ffffn, 0x8000_0001n, 0x7f00_9000_0000n);
  expect(given.map(narrow).map(widen)).toEqual(given);
  expect(narrow(0x9000_0000n)).toBe(0x9000_0000 | 0);
});

test("what scripts write as a negative long keeps its sign", () => {
  narrow(0xffff_ffffn);
  narrow(0x8000_0001n);
  const [invalidHandle, currentUserKey] = [-1, 0x8000_0001 | 0];
  expect([invalidHandle, currentUserKey].map(widen)).toEqual([-1n, -0x7fff_ffffn]);
});
