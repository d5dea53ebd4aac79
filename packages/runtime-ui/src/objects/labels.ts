import { childrenOf, type PowerObject } from "@pb2ts/runtime-core";
import { hiddenState } from "./hidden-state.js";
import { boxOf, type Bounded } from "./looks.js";

interface Label extends PowerObject, Bounded {
  readonly text: string | null;
  readonly visible: boolean | null;
}

/** In pixels. */
const farthestBeside = 160;
const farthestAbove = 24;

function isLabel(object: PowerObject): object is Label {
  return "disabledLook" in object && object.typeOf() === "statictext!";
}

/** The text of the static text that stands before a control on its line, or else just above it. */
export function labelOf(control: PowerObject & Bounded): string | undefined {
  return labels(control).label?.text ?? undefined;
}

/** Controls seldom leave their labels, so each looks for its own once. */
const labels = hiddenState((control: PowerObject & Bounded): { label?: Label } => {
  const box = boxOf(control);
  let best: { label: Label; distance: number } | undefined;
  for (const label of control.parent ? childrenOf(control.parent) : []) {
    if (!isLabel(label) || !label.visible || !label.text?.trim()) continue;
    const { x, y, width, height } = boxOf(label);
    const [beside, above] = [box.x - (x + width), box.y - (y + height)];
    const onLine = x < box.x && y < box.y + Math.min(box.height, 20) && y + height / 2 > box.y;
    const over = Math.abs(x - box.x) < 24 && y < box.y && above < farthestAbove;
    // One on the same line wins, unless another control could stand between them.
    const distance = onLine ? Math.max(beside, 0) : over ? 40 + Math.abs(above) : Infinity;
    if (distance < (best?.distance ?? farthestBeside)) best = { label, distance };
  }
  return best ?? {};
});
