import { assign, control, ref } from "@pb2ts/runtime-core";
import { afterEach, describe, expect, it } from "vitest";
import { runPending } from "../application/event-loop.js";
import { resetProgram } from "../application/run.js";
import {
  CommandButton,
  HeadlessHost,
  ListBox,
  messageBox,
  open,
  ScreenHost,
  SingleLineEdit,
  StaticText,
  Tab,
  useHost,
  UserObject,
  Window,
} from "../index.js";
import { viewIdOf } from "../objects/view-ids.js";
import type { ProgramMessage, UserInput } from "../protocol/index.js";
import { difference } from "./difference.js";

class Counting extends CommandButton {
  clicks = 0;
  override onClicked = () => ++this.clicks;
}

class Page extends UserObject {
  st = control(this, "st", StaticText, { text: "on a closed page" });
}

class Tabs extends Tab {
  first = control(this, "first", UserObject);
  second = control(this, "second", Page);
}

class w_form extends Window {
  sle = control(this, "sle", SingleLineEdit, { tabOrder: 10 });
  secret = control(this, "secret", SingleLineEdit, { password: true, text: "swordfish" });
  fixed = control(this, "fixed", SingleLineEdit, { displayOnly: true, text: "fixed" });
  hidden = control(this, "hidden", Counting, { visible: false, text: "hidden button" });
  off = control(this, "off", Counting, { enabled: false });
  on = control(this, "on", Counting, { width: 100, height: 100 });
  tab = control(this, "tab", Tabs, { selectedTab: 1 });
  list = control(this, "list", ListBox, { sorted: false, height: 400 });
}

/** A program with one window, and the other end of its channel. */
function connected() {
  const [inbox, sent] = [[] as unknown[], [] as ProgramMessage[]];
  const none = () => undefined;
  const host = new ScreenHost({
    send: (message) => void sent.push(JSON.parse(JSON.stringify(message))),
    receive(timeout) {
      if (timeout === Infinity && inbox.length === 0) throw new Error("The program would wait.");
      return inbox.shift();
    },
    logError: none,
    files: {
      publish: () => "",
      uploadedPath: none,
      savePath: none,
      folder: () => "",
      takeDownloads: () => [],
    },
  });
  useHost(host);
  /** Delivers messages, runs the program until it waits, and gives what it has sent. */
  const deliver = (...messages: unknown[]) => {
    inbox.push(...messages);
    while (runPending());
    host.waitForInput({ deadline: 0, idleOnly: false, modalSince: undefined });
    return sent.splice(0);
  };
  const variable = ref<w_form | undefined>(undefined);
  open(variable, w_form);
  return { host, inbox, deliver, window: variable.value as w_form, first: deliver(hello()) };
}

const hello = (seen = 0) => ({ type: "hello", width: 800, height: 600, seen });
const numbered = (first: number, ...inputs: unknown[]) => ({ type: "input", first, inputs });
const key = (text: string): UserInput => ({ kind: "key", key: 0, text });
const click = (object: object): UserInput[] =>
  (["down", "up"] as const).map((action) => ({
    kind: "mouse",
    target: viewIdOf(object),
    action,
    button: "left",
    x: 1,
    y: 1,
  }));
const edit = (object: object, text: string): UserInput => ({
  kind: "edit",
  target: viewIdOf(object),
  from: 0,
  to: 99,
  text,
  anchor: 0,
  caret: 0,
});

afterEach(() => {
  resetProgram();
  useHost(new HeadlessHost());
});

