// One control in one row.
import type { DisplayItem, DisplayList, Rectangle } from "@pb2ts/runtime-graphics";
import { valueText } from "../../expressions/values.js";
import { drawGraphControl } from "../../graph/draw-control.js";
import { type ControlDesign, upright } from "../design/control-design.js";
import type { At } from "../design/properties.js";
import type { Part } from "../measure/frame.js";
import { richTextIn } from "../measure/rich-text.js";
import { legibleIn, linesOf, NOTHING, valueOf } from "../measure/shown.js";
import type { Report } from "../sequence/report.js";
import { choiceItems, choicesIn } from "./choices.js";
import { buttonItems, groupBoxItems, pictureItems } from "./fittings.js";
import { backgroundOf, borderItems, opacityOf, shapeItems } from "./paint.js";
import type { Cell, CellText, Medium } from "./placed.js";
import { cellTextOf, textItem, unclipped } from "./text.js";

/** A control where it has come to lie in its band. */
export interface Site {
  readonly report: Report;
  readonly medium: Medium;
  readonly part: Part;
  readonly box: Rectangle;
  readonly at: At;
  /** Its value is the same as in the row before, and is left out. */
  readonly isRepeat: boolean;
}

type Face = Pick<Cell, "items" | "text" | "choices">;

function inBox({ x, y, width, height }: Rectangle, items: DisplayList): Face {
  return { items: [{ kind: "group", x, y, clip: { width, height }, items }] };
}

function writtenItem({ report, medium, part, box, at }: Site, text: CellText): DisplayItem {
  const { control } = part;

  const lines = part.lines ?? linesOf(control, text.text, text.font, box.width, text.wraps);
  // A line of which less than three quarters would show is left out.
  const count = Math.max(Math.floor(box.height / text.font.lineHeight + 0.25), 1);
  const item = textItem(text, lines.slice(0, count), box);
  // Font.Escapement turns the whole box about its top left corner.
  const angle = (control.number("font.escapement", at) / 10) % 360;
  if (angle !== 0) return { ...item, angle };
  const overruns =
    control.kind === "text" &&
    medium !== "screen" &&
    !control.inGrid &&
    control.number("border", at) === 0 &&
    !report.design.own.flag("print.cliptext");
  return overruns ? unclipped(item) : item;
}

function pictureName({ report, part: { control }, at }: Site): string {
  if (control.kind === "bitmap") return control.text("filename", at);
  return valueText(valueOf(report.dw, control, at));
}

function faceOf(site: Site, nested: DisplayList): Face {
  const { report, box, at, isRepeat } = site;
  const [{ dw }, { control }] = [report, site.part];
  const textOf = (shown = legibleIn(dw, control, at)) => cellTextOf(control, shown, box, at);
  if (isRepeat) return { items: [], text: textOf(NOTHING) };
  switch (control.content) {
    case "text": {
      const text = textOf();
      return { text, items: text.text === "" ? [] : [writtenItem(site, text)] };
    }
    case "rich text":
      return inBox(box, richTextIn(dw, control, at, box.width).items);
    case "picture":
      return { items: pictureItems(control, pictureName(site), box, at) };
    case "checkbox":
    case "radiobuttons": {
      const [text, choices] = [textOf(NOTHING), choicesIn(dw, control, box, at)];
      return { text, choices, items: choices.flatMap((each) => choiceItems(control, text, each)) };
    }
    case "other":
      if (control.kind === "report") return inBox(box, nested);
      if (control.kind === "graph")
        return inBox(box, drawGraphControl(dw, control.control, box, at.index));
      if (control.kind === "button" || control.kind === "groupbox") {
        const text = textOf();
        return {
          text,
          items: control.isShape ? groupBoxItems(text, box) : buttonItems(control, text, box, at),
        };
      }
      // An OLE object or a drawing in ink leaves its box blank.
      return { items: control.isShape ? shapeItems(control, box, at) : [] };
  }
}

/** Whether the control draws its own outline and background. */
const isSelfPainted = ({ isShape, kind }: ControlDesign) => isShape || kind === "button";

/** `nested` is what a report control holds, from its own corner. */
export function drawCell(site: Site, nested: DisplayList = []): Cell {
  const { at } = site;
  const { control } = site.part;
  const box = upright(site.box);
  const isBare = isSelfPainted(control);
  const background = isBare && control.kind !== "groupbox" ? undefined : backgroundOf(control, at);
  // The painter puts a border for resizing around a graph, even one that fills its DataWindow.
  const border = isBare || control.flag("sizetodisplay") ? 0 : control.number("border", at);
  const face = faceOf(site, nested);
  const items: DisplayItem[] = [];
  if (background) {
    const opacity = opacityOf(control, "background.transparency", at);
    items.push({ kind: "box", ...box, fill: background, opacity });
  }
  items.push(...face.items);
  if (border !== 0) items.push(...borderItems(border, box));
  return {
    kind: "field",
    name: control.name,
    control: control.kind,
    row: at.index + 1,
    x: box.x,
    y: box.y,
    width: box.width,
    height: box.height,
    background,
    border,
    text: face.text,
    choices: face.choices,
    items,
  };
}
