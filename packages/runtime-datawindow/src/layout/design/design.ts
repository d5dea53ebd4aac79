import type { Engine } from "../../engine/engine.js";
import { Part } from "../../model/part.js";
import { BandDesign, type BandRole } from "./band-design.js";
import { ControlDesign } from "./control-design.js";
import { arrangeGrid, type GridColumn } from "./grid.js";
import { Properties, type Ruler, rulerOf } from "./properties.js";

export interface GroupDesign {
  readonly header: BandDesign;
  readonly trailer: BandDesign;
  readonly newPage: boolean;
  readonly resetsPageCount: boolean;
  /** Whether its header stands again at the top of each page. */
  readonly repeats: boolean;
}

const [GRID, CROSSTAB, TREE_WITH_GRID] = [1, 4, 9];

/** A DataWindow object as the layout reads it, in pixels. Modify gives rise to a new one. */
export class Design {
  readonly ruler: Ruler;
  /** The properties of the DataWindow itself. */
  readonly own: Properties;
  readonly tree: Properties | undefined;
  /** One, or the several of a crosstab. */
  readonly headers: readonly BandDesign[];
  readonly groups: readonly GroupDesign[];
  readonly detail: BandDesign;
  readonly summary: BandDesign;
  readonly footer: BandDesign;
  readonly background: BandDesign;
  readonly foreground: BandDesign;
  readonly bands: readonly BandDesign[];
  readonly controls: readonly ControlDesign[];
  /** Undefined in a style that has no grid. */
  readonly gridColumns: readonly GridColumn[] | undefined;
  /** Where the vertical grid lines run. */
  readonly gridEdges: readonly number[] | undefined;
  readonly rowsPerDetail: number;
  /** The columns whose repeated values are left out, from the left. */
  readonly sparse: readonly ControlDesign[];
  /** To the right edge of the last control. */
  readonly width: number;
  /** Whether the items in the rows can change the height of a band. */
  readonly isMeasured: boolean;

  constructor(dw: Engine) {
    const { model } = dw;
    const ruler = (this.ruler = rulerOf(dw));
    const read = (part: Part, prefix?: string) => new Properties(dw, part, ruler, prefix);
    this.own = read(model.datawindow);
    this.tree = model.is("treeview") ? read(model.section("tree")) : undefined;
    this.rowsPerDetail = Math.max(Math.trunc(this.own.number("rows_per_detail")), 1);

    const all = model.controls.map((control) => new ControlDesign(dw, control, ruler));
    this.controls = all;
    const onBand = (name: string) => all.filter((control) => bandNameOf(control) === name);
    const grid = [GRID, CROSSTAB, TREE_WITH_GRID].includes(this.own.number("processing"))
      ? arrangeGrid(
          onBand("detail"),
          all.filter((control) => !bandNameOf(control).endsWith("ground")),
        )
      : undefined;
    this.gridColumns = grid;
    this.gridEdges = grid?.flatMap(({ edge }) => edge ?? []);
    const closed = new Set(
      grid?.flatMap(({ edge, controls }) => (edge === undefined ? controls : [])),
    );

    const band = (name: string, role: BandRole, level = 0, properties?: Properties) =>
      new BandDesign(
        name,
        role,
        level,
        properties ?? read(model.bands.get(name) ?? new Part("band")),
        onBand(name).filter((control) => control.isShape || !closed.has(control)),
        role === "detail" && model.is("composite"),
      );
    this.headers = [...model.bands.keys()]
      .filter((name) => /^header(?:\[\d+\])?$/.test(name))
      .toSorted((a, b) => a.length - b.length || (a < b ? -1 : 1))
      .map((name) => band(name, "header"));
    this.groups = model.groups.map((group, at) => ({
      header: band(`header.${at + 1}`, "group header", at + 1, read(group, "header.")),
      trailer: band(`trailer.${at + 1}`, "trailer", at + 1, read(group, "trailer.")),
      newPage: group.flag("newpage"),
      resetsPageCount: group.flag("newpage") && group.flag("resetpagecount"),
      repeats: !this.tree && !group.flag("header.suppress"),
    }));
    this.detail = band("detail", "detail");
    this.summary = band("summary", "summary");
    this.footer = band("footer", "footer");
    this.background = band("background", "layer");
    this.foreground = band("foreground", "layer");
    this.bands = [
      ...this.headers,
      ...this.groups.flatMap(({ header, trailer }) => [header, trailer]),
      this.detail,
      this.summary,
      this.footer,
      this.background,
      this.foreground,
    ];

    const sparse = new Set(model.section("sparse").text("names").toLowerCase().split("\t"));
    this.sparse = this.detail.controls
      .filter(({ name, column }) => sparse.has(name) || (column && sparse.has(column.name)))
      .toSorted((a, b) => a.box().x - b.box().x);
    this.isMeasured = model.is("richtext") || this.bands.some(({ autosize }) => autosize);
    this.width = Math.max(this.gridEdges?.at(-1) ?? 0, ...this.bands.map(widthOf));
  }
}

function bandNameOf(control: ControlDesign): string {
  return control
    .text("band")
    .toLowerCase()
    .replace(/^tree\.level\./, "header.");
}

/** Painters park controls below the end of their band, where they take no room. */
function widthOf({ controls, height, autosize, role }: BandDesign): number {
  let width = 0;
  for (const control of controls) {
    const box = control.bounds();
    const isInBand = autosize || role === "layer" || box.y < height || control.varies("y");
    if (isInBand && control.mayBe("visible") && !control.flag("sizetodisplay"))
      width = Math.max(width, box.x + box.width);
  }
  return width;
}
