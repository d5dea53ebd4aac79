// A window or a control as it looks, for a print job. It is drawn plainly, from the controls' views.
import type { Integer } from "@pb2ts/runtime-core";
import {
  fontOf,
  loadPicture,
  singleLine,
  textLines,
  type Color,
  type DisplayItem,
  type DisplayList,
  type Page,
  type Rectangle,
  type TextAlignment,
} from "@pb2ts/runtime-graphics";
import { isPlaced } from "../objects/containers.js";
import { ownDrawing } from "../objects/own-drawing.js";
import { backToFront } from "../objects/layers.js";
import { plainText } from "../objects/looks.js";
import { viewContent, type ViewContext } from "../objects/view-content.js";
import type { WindowObject } from "../objects/window-object.js";
import type { ColorView, ControlView, PictureView } from "../protocol/index.js";
import { frameOfControl } from "../screen/control-frame.js";
import { pictureInJob, type DrawArguments } from "./print-job.js";

const edge = { color: "#808080", width: 1 } as const;
const usualFont = fontOf({ face: "Tahoma", height: -9 });

/** A view's colour is for a style sheet, and has the printed colour inside it. */
const inkOf = (color: ColorView | undefined): Color | undefined =>
  /#[\da-f]{6}/.exec(color ?? "")?.[0] as Color | undefined;

/** Prints a control, as its Print function does. */
export function printControl(control: WindowObject, args: DrawArguments): Integer | null {
  return pictureInJob(args, () => controlPicture(control));
}

/** The visible ones among some controls, each in its place. */
export function controlItems(controls: readonly WindowObject[]): DisplayList {
  return backToFront(controls)
    .filter((control) => control.visible && isPlaced(control))
    .map((control) => {
      const { x, y, width, height, items } = controlPicture(control);
      return { kind: "group", x, y, clip: { width, height }, items };
    });
}

function controlPicture(control: WindowObject): Page & Rectangle {
  const inner: WindowObject[] = [];
  const context: ViewContext = {
    url: () => "",
    picture: (name) => (name && !name.endsWith("!") ? { url: name } : undefined),
    controls: (controls) => (inner.push(...controls), []),
  };
  const view: ControlView = {
    ...frameOfControl(control, 0, context),
    ...control[viewContent](context),
  };
  const box = { x: 0, y: 0, width: view.box.width, height: view.box.height };
  const own: unknown = Reflect.get(control, ownDrawing);
  const content =
    typeof own === "function" ? (own.call(control) as DisplayList) : contentOf(view, box);
  const outline = { x: 0.5, y: 0.5, width: box.width - 1, height: box.height - 1 };
  const isFramed = view.border !== undefined || view.kind === "button" || view.kind === "tab";
  const items: DisplayList = [
    { kind: "box", ...box, fill: view.kind === "groupbox" ? undefined : inkOf(view.backColor) },
    ...content,
    ...controlItems(inner),
    ...(isFramed && view.kind !== "groupbox"
      ? [{ kind: "box", ...outline, stroke: edge } as const]
      : []),
  ];
  return { ...view.box, items };
}

function contentOf(view: ControlView, box: Rectangle): DisplayList {
  const { font = usualFont } = view;
  const color = view.disabled ? "disabled-text" : (inkOf(view.textColor) ?? "window-text");
  const block = (text: string, at: Partial<Rectangle>, align?: TextAlignment): DisplayItem => {
    const area = { ...box, ...at };
    return { kind: "text", ...area, lines: textLines(text, font, area.width), font, color, align };
  };
  const line = (
    text: string,
    x: number,
    align?: TextAlignment,
    y = (box.height - font.lineHeight) / 2,
  ): DisplayItem => {
    const area = { x, y, width: box.width - x - 2, height: font.lineHeight };
    return { kind: "text", ...area, lines: singleLine(text, font), font, color, align };
  };
  const picture = (shown: PictureView | undefined): DisplayList => {
    const loaded = shown && "url" in shown ? loadPicture(shown.url) : undefined;
    return loaded ? [{ kind: "picture", ...box, picture: loaded }] : [];
  };
  if (view.kind === "text") return [block(plainText(view.text), {}, view.alignment)];
  if (view.kind === "button")
    return [...picture(view.picture), line(plainText(view.text), 2, "center")];
  if (view.kind === "picture") return picture(view.picture);
  if (view.kind === "shape") return view.items;
  if (view.kind === "dropdown") return [line(view.field.text, 3), line("▼", 0, "right")];
  if (view.kind === "edit")
    return [
      view.field.multiline
        ? block(view.field.text, { x: 3, y: 2, width: box.width - 6 })
        : line(view.field.text, 3, view.alignment),
    ];
  if (view.kind === "listbox") {
    const { rows, first, top, rowHeight } = view.items;
    return rows.map(({ text }, n) => line(text, 3, "left", (first + n - top) * rowHeight + 2));
  }
  if (view.kind === "choice") {
    const mark = { x: 1, y: box.height / 2 - 6, width: 12, height: 12 };
    const kind = view.role === "radio" ? "ellipse" : "box";
    const dot = { x: mark.x + 3, y: mark.y + 3, width: 6, height: 6 };
    return [
      { kind, ...mark, fill: "#ffffff", stroke: edge },
      { kind, ...dot, fill: view.checked ? color : undefined },
      line(plainText(view.text), 18),
    ];
  }
  if (view.kind === "groupbox") {
    const y = font.lineHeight + 0.5;
    const frame = { x: 0.5, y, width: box.width - 1, height: box.height - y - 0.5 };
    return [{ kind: "box", ...frame, stroke: edge }, line(plainText(view.text), 6, "left", 0)];
  }
  if (view.kind === "tab") {
    const names = view.tabs.map(({ text, selected }) =>
      selected ? `[${plainText(text)}]` : plainText(text),
    );
    return [line(names.join("    "), view.strip.x + 6, "left", view.strip.y + 4)];
  }
  if (view.kind === "progress")
    return [{ kind: "box", ...box, width: (box.width * view.percent) / 100, fill: "highlight" }];
  return view.kind === "panel" ? [] : [line(view.label ?? view.name, 2, "center")];
}
