// What a page is sent, and what its input does. The browser tests cover the page itself.
import { control, type KeyCode, ref, type Maybe } from "@pb2ts/runtime-core";
import { type DataWindowChild, defineDataWindow } from "@pb2ts/runtime-datawindow";
import { afterEach, beforeEach, describe, expect, it } from "vitest";
import { DataWindow, TestDriver, Window } from "../../index.js";
import { perform } from "../../input/perform.js";
import { viewContent } from "../../objects/view-content.js";
import type { CommandArgument } from "../../protocol/index.js";

defineDataWindow({
  name: "d_ports",
  bands: { detail: { height: 80 } },
  columns: [
    { name: "code", type: "long" },
    { name: "port", type: "char(9)" },
    { name: "fee", type: "char(9)" },
  ],
  data: [
    [1, "Oslo", "fee-1"],
    [2, "Porto", "fee-2"],
    [3, "Pula", "fee-3"],
  ],
  controls: [{ control: "column", name: "port", id: 2, width: 300, height: 64 }],
});

class w_list extends Window {
  dw = control(this, "dw", DataWindow, { width: 2000, height: 480, tabOrder: 10 });
}

let ui: TestDriver;
let dw: DataWindow;

beforeEach(() => {
  ui = new TestDriver();
  dw = ui.open(w_list).dw;
});
afterEach(() => ui.dispose());

/** Columns are given as "name type properties", and stand side by side under their headings. */
function show(columns: readonly string[], rows: string, style = "processing=1", rest = ""): void {
  const parts = columns.map((each) => each.split(" "));
  const place = (at: number) => `x=${9 + at * 411} y=4 width=402 height=64`;
  const errors = ref("");
  dw.create(
    `release 19; datawindow(${style}) header(height=80) detail(height=80)
    table(${parts.map(([name, type]) => `column=(type=${type} name=${name})`).join(" ")})
    ${parts
      .map(
        ([name, , ...more], at) => `text(band=header name=${name}_t text="${name}" ${place(at)})
      column(id=${at + 1} name=${name} tabsequence=${at + 1}0 ${place(at)} ${more.join(" ")})`,
      )
      .join(" ")} ${rest}`,
    errors,
  );
  expect(errors.value).toBe("");
  dw.importString(rows);
  dw.setFocus();
}

const view = () => dw[viewContent]({ url: () => "", picture: () => undefined, controls: () => [] });
const textsIn = (key: string) => view().rows.bands[key]?.cells.map(({ text }) => text);
const press = (...keys: KeyCode[]) => keys.forEach((key) => ui.press(key));
const type = (text: string) =>
  text.split("").forEach((each) => perform({ kind: "key", key: 0, text: each }, undefined));
const send = (name: string, ...args: CommandArgument[]) =>
  perform({ kind: "command", target: 1, name, args }, dw);

const PORT = "port long dddw.name=d_ports dddw.displaycolumn=port dddw.datacolumn=code";

describe("the view", () => {
  it("has only the rows in view, and nothing that is hidden", () => {
    show(
      [
        "id long",
        "pin char(9) edit.password=yes",
        "pay char(9) visible=0",
        PORT,
        "flat char(9)",
        "far char(9)",
      ],
      Array.from({ length: 5000 }, (_, at) => `${at + 1}\tpin-x\tpay-x\t1\tflat-x\tfar-x`).join(
        "\n",
      ),
      "processing=0",
    );
    dw.modify("flat.Width=0");
    dw.scrollToRow(4000);
    dw.setColumn("pin");
    expect(textsIn("4000/detail")).toEqual(["4000", "*****", "Oslo"]);
    expect(view().rows.order.length).toBeLessThan(10);
    const withPassword = JSON.stringify(view());
    dw.setColumn("port");
    press("keyf4!");
    const withList = JSON.stringify(view());
    expect(withList).toContain("Pula");
    expect(withPassword + withList).not.toMatch(/pin-x|pay-x|flat-x|far-x|fee-/);
  });

  it("keeps its bands until something changes", () => {
    show(["id long"], "1\n2");
    const { rows } = view();
    type("7");
    expect(view().rows).toBe(rows);
    dw.modify("id_t.Text='Number'");
    expect([textsIn("1/header"), view().labels]).toEqual([["Number"], { id: "Number" }]);
  });

  it("follows the current row only where an expression looks at it", () => {
    show(["id long"], "1\n2", "processing=0");
    const before = view().rows.bands["2/detail"];
    dw.setRow(2);
    dw.selectRow(1, true);
    expect(view().rows.bands["2/detail"]).toBe(before);
    expect(view().rows.bands["1/detail"]?.selected).toBe(true);
    dw.modify(
      "create compute(band=header name=at expression='CurrentRow()' x=500 y=4 width=99 height=64)",
    );
    expect(textsIn("1/header")).toEqual(["id", "2"]);
    dw.setRow(1);
    expect(textsIn("1/header")).toEqual(["id", "1"]);
    dw.modify("at.Expression='sum(if(IsSelected(), id, 0) for all)'");
    expect(textsIn("1/header")).toEqual(["id", "1"]);
    dw.selectRow(2, true);
    expect(textsIn("1/header")).toEqual(["id", "3"]);
  });

  it("shows the criteria of query mode, and nothing to edit in the print preview", () => {
    show(["id long", "qty long"], "1\t2");
    dw.modify("DataWindow.Print.Preview=yes");
    type("9");
    expect([view().role, view().current?.field, dw.getText()]).toEqual([
      "document",
      undefined,
      "1",
    ]);
    dw.modify("DataWindow.Print.Preview=no DataWindow.QueryMode=yes");
    type("> 5");
    press("keytab!");
    expect(textsIn("1/detail")?.[0]).toBe("> 5");
  });
});

