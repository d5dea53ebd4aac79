import type { ControlDefinition, DataWindowDefinition } from "@pb2ts/parser/datawindow/definition";
import { describe, expect, it } from "vitest";
import { engineKey } from "../engine/faces.js";
import { setNodesExpanded } from "../items/tree-nodes.js";
import { bandsOf, onPaper, onScreen, printedText, sheetsOf } from "../testing/laid-out.js";
import { displayedLines } from "./displayed-lines.js";
import { hitAt, viewOf } from "./index.js";

const box = { width: 90, height: 14 };
const column = (name: string, id: number, more = {}): ControlDefinition => ({
  control: "column",
  name,
  id,
  x: (id - 1) * 100,
  ...box,
  ...more,
});
const field = (band: string, expression: string, more = {}): ControlDefinition => ({
  control: "compute",
  band,
  expression,
  ...box,
  ...more,
});
const text = (band: string, words: string, more = {}): ControlDefinition => ({
  control: "text",
  band,
  text: words,
  ...box,
  ...more,
});
const TOP = { row: 1, offset: 0 };

/** Five rows in two towns, with bands 20 pixels tall. */
function sales(
  more: DataWindowDefinition,
  paper: readonly [number, number] = [400, 100],
  name?: string,
) {
  const definition = {
    columns: [
      { name: "town", type: "char(40)" },
      { name: "qty", type: "long" },
    ],
    data: [
      ["Bath", 1],
      ["Bath", 2],
      ["Bath", 3],
      ["York", 4],
      ["York", 5],
    ],
    controls: [column("town", 1), column("qty", 2)],
    ...more,
    bands: { detail: { height: 20 }, ...more.bands },
  };
  return onPaper(paper, definition, name);
}

const byTown = { level: 1, by: ["town"], "header.height": 20, "trailer.height": 20 };
const grouped = [
  column("town", 1, { band: "header.1" }),
  column("qty", 2),
  field("trailer.1", "'=' + Sum(qty for group 1)"),
];

describe("groups", () => {
  it("repeat their header on each page, and keep a trailer with its last row", () => {
    expect(printedText(sales({ groups: [byTown], controls: grouped }, [400, 80]))).toEqual([
      "Bath|1|2",
      "Bath|3|=6",
      "York|4|5|=9",
    ]);
  });

  it("leave out a header that is suppressed", () => {
    const groups = [{ ...byTown, "header.suppress": true }];
    expect(printedText(sales({ groups, controls: grouped }, [400, 80]))).toEqual([
      "Bath|1|2",
      "3|=6|York|4",
      "5|=9",
    ]);
  });

  it("start a page and its count afresh", () => {
    const groups = [{ level: 1, by: ["town"], newpage: true, resetpagecount: true }];
    const controls = [
      column("qty", 2),
      field("footer", "Page() + '/' + PageCount() + '/' + PageAbs() + '/' + Sum(qty for page)"),
    ];
    const store = sales({ groups, controls, bands: { footer: { height: 20 } } }, [400, 60]);
    expect(printedText(store)).toEqual(["1|2|1/2/1/3", "3|2/2/2/3", "4|5|1/1/3/9"]);
  });

  it("print a repeated value again only at the top of a page", () => {
    expect(printedText(sales({ sections: { sparse: { names: "town" } } }, [400, 80]))).toEqual([
      "Bath 1|2|3|York 4",
      "York 5",
    ]);
  });
});

