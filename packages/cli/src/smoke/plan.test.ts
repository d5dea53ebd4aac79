import type { SourceObject } from "@pb2ts/parser";
import { expect, test } from "vitest";
import { Plan } from "./plan.js";

function object(name: string, from: string, text = ""): SourceObject {
  const kind = from === "menu" || from === "structure" ? from : "window";
  const source = `global type ${name} from ${from}\n${text}\n`;
  return { name, kind, library: "app", file: name, text: source };
}

const objects = [
  object("w_frame", "window", 'windowtype windowtype = mdi!\nstring menuname = "m_main"'),
  object(
    "m_main",
    "menu",
    `w_sheet lw_any, lw_other
string ls_name
str_range lstr_range
OpenWithParm(w_range, lstr_range)
OpenSheet(lw_other, ls_name, ParentWindow, 0, Layered!)
OpenWithParm(w_about, "long")
// OpenSheet(w_about, w_frame)
OpenWithParm(w_detail, &
  dw_1.GetItemNumber(1, "id"))`,
  ),
  object("str_range", "structure"),
  object("w_range", "window"),
  object(
    "w_sheet",
    "window",
    "type dw_1 from datawindow within w_sheet\nOpenWithParm(w_zoom, dw_1)",
  ),
  object("w_orders", "w_sheet"),
  object("w_zoom", "window"),
  object("w_about", "window"),
  object("w_about_more", "w_about"),
  object("w_detail", "window"),
];

test("windows are opened as the scripts open them", () => {
  const { planned, leftOut } = new Plan(objects).choose();
  expect(leftOut).toEqual([{ name: "w_sheet", reason: "ancestor" }]);
  expect(planned).toMatchObject([
    { target: { window: "w_about", parameter: "long", frame: undefined }, lacksParameter: false },
    { target: { window: "w_about_more", frame: undefined } },
    { target: { window: "w_detail" }, lacksParameter: true },
    { target: { window: "w_frame" }, before: [] },
    {
      target: { window: "w_orders", frame: "w_frame", layered: true },
      before: [{ window: "w_frame" }],
    },
    { target: { window: "w_range", parameter: { type: "str_range" } }, lacksParameter: true },
    {
      target: { window: "w_zoom", parameter: { variable: "w_orders.dw_1" } },
      before: [{ window: "w_frame" }, { window: "w_orders" }],
      lacksParameter: false,
    },
  ]);
});

test("the settings overrule the scripts", () => {
  const plan = new Plan(objects, { W_Orders: { frame: false, parameter: 7, after: ["w_about"] } });
  expect(plan.choose(["w_ord*"]).planned).toMatchObject([
    { target: { frame: undefined, parameter: 7 }, before: [{ window: "w_about" }] },
  ]);
});

test("a name that is no window's is an error", () => {
  expect(() => new Plan(objects, { w_nothing: {} })).toThrow("no window w_nothing");
  expect(() => new Plan(objects).choose(["w_("])).toThrow("no window w_(");
});
