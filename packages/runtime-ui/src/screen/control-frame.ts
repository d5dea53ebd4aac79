import type { BorderStyle } from "@pb2ts/runtime-core";
import { labelOf } from "../objects/labels.js";
import { drawnBoxOf } from "../objects/layers.js";
import {
  boxOf,
  colorView,
  controlFont,
  plainText,
  cursorOf,
  type Bounded,
  type Lettered,
} from "../objects/looks.js";
import { listensFor } from "../objects/system-events.js";
import { flag, type ViewContext } from "../objects/view-content.js";
import type { WindowObject } from "../objects/window-object.js";
import type { BorderView, ControlFrame } from "../protocol/index.js";

/** Any control has some of these. */
interface Framed extends WindowObject, Bounded, Lettered {
  readonly enabled?: boolean | null;
  readonly textColor?: number | null;
  readonly backColor?: number | null;
  readonly border?: boolean | null;
  readonly borderStyle?: BorderStyle | null;
  readonly accessibleName?: string | null;
  readonly accessibleDescription?: string | null;
  readonly powerTipText?: string | null;
  readonly pointer?: string | null;
  readonly rightToLeft?: boolean | null;
}

const borders: Record<BorderStyle, BorderView> = {
  "stylebox!": "box",
  "stylelowered!": "lowered",
  "styleraised!": "raised",
  "styleshadowbox!": "shadow",
};

/** These say what they are, or need no name. */
const unlabelled = /^(static|.*button|checkbox|groupbox|userobject|line|oval|.*rectangle)/;

export function frameOfControl(control: Framed, layer: number, context: ViewContext): ControlFrame {
  const type = control.typeOf();
  // A script's own variable may have the name of a property that its control lacks.
  const own = <Key extends keyof Framed>(key: Key, kind: "string" | "number") =>
    typeof control[key] === kind ? control[key] : undefined;
  const labelled = () => (unlabelled.test(type) ? "" : plainText(labelOf(control)));
  return {
    name: control.className(),
    box: drawnBoxOf(control) ?? boxOf(control),
    layer,
    disabled: flag(control.enabled === false),
    font: "faceName" in control ? controlFont(control) : undefined,
    textColor: colorView(own("textColor", "number")),
    backColor: colorView(own("backColor", "number")),
    border: control.border === true ? borders[control.borderStyle ?? "stylebox!"] : undefined,
    label: control.accessibleName || labelled().replace(/[\s:\uff1a]+$/, "") || undefined,
    description: control.accessibleDescription || undefined,
    tooltip: own("powerTipText", "string") || undefined,
    pointer: cursorOf(control.pointer, context),
    rightToLeft: flag(control.rightToLeft === true),
    ownMenu: flag(listensFor(control, "pbm_rbuttondown", "pbm_rbuttonup", "pbm_contextmenu")),
    tracksMouse: flag(listensFor(control, "pbm_mousemove", "pbm_dwnmousemove")),
  };
}