describe("presentation styles", () => {
  it("N-up shows several rows in a band, in exports too", () => {
    const controls = [
      column("qty_1", 2, { x: 0, row_in_detail: 1 }),
      column("qty_2", 2, { row_in_detail: 2 }),
    ];
    const store = sales({ datawindow: { rows_per_detail: 2 }, controls });
    expect(printedText(store)).toEqual(["1 2|3 4|5"]);
    expect(
      displayedLines(store[engineKey]).map(({ cells }) => cells.map((cell) => cell.text).join()),
    ).toEqual(["1,2", "3,4", "5,"]);
  });

  it.for([
    [false, ["1 2|3 4", "5"]],
    [true, ["1 3|2 4", "5"]],
  ] as const)("labels fill a sheet, top down: %s", ([topdown, pages]) => {
    const label = { width: 100, height: 30, rows: 2, columns: 2, "rows.spacing": 5, topdown };
    const datawindow = {
      processing: 2,
      ...Object.fromEntries(Object.entries(label).map(([name, value]) => [`label.${name}`, value])),
    };
    expect(printedText(sales({ datawindow, controls: [column("qty", 2, { x: 0 })] }))).toEqual(
      pages,
    );
  });

  it("newspaper columns snake, and show a HideSnaked control once", () => {
    const datawindow = { "print.columns": 2, "print.columns.width": 200 };
    const controls = [text("header", "Title", { hidesnaked: 1 }), column("qty", 2)];
    expect(
      printedText(sales({ datawindow, controls, bands: { header: { height: 20 } } }, [400, 60])),
    ).toEqual(["Title|1 3|2 4", "Title|5"]);
  });

  it("a grid closes up a hidden column, and a heading follows its column's width", () => {
    const controls = [
      column("town", 1, { x: 2 }),
      column("qty", 2, { x: 94 }),
      text("header", "Town", { name: "town_t", x: 2 }),
      text("header", "Qty", { name: "qty_t", x: 94 }),
    ];
    const store = sales({
      datawindow: { processing: 1 },
      controls,
      bands: { header: { height: 20 } },
    });
    const headings = () =>
      bandsOf(store)[0]?.cells.map(({ name, x, width }) => `${name} ${x} ${width}`);
    store.modify("town.width=150");
    expect(headings()).toEqual(["town_t 2 150", "qty_t 154 90"]);
    store.modify("town.visible=0");
    expect(headings()).toEqual(["qty_t 2 90"]);
  });

  it("a wide report goes on across, from the column that the edge would cut", () => {
    const controls = [
      column("town", 1),
      column("qty", 2),
      ...[0, 100].map((x) => field("header", "PageAcross() + '/' + PageCountAcross()", { x })),
    ];
    expect(printedText(sales({ controls, bands: { header: { height: 20 } } }, [150, 80]))).toEqual([
      "1/2|Bath|Bath|Bath",
      "2/2|1|2|3",
      "1/2|York|York",
      "2/2|4|5",
    ]);
  });

  it("a tree passes over what is collapsed, and its buttons can be hit", () => {
    const dw = onScreen(
      sales({
        datawindow: { processing: 8 },
        groups: [{ ...byTown, "trailer.height": 0 }],
        controls: grouped,
      }),
      400,
      60,
    );
    setNodesExpanded(dw, 1, 1, 3, false);
    const viewport = viewOf(dw).viewport(TOP);
    expect(viewport.bands.slice(0, 3).map(({ band, row }) => `${band} ${row}`)).toEqual([
      "header.1 1",
      "header.1 4",
      "detail 4",
    ]);
    expect([viewport.lastRow, viewOf(dw).byLines(TOP, 1).row]).toEqual([4, 4]);
    expect(hitAt(viewport, { x: 16, y: 10 }).node).toMatchObject({ level: 1, expanded: false });
  });

  it("a composite stacks its reports, repeats their headers and obeys NewPage", () => {
    sales(
      { controls: [text("header", "Part"), column("qty", 2)], bands: { header: { height: 20 } } },
      undefined,
      "d_part",
    );
    const report = (y: number, more = {}) => ({
      control: "report",
      dataobject: "d_part",
      y,
      width: 300,
      height: 20,
      "height.autosize": true,
      trail_footer: true,
      ...more,
    });
    const composite = (more: object) =>
      printedText(
        sales(
          {
            datawindow: { processing: 5 },
            data: [["", 0]],
            controls: [report(0), report(20, more)],
          },
          [400, 180],
        ),
      );
    expect(composite({})).toEqual(["Part|1|2|3|4|5|Part|1|2", "Part|3|4|5"]);
    expect(composite({ newpage: true })).toEqual(["Part|1|2|3|4|5", "Part|1|2|3|4|5"]);
  });

  it("a nested report that is wider than its control keeps its last column", () => {
    sales({ data: [["Bath", 7]] }, undefined, "d_wide");
    const controls = [{ control: "report", dataobject: "d_wide", width: 50, height: 20 }];
    expect(printedText(sales({ data: [["", 0]], controls }))).toEqual(["Bath 7"]);
  });

  it("a report that contains itself ends", () => {
    const controls = [
      column("qty", 2),
      { control: "report", dataobject: "d_test", ...box, "height.autosize": true },
    ];
    expect(printedText(sales({ controls }))).toEqual(["1|2|3|4|5"]);
  });

  it("rich text gives each row a document of its own", () => {
    const document = String.raw`{\rtf1 To {\field{\*\fldinst MERGEFIELD \{TOWN\}}{\fldrslt x}}}`;
    const pages = printedText(
      sales({ datawindow: { processing: 7 }, bands: { detail: { text: document } } }),
    );
    expect(pages.map((page) => page.replace(/ +/g, " "))).toEqual([
      "To Bath",
      "To Bath",
      "To Bath",
      "To York",
      "To York",
    ]);
  });

  it("a graph fills its page, and layers stand behind and in front", () => {
    const graph = {
      control: "graph",
      name: "gr",
      band: "background",
      graphtype: 7,
      sizetodisplay: 1,
      category: "town",
      values: "Sum(qty for graph)",
    };
    const store = sales(
      {
        datawindow: { processing: 3 },
        bands: { detail: {} },
        controls: [text("foreground", "Draft"), graph],
      },
      [400, 300],
    );
    expect(bandsOf(store).map(({ band, cells }) => [band, cells[0]?.width])).toEqual([
      ["background", 400],
      ["foreground", 90],
    ]);
    expect(printedText(store)[0]).toMatch(/Bath York/);
  });
});

