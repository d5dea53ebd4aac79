import { PbBlob } from "@pb2ts/runtime-blob";
import { control, ref } from "@pb2ts/runtime-core";
import { callExternal } from "@pb2ts/runtime-system";
import { afterEach, beforeEach, describe, expect, it } from "vitest";
import { perform } from "../input/perform.js";
import { getFocus, handle, ListBox, send, SingleLineEdit, TestDriver, Window } from "../index.js";

class w_main extends Window {
  override width = 1600;
  override height = 800;
  sle = control(this, "sle", SingleLineEdit, {
    x: 320,
    y: 40,
    width: 640,
    height: 80,
    tabOrder: 10,
    textSize: -12,
  });
  lb = control(this, "lb", ListBox, { height: 400, tabOrder: 20 });
}

let ui: TestDriver;
let w: w_main;
beforeEach(() => void (w = (ui = new TestDriver()).open(w_main)));
afterEach(() => ui.dispose());

/** Calls a function whose last argument is a structure of longs, and gives those. */
function longsFrom(
  library: string,
  name: string,
  count: number,
  ...args: (number | string)[]
): number[] {
  const memory = ref(PbBlob.zeros(4 * count));
  const parameters = args.map((arg) => (typeof arg === "string" ? "string" : "long"));
  callExternal(
    { library, name, parameters: [...parameters, { type: "blob", ref: true }] },
    ...args,
    memory,
  );
  return [...new Int32Array(Uint8Array.from(memory.value?.toBytes() ?? []).buffer)];
}

// With no page, Windows has its own.
describe.skipIf(process.platform === "win32")("Windows' functions", () => {
  it("give a control's place, and the pointer's", () => {
    const [left = 0, top = 0, right, bottom] = longsFrom(
      "user32",
      "GetWindowRect",
      4,
      handle(w.sle),
    );
    expect([right, bottom]).toEqual([left + 140, top + 20]);
    perform({ kind: "mouse", target: 0, action: "move", x: 7, y: 5 }, w.sle);
    expect(longsFrom("user32", "GetCursorPos", 2)).toEqual([left + 7, top + 5]);
    expect([w.sle.pointerX(), w.pointerX(), w.pointerY()]).toEqual([32, 352, 60]);
  });

  it("give a window the size that Width and Height have", () => {
    expect(longsFrom("user32", "GetWindowRect", 4, handle(w))).toEqual([0, 0, 350, 200]);
  });

  it("measure text in a control's font", () => {
    expect(longsFrom("gdi32", "GetTextExtentPoint32W", 2, handle(w.sle), "00000000", 4)).toEqual([
      36, 19,
    ]);
  });
});

it("Send scrolls, types and tabs", () => {
  for (let number = 0; number < 50; number++) w.lb.addItem(String(number));
  send(handle(w.lb), 277, 1, 0);
  send(handle(w.sle), 258, 65, 0);
  send(handle(w.sle), 256, 9, 0);
  expect([w.lb.top(), w.sle.text, getFocus()]).toEqual([2, "A", w.lb]);
});