describe("what is sent", () => {
  it("leaves out all that the screen does not show", () => {
    const { window, deliver, first } = connected();
    expect(JSON.stringify(first)).toContain("•".repeat(9));
    expect(JSON.stringify(first)).not.toMatch(/swordfish|hidden button|on a closed page/);
    assign(window.list.item, []);
    for (let number = 1; number <= 1000; number++) window.list.addItem(`item ${number}.`);
    expect(JSON.stringify(deliver()).match(/item \d+\./g)?.length).toBeLessThan(50);
  });

  it("is only the difference, and nothing when there is none", () => {
    const { window, deliver } = connected();
    window.off.enabled = true;
    const patch = { views: { [viewIdOf(window.off)]: { disabled: null } } };
    expect(deliver()).toEqual([{ type: "update", number: 2, handled: 0, patch }]);
    expect(deliver()).toEqual([]);
  });

  it("holds back a window that is not redrawn, with all in it", () => {
    const { window, deliver } = connected();
    window.setRedraw(false);
    window.tab.selectTab(2);
    expect([...deliver(), ...deliver()]).toEqual([]);
    window.setRedraw(true);
    expect(JSON.stringify(deliver())).toContain("on a closed page");
  });

  it("repeats an effect until a page has seen it", () => {
    const { host, deliver } = connected();
    host.beep();
    expect(deliver()).toMatchObject([{ number: 2, effects: [{ kind: "beep" }] }]);
    expect(deliver(hello(1))).toMatchObject([{ type: "screen", effects: [{ kind: "beep" }] }]);
    expect(deliver({ type: "seen", number: 3 }, hello())[0]).not.toHaveProperty("effects");
  });

  it("merges objects, replaces arrays and deletes with null", () => {
    const before = { kept: [1], list: [{ a: 1 }], inner: { a: 1, b: 2 }, gone: 1 };
    const after = { kept: [1], list: [{ a: 2 }], inner: { a: 1, b: undefined, c: 3 } };
    expect(difference(before, after)).toEqual({
      list: [{ a: 2 }],
      inner: { b: null, c: 3 },
      gone: null,
    });
  });
});

describe("input", () => {
  it("is applied once and in order, however it is sent again", () => {
    const { window, deliver } = connected();
    deliver(numbered(1, key("a"), key("b")), numbered(5, key("x")));
    const again = deliver(hello(), numbered(2, key("b"), key("c")), numbered(1, key("a")));
    expect(window.sle.text).toBe("abc");
    expect(again.at(-1)).toMatchObject({ type: "screen", handled: 3 });
  });

  it("that no person could give is dropped, and counted", () => {
    const { window, deliver } = connected();
    const { hidden, off, on, fixed, sle, list } = window;
    const inputs = [
      ...click(hidden),
      ...click(off),
      edit(fixed, "changed"),
      edit(on, "changed"),
      { kind: "command", target: viewIdOf(list), name: "constructor", args: [] },
      { kind: "command", target: viewIdOf(list), name: "scroll", args: ["far"] },
      { kind: "window", target: viewIdOf(window), action: "close" },
      { kind: "menu", target: viewIdOf(sle), action: "choose" },
      { kind: "answer", dialog: 1, values: [1] },
      ...click(on),
    ];
    expect(deliver(numbered(1, ...inputs)).at(-1)).toMatchObject({ handled: inputs.length });
    expect([hidden.clicks, off.clicks, on.clicks, fixed.text]).toEqual([0, 0, 1, "fixed"]);
  });

  it("that is malformed is dropped, and what follows it is not", () => {
    const { window, deliver } = connected();
    const target = viewIdOf(window.sle);
    const bad = [
      null,
      7,
      { kind: "toString" },
      { kind: "key", key: "a" },
      { ...edit(window.sle, "x"), from: -1 },
      { kind: "focus", target, part: 1 },
      key("x".repeat(1_000_001)),
      { kind: "viewport", width: 1e9, height: 1 },
    ];
    deliver(null, "text", { type: "input" }, { type: "hello" }, numbered(1, ...bad, key("a")));
    expect(window.sle.text).toBe("a");
  });

  it("that was typed as a message box opened is applied once that has closed", () => {
    const { window, inbox, deliver } = connected();
    inbox.push(numbered(1, edit(window.sle, "kept"), { kind: "answer", dialog: 1, values: [1] }));
    messageBox("Timer", "Mail has come.");
    deliver();
    expect(window.sle.text).toBe("kept");
  });

  it("goes to a message box while one is open", () => {
    const { window, inbox } = connected();
    const enter = { kind: "key", key: 13 };
    inbox.push(numbered(1, ...click(window.on), key("a"), { kind: "key", key: 9 }, enter));
    expect(messageBox("Sure", "Go on?", "question!", "yesno!")).toBe(2);
    inbox.push(
      numbered(
        6,
        { kind: "answer", dialog: 1, values: [1] },
        { kind: "answer", dialog: 2, values: [9] },
      ),
    );
    expect(messageBox("Sure", "Go on?", "question!", "okcancel!")).toBe(2);
    expect([window.on.clicks, window.sle.text]).toEqual([0, ""]);
  });
});