describe("controls", () => {
  const cellsOf = (controls: ControlDefinition[], more: DataWindowDefinition = {}) =>
    bandsOf(sales({ controls, ...more }, [400, 400])).map(({ cells }) => cells);

  it("slide left to the end of their neighbour's text, and into the place of a hidden one", () => {
    const [first, , , fourth] = cellsOf([
      column("town", 1, { visible: "1\tIf(qty = 4, 0, 1)" }),
      column("qty", 2, { slideleft: true }),
    ]);
    expect(first?.[1]?.x).toBeCloseTo(33, 0);
    expect(fourth?.map(({ name, x }) => [name, x])).toEqual([["qty", 0]]);
  });

  it("grow with their text, push down what slides, and give RowHeight", () => {
    const controls = [
      column("town", 1, { "height.autosize": true }),
      column("qty", 2, { x: 0, y: 16, slideup: "directlyabove" }),
      { control: "line", y2: "0\tRowHeight()" },
    ];
    const more = {
      data: [
        ["a\nb\nc", 1],
        ["", 2],
      ],
      bands: { detail: { height: 10, "height.autosize": true } },
    };
    const [tall, blank] = cellsOf(controls, more);
    expect(tall?.map(({ y, height }) => [Math.round(y), Math.round(height)])).toEqual([
      [0, 37],
      [39, 14],
      [0, 53],
    ]);
    expect(blank?.find(({ name }) => name === "qty")?.y).toBe(0);
    expect(sales({ controls, ...more }).describe("Evaluate('RowHeight()', 1)")).toBe("53");
  });

  it("take colours, fonts and places from expressions and display formats", () => {
    const more = {
      format: "[red]0;[blue]0",
      x: "0\tqty * 10",
      "font.weight": "400\tIf(qty = 2, 700, 400)",
      "background.mode": 2,
      "background.color": "0\tRGB(0, qty, 0)",
    };
    expect(cellsOf([column("qty", 2, more)])[1]?.[0]).toMatchObject({
      x: 20,
      background: "#000200",
      text: { color: "#ff0000", font: { bold: true } },
    });
  });

  it("show each edit style as it prints, and no button", () => {
    const columns = [
      { name: "town", type: "char(9)", values: "Spa\tBath/Minster\tYork/" },
      { name: "qty", type: "long" },
    ];
    const [cells] = cellsOf(
      [
        column("a", 1, { "edit.style": "ddlb" }),
        column("b", 1, { "edit.style": "radiobuttons" }),
        column("c", 2, { "edit.style": "checkbox", "checkbox.on": "1", "checkbox.text": "&One" }),
        column("d", 1, { "edit.password": true }),
        column("e", 2, { "edit.style": "editmask", "editmask.mask": "00.0" }),
        { control: "button", text: "Go", ...box },
      ],
      { columns },
    );
    expect(
      cells?.map(
        (cell) =>
          cell.choices?.map(({ label, checked }) => `${label} ${checked}`).join() ??
          cell.text?.text,
      ),
    ).toEqual(["Spa", "Spa true,Minster false", "One true", "****", "01.0"]);
  });
});