describe("a list", () => {
  it("picks by letter and by arrow, and moves the child's current row", () => {
    show([PORT], "1");
    const child = ref<Maybe<DataWindowChild>>(undefined);
    dw.getChild("port", child);
    type("pp");
    expect([dw.getItemNumber(1, "port"), child.value?.getRow()]).toEqual([3, 3]);
    press("keyuparrow!");
    expect(dw.getItemNumber(1, "port")).toBe(2);
  });

  it("changes nothing while it is open, until Enter", () => {
    show([PORT], "1\n1");
    press("keyf4!", "keydownarrow!", "keyescape!");
    expect([dw.getItemNumber(1, "port"), view().current?.list]).toEqual([1, undefined]);
    press("keyf4!", "keyend!", "keyenter!");
    expect([dw.getItemNumber(1, "port"), dw.getRow()]).toEqual([3, 1]);
  });

  it("takes a display value that is typed", () => {
    show([`${PORT} dddw.allowedit=yes`], "1");
    expect(view().current?.field?.text).toBe("Oslo");
    type("porto");
    expect([dw.acceptText(), dw.getItemNumber(1, "port")]).toEqual([1, 2]);
  });
});

it("spins a mask, skips on when one is full, and takes a date from the calendar", () => {
  show(
    [
      'qty long editmask.mask="##0" editmask.spin=yes editmask.spinincr=5 editmask.spinrange="0~~12"',
      'code char(3) editmask.mask="###" editmask.autoskip=yes',
      'due datetime editmask.mask="dd/mm/yyyy" editmask.ddcalendar=yes',
    ],
    "5\t\t2024-01-31 10:30",
  );
  press("keyuparrow!", "keyuparrow!", "keytab!");
  type("123");
  expect([dw.getItemNumber(1, "qty"), dw.getItemString(1, "code")]).toEqual([12, "123"]);
  expect(view().current).toMatchObject({ calendar: "2024-01-31", field: { text: "31/01/2024" } });
  send("date", "2024-02-29");
  expect(String(dw.getItemDateTime(1, "due"))).toMatch(/^2024-02-29 10:30/);
});

it("sizes and moves a grid's columns, hidden ones staying hidden", () => {
  show(["a long", "b long visible=0", "c long", "d long"], "1\t2\t3\t4");
  send("size", "a", 150);
  send("move", "d", "a");
  expect(dw.describe("DataWindow.Table.GridColumns")).toBe("4\t1\t2\t3");
  expect(view().grid?.columns.map(({ name, width }) => `${name} ${width}`)).toEqual([
    "d 89",
    "a 150",
    "c 89",
  ]);
  const lefts = (key: string) => view().rows.bands[key]?.cells.map(({ box }) => box.x);
  expect(lefts("1/header")).toEqual(lefts("1/detail"));
  dw.modify("DataWindow.Grid.ColumnMove=no");
  send("move", "d", "");
  expect(view().grid?.columns[0]?.name).toBe("d");
});

