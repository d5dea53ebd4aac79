// A window with a DataWindow of each kind that a user works in, for datawindow.browser.ts.
import { paint, type Painted } from "../windows/painter.js";

const at = (x: number, y: number, width: number, height: number) =>
  Object.entries({ x, y, width, height }).map(([name, value]) => `integer ${name} = ${value}`);

type Field = readonly [name: string, type: string, control?: string, column?: string];

/** The fields stand side by side under their headings, or in a form one below the other. */
function dataWindow(style: "form" | number, fields: readonly Field[], rest = ""): string {
  const controls = fields.map(([name, , properties = ""], index) => {
    const place = (x: number) =>
      style === "form"
        ? `x=${x} y=${16 + index * 96}`
        : `x=${9 + index * 411 + (style === 8 ? 230 : 0)} y=8`;
    return `text(band=${style === "form" ? "detail" : "header"} name=${name}_t text="${name}" ${place(20)} width=402 height=64)
      column(band=detail id=${index + 1} name=${name} ${place(440)} width=${style === "form" ? 900 : 402} height=64
        ${properties.includes("tabsequence") ? "" : `tabsequence=${index + 1}0`} border=${style === "form" ? 5 : 0} ${properties})`;
  });
  return `release 19; datawindow(processing=${style === "form" ? 0 : style})
    header(height=${style === "form" ? 0 : 80}) detail(height=${style === "form" ? fields.length * 96 + 130 : 80})
    table(${fields.map(([name, type, , more = ""]) => `column=(type=${type} name=${name} ${more})`).join(" ")})
    ${controls.join("\n")} ${rest}`;
}

const viewer = (
  object: string,
  place: string[],
  order: number,
  scripts: Record<string, string> = {},
  more: string[] = [],
): Painted => ({
  from: "datawindow",
  declares: [
    ...place,
    `string dataobject = "${object}"`,
    `integer taborder = ${order}`,
    "boolean vscrollbar = true",
    "boolean hscrollbar = true",
    ...more,
  ],
  scripts,
});

const button = (index: number, text: string, clicked: string): Painted => ({
  from: "commandbutton",
  declares: [
    ...at(20 + index * 420, 2300, 400, 100),
    `integer taborder = ${100 + index}`,
    `string text = "${text}"`,
  ],
  scripts: { clicked },
});

const PORTS = Array.from(
  { length: 60 },
  (_, index) => `${index + 4}, "Zone ${index + 4}", "classified",`,
);

