import type { BoundExpression, Variable } from "@pb2ts/analyzer";
import type { ts } from "ts-morph";
import { callRuntime, type Context } from "../module/context.js";
import { numberLiteral, property } from "../typescript/build.js";
import { emitExpression } from "./expression.js";

/** The members of the runtime's `systemColors`, by their numbers. */
export const systemColorNames: ReadonlyMap<number, string> = new Map([
  [0x0200_0000, "windowText"],
  [0x0400_0000, "buttonFace"],
  [0x1000_0000, "applicationWorkspace"],
  [0x2000_0000, "transparent"],
  [0x4000_0000, "windowBackground"],
  ...Object.entries({
    scrollBar: 0,
    desktop: 1,
    activeTitleBar: 2,
    inactiveTitleBar: 3,
    menuBar: 4,
    windowFrame: 6,
    menuText: 7,
    activeTitleBarText: 9,
    activeBorder: 10,
    inactiveBorder: 11,
    highlight: 13,
    highlightText: 14,
    buttonShadow: 16,
    disabledText: 17,
    buttonText: 18,
    inactiveTitleBarText: 19,
    buttonHighlight: 20,
    buttonDarkShadow: 21,
    buttonLightShadow: 22,
    toolTipText: 23,
    toolTip: 24,
    link: 128,
    linkHover: 129,
    linkActive: 130,
    linkVisited: 131,
  }).map(([name, index]): [number, string] => [0x0800_0000 + index, name]),
]);

/** A value for a variable. A number for a colour property is written as the colour. */
export function emitValueFor(
  context: Context,
  { name, owner }: Variable,
  value: BoundExpression,
): ts.Expression {
  const isColor = context.inference?.on && owner?.package && name.endsWith("Color");
  const number =
    value.kind === "literal" && value.type.kind === "long" && value.value !== null
      ? Number(value.value)
      : -1;
  if (!isColor || number < 0) return emitExpression(context, value);
  const named = systemColorNames.get(number);
  if (named) return property(context.imports.runtime("systemColors"), named);
  const parts = [0, 8, 16].map((shift) => numberLiteral((number >> shift) & 0xff));
  return number > 0xff_ffff ? emitExpression(context, value) : callRuntime(context, "rgb", parts);
}