it("walks a tree by keys, past what is collapsed", () => {
  show(
    ["a long", "b long"],
    "1\t1\n1\t2\n2\t3\n3\t4",
    "processing=8",
    'group(level=1 header.height=80 by=("a")) tree(defaultexpandtolevel=0)',
  );
  dw.modify("a.TabSequence=0 b.TabSequence=0");
  const places = (
    [
      "keydownarrow!",
      "keyrightarrow!",
      "keydownarrow!",
      "keydownarrow!",
      "keyuparrow!",
      "keyleftarrow!",
      "keyleftarrow!",
      "keydownarrow!",
    ] as const
  ).map((key) => (press(key), view().current?.part));
  expect(places).toEqual([
    "3/header.1",
    "3/header.1",
    "3/detail",
    "4/header.1",
    "3/detail",
    "3/header.1",
    "3/header.1",
    "4/header.1",
  ]);
  expect(dw.isExpanded(3, 1)).toBe(false);
});

it("reaches a button by Tab, and scrolls sideways to a column", () => {
  show(
    ["a long", "b long", "c long", "d long", "e long", "f long"],
    "1",
    "processing=0",
    "button(name=b_add tabsequence=15 action=11 x=0 y=0 width=9 height=9)",
  );
  press("keytab!", "keyspacebar!");
  expect(dw.rowCount()).toBe(2);
  dw.setColumn("f");
  expect(Number(dw.describe("DataWindow.HorizontalScrollPosition"))).toBeGreaterThan(400);
});

it("lets no made-up part edit what is protected or hidden", () => {
  show(["a long protect=1", "b long visible=0", "c long"], "1\t2\t3");
  for (const part of ["1/detail/a", "1/detail/b", "9/detail/c", "1/footer/c", "-1/__proto__/c"]) {
    perform({ kind: "edit", target: 1, part, from: 0, to: 9, text: "7", anchor: 1, caret: 1 }, dw);
  }
  dw.acceptText();
  expect(dw.describe("DataWindow.Data")).toBe("1\t2\t3");
});

it("edits a column in whichever of its controls the row shows", () => {
  show(
    ['a char(9) visible="1~tIf(GetRow()=1,1,0)"', "b long"],
    "x\nN",
    "processing=0",
    'column(id=1 name=a_1 tabsequence=15 x=9 y=4 width=402 height=64 visible="1~tIf(GetRow()=2,1,0)" checkbox.text="" checkbox.on="Y" checkbox.off="N")',
  );
  press("keydownarrow!", "keyspacebar!");
  expect([dw.getColumnName(), dw.getItemString(2, "a")]).toEqual(["a_1", "Y"]);
  ui.click(dw, "b", 1);
  ui.click(dw, "a_1", 2);
  expect([view().current?.part, dw.getItemString(2, "a")]).toEqual(["2/detail/a_1", "N"]);
});

it("reads a percentage as it shows it", () => {
  show(['rate decimal(2) editmask.mask="#0%"'], "0.05");
  expect(view().current?.field?.text).toBe("5%");
  type("12");
  expect([dw.acceptText(), dw.getItemNumber(1, "rate")]).toEqual([1, 0.12]);
});

it("takes any input with no DataWindow object, or with no rows", () => {
  for (const prepare of [() => dw.setFocus(), () => show([PORT], "")]) {
    prepare();
    for (const action of ["down", "up", "double", "move"] as const)
      perform({ kind: "mouse", target: 1, action, button: "left", x: 20, y: 40 }, dw);
    for (const kind of ["to", "lines", "page", "across"])
      for (const amount of [1e300, -1e300]) send("scroll", kind, amount, false);
    press(
      "keydownarrow!",
      "keypagedown!",
      "keyend!",
      "keyrightarrow!",
      "keyf4!",
      "keyenter!",
      "keytab!",
    );
    type("a");
    expect(view()).toMatchObject({ rowCount: 0, currentRow: 0, down: { position: 0 } });
  }
});

it("tells which part of a graph was clicked", () => {
  dw.resize(2000, 1200);
  dw.create(`release 19; datawindow(processing=3) table(column=(type=char(9) name=crop) column=(type=long name=tons)) data("Oats", 10, "Rye", 10,)
graph(band=background name=gr_1 graphtype=7 category="crop" values="sum(tons for graph)" sizetodisplay=1 spacing=20)`);
  const [series, point] = [ref(0), ref(0)];
  const clicked = (x: number, y: number) => {
    perform(
      { kind: "mouse", target: 1, part: "1/background/gr_1", action: "down", button: "left", x, y },
      dw,
    );
    return `${dw.objectAtPointer("gr_1", series, point)} ${point.value}`;
  };
  expect([clicked(130, 220), clicked(330, 220), clicked(5, 5)]).toEqual([
    "typedata! 1",
    "typedata! 2",
    "typegraph! 0",
  ]);
});
