// The edit styles that show a choice with a mark: check boxes and radio buttons.
import { type DisplayItem, type Rectangle, singleLine } from "@pb2ts/runtime-graphics";
import type { Engine } from "../../engine/engine.js";
import { identityOf } from "../../expressions/values.js";
import type { ControlDesign } from "../design/control-design.js";
import type { At } from "../design/properties.js";
import { valueOf, withoutAccelerator } from "../measure/shown.js";
import { inflated } from "./paint.js";
import type { CellText, Choice } from "./placed.js";
import { textItem } from "./text.js";

const [MARK, GAP] = [12, 4];

export function choicesIn(dw: Engine, control: ControlDesign, box: Rectangle, at: At): Choice[] {
  const { column } = control;
  if (!column) return [];
  const value = valueOf(dw, control, at);
  const holds = (data: string) =>
    value !== null && identityOf(column.fromStored(data) ?? null) === identityOf(value);
  if (control.content === "checkbox") {
    const [data, other] = [control.text("checkbox.on"), control.text("checkbox.other")];
    const checked = holds(data) || (other !== "" && holds(other) && "mixed");
    return [{ label: withoutAccelerator(control.text("checkbox.text")), data, checked, box }];
  }
  const entries = column.codeTable;
  const across = Math.max(Math.trunc(control.number("radiobuttons.columns")), 1);
  const [width, height] = [box.width / across, box.height / Math.ceil(entries.length / across)];
  return entries.map(({ display, data }, number) => ({
    label: withoutAccelerator(display),
    data,
    checked: holds(data),
    box: {
      x: box.x + (number % across) * width,
      y: box.y + Math.floor(number / across) * height,
      width,
      height,
    },
  }));
}

function markItems(isRound: boolean, { checked }: Choice, mark: Rectangle): DisplayItem[] {
  const kind = isRound ? "ellipse" : "box";
  const stroke = { color: "button-dark-shadow", width: 1 } as const;
  const frame: DisplayItem = { kind, ...inflated(mark, -0.5), fill: "window", stroke };
  if (!checked) return [frame];
  if (isRound || checked === "mixed") {
    const fill = isRound ? "window-text" : "button-shadow";
    return [frame, { kind, ...inflated(mark, -mark.width / 4), fill }];
  }
  const point = (x: number, y: number) => ({
    x: mark.x + x * mark.width,
    y: mark.y + y * mark.height,
  });
  const points = [point(0.22, 0.52), point(0.42, 0.72), point(0.78, 0.28)];
  return [frame, { kind: "path", points, stroke: { color: "window-text", width: mark.width / 8 } }];
}

export function choiceItems(control: ControlDesign, text: CellText, choice: Choice): DisplayItem[] {
  const [{ box, label }, { font }, style] = [choice, text, control.content];
  const scales = control.flag(`${style}.scale`) && !control.flag(`${style}.threed`);
  const size = Math.min(scales ? font.size : MARK, Math.max(box.height, MARK / 2));
  const isAtRight = control.flag(`${style}.lefttext`);
  // A box with no label follows the column's alignment to the middle.
  const share = label.trim() === "" && text.align === "center" ? 0.5 : Number(isAtRight);
  const middle = box.y + box.height / 2;
  const mark = {
    x: box.x + (box.width - size) * share,
    y: middle - size / 2,
    width: size,
    height: size,
  };
  const items = markItems(style === "radiobuttons", choice, mark);
  if (label.trim() === "") return items;
  const beside = {
    x: isAtRight ? box.x : box.x + size + GAP,
    y: middle - font.lineHeight / 2,
    width: Math.max(box.width - size - GAP, 0),
    height: font.lineHeight,
  };
  const align = isAtRight && text.align === "right" ? "right" : "left";
  return [...items, textItem({ ...text, align }, singleLine(label, font), beside)];
}