export const sources: Record<string, string> = {
  "d_ports.srd": `release 19; detail(height=72)
    table(column=(type=long name=code) column=(type=char(9) name=port) column=(type=char(12) name=fee))
    data(1, "Oslo", "classified", 2, "Porto", "classified", 3, "Pula", "classified", ${PORTS.join(" ")})
    column(band=detail id=2 name=port x=9 y=4 width=500 height=64)`,
  "d_form.srd": dataWindow(
    "form",
    [
      [
        "name",
        "char(20)",
        'edit.case=upper edit.autoselect=yes edit.required=yes edit.nilisnull=yes tooltip.enabled=1 tooltip.tip="As on the passport"',
      ],
      [
        "qty",
        "long",
        "edit.autoselect=yes accelerator=q",
        'validation="Long(GetText()) > 0" validationmsg="\'Order at least one.\'"',
      ],
      ["due", "date", 'editmask.mask="dd/mm/yyyy"'],
      ["paid", "char(1)", 'checkbox.text="Paid" checkbox.on="Y" checkbox.off="N"', 'initial="N"'],
      ["note", "char(20)", `protect="0~tIf(paid = 'Y', 1, 0)"`],
      ["size", "char(1)", "radiobuttons.columns=2", 'values="Small~tS/Large~tL/"'],
      ["mode", "char(1)", "ddlb.useasborder=yes", 'values="Air~tA/Rail~tR/Sea~tS/"'],
      [
        "port",
        "long",
        "dddw.name=d_ports dddw.displaycolumn=port dddw.datacolumn=code dddw.useasborder=yes",
      ],
      ["pin", "char(12)", "edit.password=yes edit.autoselect=yes", 'initial="classified"'],
      ["pay", "char(12)", "visible=0", 'initial="classified"'],
    ],
    'button(band=detail name=b_add text="Add" action=11 x=440 y=900 width=300 height=90)',
  ),
  "d_lines.srd": dataWindow(
    1,
    [
      ["id", "long", "tabsequence=32766"],
      ["item", "char(9)", "edit.autoselect=yes"],
      ["qty", "long", "edit.autoselect=yes"],
      ["cost", "long"],
      ["rest", "long"],
      ["far", "long"],
    ],
    'footer(height=80) compute(band=footer name=total expression="sum(qty for all)" x=831 y=8 width=402 height=64)',
  ),
  "d_tree.srd": dataWindow(
    8,
    [
      ["land", "char(9)", "tabsequence=32766"],
      ["town", "char(9)", "tabsequence=32766"],
    ],
    `data("Norway", "Oslo", "Norway", "Bergen", "Spain", "Vigo",) group(level=1 header.height=80 by=("land")) tree(defaultexpandtolevel=0)
     compute(band=header.1 name=heading expression="land" x=120 y=8 width=400 height=64)`,
  ),
  ...paint({
    "w_main.srw": {
      from: "window",
      declares: [
        ...at(0, 0, 5400, 2800),
        "boolean titlebar = true",
        'string title = "DataWindows"',
        "long backcolor = 67108864",
      ],
      scripts: {
        open: `dw_form.InsertRow(0)
dw_lines.ImportString("1~tbolt~t5~n2~tnut~t7~n3~taxle~t1")
dw_lines.SetRowFocusIndicator(Hand!)`,
      },
      controls: {
        dw_form: viewer("d_form", at(20, 20, 1500, 1110), 10, {
          itemchanged: `st_log.text += dwo.name + "=" + data + ";"
if dwo.name = "qty" and data = "13" then return 1
if dwo.name = "qty" and data = "99" then return 2`,
          itemerror: `if data = "13" then return 1`,
        }),
        dw_lines: viewer("d_lines", at(1560, 20, 2000, 1110), 20, {
          clicked: `if row > 0 and KeyDown(KeyControl!) then SelectRow(row, not IsSelected(row))
if row > 0 and dwo.name = "id" and KeyDown(KeyShift!) then Drag(Begin!)`,
          doubleclicked: `st_log.text = "double " + String(row) + " " + dwo.name`,
          rbuttondown: `st_log.text = "right " + GetObjectAtPointer()`,
        }),
        dw_tree: viewer("d_tree", at(3600, 20, 1600, 1110), 30, {
          treenodeselected: `st_log.text = "node " + String(row)`,
          dragdrop: `st_log.text = source.ClassName() + " on " + String(row) + " " + dwo.name`,
        }),
        st_log: { from: "statictext", declares: at(20, 2150, 5000, 80) },
        cb_many: button(
          0,
          "Many",
          `long i
dw_lines.Reset()
for i = 1 to 1000
  dw_lines.SetItem(dw_lines.InsertRow(0), "qty", 1)
next
for i = 1001 to 1000000
  dw_lines.InsertRow(0)
next`,
        ),
        cb_preview: button(1, "Preview", `dw_lines.Modify("DataWindow.Print.Preview=yes")`),
        cb_modify: button(
          2,
          "Modify",
          `dw_lines.Modify("item_t.Text='Part' qty.Color='0~tIf(qty > 6, 255, 0)' cost.Visible=0")`,
        ),
        cb_sort: button(
          3,
          "Sort",
          `string none
SetNull(none)
dw_lines.SetSort(none)
dw_lines.Sort()`,
        ),
        cb_filter: button(
          4,
          "Filter",
          `string none
SetNull(none)
dw_lines.SetFilter(none)
dw_lines.Filter()`,
        ),
        cb_data: button(
          5,
          "Data",
          `dw_form.AcceptText()
st_log.text = dw_form.Describe("DataWindow.Data")`,
        ),
        cb_end: button(6, "End", "Send(Handle(dw_lines), 277, 7, 0)"),
      },
    },
  }),
};
