import { control, type KeyCode, type MaskDataType } from "@pb2ts/runtime-core";
import { afterEach, beforeEach, describe, expect, it } from "vitest";
import {
  CommandButton,
  EditMask,
  getFocus,
  handle,
  MultiLineEdit,
  send,
  SingleLineEdit,
  TestDriver,
  Window,
} from "../../index.js";
import { perform } from "../../input/perform.js";
import { editorOf } from "./text-editor.js";

class w_edits extends Window {
  em = control(this, "em", EditMask, { tabOrder: 10 });
  sle = control(this, "sle", SingleLineEdit, { tabOrder: 20 });
  mle = control(this, "mle", MultiLineEdit, {
    tabOrder: 30,
    width: 400,
    height: 400,
    textSize: -10,
  });
  cb = control(this, "cb", CommandButton);
}

let ui: TestDriver;
let w: w_edits;
beforeEach(() => void (w = (ui = new TestDriver()).open(w_edits)));
afterEach(() => ui.dispose());

const typeAtCaret = (text: string) => perform({ kind: "key", key: 0, text }, undefined);
const pressAll = (...keys: KeyCode[]) => keys.forEach((key) => ui.press(key));

describe("an edit mask", () => {
  it.for<[MaskDataType, string, string, number, string, string]>([
    ["stringmask!", "(###) ###", "123456", 3, "x98", "(129) 856"],
    ["stringmask!", "!!-##", "", 0, "ab-1", "AB-1"],
    ["datemask!", "dd.mm.yyyy", "24.12.2020", 2, "3.", "24.03.2020"],
    ["timemask!", "hh:mm", "08:00", 0, "9:5", "09:05"],
    ["numericmask!", "#0%", "5", 1, "0", "50%"],
    ["decimalmask!", "#,##0.00", "12", 2, "a34", "1,234.00"],
  ])("of type %s, %s, is typed over", ([type, mask, text, caret, typed, shown]) => {
    w.em.setMask(type, mask);
    w.em.text = text;
    w.em.selectText(caret + 1, 0);
    for (const character of typed) typeAtCaret(character);
    ui.press("keytab!");
    expect(w.em.text).toBe(shown);
  });

  it("skips on once it is full", () => {
    Object.assign(w.em, { maskDataType: "stringmask!", mask: "##", autoSkip: true });
    ui.type(w.em, "123");
    expect([w.em.text, w.sle.text, getFocus()]).toEqual(["12", "3", w.sle]);
  });

  it("spins the field of a date that has the caret", () => {
    Object.assign(w.em, {
      maskDataType: "datemask!",
      mask: "mm/dd/yyyy",
      spin: true,
      text: "01/31/2024",
    });
    ui.press("keyuparrow!");
    expect(w.em.text).toBe("02/29/2024");
    w.em.selectText(4, 0);
    ui.press("keyuparrow!");
    expect(w.em.text).toBe("03/01/2024");
  });
});

describe("an edit box", () => {
  it("moves, selects and deletes by character and by word", () => {
    ui.type(w.sle, "one two 😀");
    ui.press("keyback!");
    ui.holding(["keycontrol!", "keyshift!"], () =>
      pressAll("keyleftarrow!", "keyleftarrow!", "keyrightarrow!"),
    );
    expect(w.sle.selectedText()).toBe("two ");
    ui.holding(["keycontrol!"], () => ui.press("keyx!"));
    ui.press("keyhome!");
    send(handle(w.sle), 0x302, 0, 0);
    expect(w.sle.text).toBe("two one ");
  });

  it("wraps its lines at its width", () => {
    w.mle.text = "some words that wrap\r\nend";
    w.mle.setFocus();
    ui.press("keydownarrow!");
    expect([w.mle.lineCount(), w.mle.selectedLine(), w.mle.textLine()]).toEqual([
      3,
      2,
      "that wrap",
    ]);
  });

  it("takes Enter unless the window has a default button", () => {
    ui.type(w.mle, "a");
    ui.press("keyenter!");
    w.cb.default = true;
    ui.press("keyenter!");
    expect(w.mle.text).toBe("a\r\n");
  });

  it("counts a line end as one character for the page", () => {
    w.mle.text = "a\r\nb\r\nc";
    const editor = editorOf(w.mle);
    editor.applyEdit({
      kind: "edit",
      target: 0,
      from: 2,
      to: 3,
      text: "x\ny",
      anchor: 5,
      caret: 5,
    });
    expect(w.mle.text).toBe("a\r\nx\r\ny\r\nc");
    expect(editor.view()).toMatchObject({ text: "a\nx\ny\nc", anchor: 5, caret: 5 });
  });
});
