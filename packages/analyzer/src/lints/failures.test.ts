import { parsePowerScript, sourceFromText } from "@pb2ts/parser";
import { expect, test } from "vitest";
import { analyzeObject, declarationsOf, ProjectFacts, ProjectIndex } from "../index.js";
import { solveSurveys, surveyObject } from "../index.js";

const dataWindow = (columns: string, rest = "") =>
  `release 19;\ndatawindow(processing=0)\ntable(${columns})\n${rest}`;

const files = {
  "d_people.srd": dataWindow(
    "column=(type=long name=id) column=(type=char(9) name=city)",
    'compute(name=total expression="sum(id)") text(name=city_t text="City")',
  ),
  "d_parts.srd": dataWindow("column=(type=date name=made)"),
  "f_show.srf": `global type f_show from function_object\nend type
global subroutine f_show (datawindow adw);adw.DataObject = "d_parts"\nend subroutine`,
};

/** The code of each warning for a script of a window whose dw_1 shows d_people. */
function warnings(script: string): string[] {
  const window = `global type w_a from window\ndw_1 dw_1\nend type
event open;datastore lds\nstring s\n${script}\nend event
type dw_1 from datawindow within w_a\nstring dataobject = "d_people"\nend type`;
  const objects = Object.entries({ "w_a.srw": window, ...files }).map(([name, text]) => {
    const source = sourceFromText(text, name);
    const unit = name.endsWith(".srd") ? undefined : parsePowerScript(source.text, "object").unit;
    return { source, unit };
  });
  const index = new ProjectIndex(objects.map(({ source, unit }) => declarationsOf(source, unit)));
  const surveys = objects.map(({ source, unit }) => surveyObject(source, unit, index));
  index.facts = new ProjectFacts(solveSurveys(surveys));
  const [{ source, unit }] = objects as [(typeof objects)[number]];
  return analyzeObject(source, unit!, index).diagnostics.map(({ code }) => code);
}

const store = 'lds = create datastore\nlds.DataObject = "d_parts"\n';

test.for([
  ["PB6010", 'dw_1.DataObject = "d_peple"'],
  ["PB6011", 'dw_1.GetItemString(1, "citty")'],
  ["PB6011", 'dw_1.SetItem(1, "made", 1)'],
  ["PB6011", "s = dw_1.Object.citty[1]"],
  ["PB6011", 'dw_1.SetFilter("citty = 1")'],
  ["PB6011", 'dw_1.Modify("citty.Visible=0")'],
  ["PB6011", `${store}lds.SetItem(1, "city", "")`],
  ["PB6011", 'f_show(dw_1)\ndw_1.SetColumn("citty")'],
  ["PB6012", 'dw_1.GetItemString(1, "id")'],
  ["PB6012", `${store}lds.GetItemDateTime(1, "made")`],
  ["PB6013", 'dw_1.SetFilter("id = (1")'],
  ["PB6013", 'dw_1.SetSort("id A,,")'],
  ["PB6013", 'dw_1.Modify("city.Visible")'],
  ["PB6014", 'this.TriggerEvent("ue_nowhere")'],
  ["PB6015", 'dw_1.SaveAs("a", PSReport!, true)'],
  ["PB6015", "s = String(Sqrt(-1))"],
  ["PB6015", 'lds = create using "n_nowhere"'],
])("%s is given for %s", ([code, script]) => {
  expect(warnings(script!)).toEqual([code]);
});

test.for([
  'dw_1.GetItemString(1, "CITY ") ; dw_1.GetItemNumber(1, "total") ; dw_1.GetItemNumber(1, "#1")',
  "s = dw_1.Object.city_t.Text ; s = dw_1.Object.DataWindow.Table.Sort ; s = dw_1.Object.Data[1, 2]",
  'dw_1.Describe("citty.Type") ; dw_1.SetFilter("") ; dw_1.Modify("detail.height=0")',
  'dw_1.DataObject = "d_parts"\ndw_1.GetItemDate(1, "made")',
  'dw_1.DataObject = s\ndw_1.SetColumn("anything")',
  'dw_1.Create(s)\ndw_1.SetColumn("anything")',
  'f_show(dw_1)\ndw_1.GetItemDate(1, "made")',
  "dw_1.Modify(\"create compute(name=extra expression='1')\")\ndw_1.GetItemNumber(1, 'extra')",
  `${store}lds = Message.PowerObjectParm\nlds.SetItem(1, "city", "")`,
  'this.TriggerEvent("Clicked") ; dw_1.DataObject = "saved.psr"',
])("nothing is said of %s", (script) => {
  expect(warnings(script)).toEqual([]);
});