describe("paper", () => {
  const sizeOf = (datawindow: Record<string, number>) => {
    const { width, height } = sheetsOf(sales({ datawindow })).paper;
    return [width, height].map((side) => Math.round((side / 96) * 25.4));
  };

  it("has the size and the orientation that are asked for", () => {
    expect(sizeOf({ "print.paper.size": 0 })).toEqual([216, 279]);
    expect(sizeOf({ "print.paper.size": 9, "print.orientation": 1 })).toEqual([297, 210]);
    expect(sizeOf({ "print.paper.size": 256 })).toEqual([400, 100]);
  });

  it("holds more at a smaller scale", () => {
    expect(
      [100, 50].map(
        (scale) => printedText(sales({ datawindow: { "print.scale": scale } }, [400, 60])).length,
      ),
    ).toEqual([2, 1]);
  });

  it("prints every row under margins and a header that would leave no room", () => {
    const store = sales(
      { datawindow: { "print.margin.top": 5000 }, bands: { header: { height: 5000 } } },
      [400, 1000],
    );
    expect(printedText(store).join().match(/\d/g)).toEqual(["1", "2", "3", "4", "5"]);
  });
});

describe("the view", () => {
  const bands = { header: { height: 20 }, footer: { height: 20 } };
  const controls = [
    column("town", 1),
    column("qty", 2),
    field("footer", "Page() + '/' + PageCount()", { name: "pages" }),
  ];

  it("counts screenfuls as pages, while the paper counts its own", () => {
    const dw = onScreen(sales({ bands, controls }, [400, 400]), 400, 90);
    const footerAt = (row: number) =>
      viewOf(dw).viewport({ row, offset: 0 }).bands.at(-1)?.cells[0]?.text?.text;
    expect([footerAt(1), viewOf(dw).byPage(TOP, 1).row, footerAt(3)]).toEqual(["1/3", 3, "2/3"]);
    dw.model.datawindow.set("print.preview", true);
    expect(
      viewOf(dw)
        .viewport(TOP, 400)
        .bands.map(({ band, cells }) => cells.at(-1)?.text?.text ?? band),
    ).toEqual(["paper", "header", "1", "2", "3", "4", "5", "1/1"]);
  });

  it("tells what is at a point", () => {
    const viewport = viewOf(onScreen(sales({ bands, controls }), 400, 90)).viewport({
      row: 2,
      offset: 0,
    });
    const at = (x: number, y: number) => {
      const { band, row, cell } = hitAt(viewport, { x, y });
      return [band, row, cell?.name];
    };
    expect([at(5, 5), at(110, 45), at(300, 25), at(5, 75)]).toEqual([
      ["header", 2, undefined],
      ["detail", 3, "qty"],
      ["detail", 2, undefined],
      ["footer", 3, "pages"],
    ]);
  });

  it("answers an expression that asks about the view while its row is being measured", () => {
    const asking =
      "Describe('DataWindow.FirstRowOnPage') + Left(Describe('DataWindow.VerticalScrollPosition'), 0)";
    const more = {
      bands: { detail: { height: 20, "height.autosize": true } },
      controls: [field("detail", asking, { "height.autosize": true })],
    };
    expect(printedText(sales(more, [400, 60]))).toEqual(["1|1|1", "4|4"]);
    const { bands } = viewOf(onScreen(sales(more), 400, 40)).viewport({ row: 2, offset: 0 });
    expect(bands[0]?.cells[0]?.text?.text).toBe("2");
  });

  it("scrolls within a row that is taller than it", () => {
    const view = viewOf(
      onScreen(sales({ data: [["Bath", 1]], bands: { detail: { height: 250 } } }), 400, 100),
    );
    expect([view.scroll(TOP).maximum, view.topAt(60), view.byPage(TOP, 1)]).toEqual([
      150,
      { row: 1, offset: 60 },
      { row: 1, offset: 100 },
    ]);
  });
});
