// The buttons, icons and connecting lines of the TreeView style.
import { type DisplayItem, loadPicture, type Stroke } from "@pb2ts/runtime-graphics";
import { isNodeExpanded } from "../../items/tree-nodes.js";
import { type Properties, rowAt } from "../design/properties.js";
import type { Placement } from "../measure/frame.js";
import type { Report } from "../sequence/report.js";
import { inflated, line } from "./paint.js";
import type { TreeNode } from "./placed.js";

const [BUTTON, ICON, REACH] = [9, 16, 4];
const DOTS: Stroke = { color: "button-shadow", width: 1, style: "dot" };
const SIGN: Stroke = { color: "window-text", width: 1 };

function buttonItems(x: number, y: number, expanded: boolean): DisplayItem[] {
  const box = inflated({ x, y, width: 0, height: 0 }, (BUTTON - 1) / 2);
  return [
    { kind: "box", ...box, fill: "window", stroke: { color: "button-shadow", width: 1 } },
    line({ x: x - 2.5, y }, { x: x + 2.5, y }, SIGN),
    ...(expanded ? [] : [line({ x, y: y - 2.5 }, { x, y: y + 2.5 }, SIGN)]),
  ];
}

/** By StateIconAlignMode: in the middle of the band, at its top or at its bottom. */
function buttonY(tree: Properties, height: number): number {
  const inset = Math.min(BUTTON, height / 2);
  return (
    Math.floor([height / 2, inset, height - inset][tree.number("stateiconalignmode")] ?? 0) + 0.5
  );
}

function iconName({ dw }: Report, tree: Properties, { band, index }: Placement, expanded: boolean) {
  if (band.role === "detail") return tree.text("leaf.treenodeiconname", rowAt(dw, index));
  const name = `${expanded ? "expanded" : "collapsed"}treenodeiconname`;
  return dw.model.groups[band.level - 1]?.text(name) ?? "";
}

/** `left` is how much of the band's width lies off the page. */
export function treeItems(
  report: Report,
  tree: Properties,
  placement: Placement,
  left: number,
): { items: DisplayItem[]; node?: TreeNode | undefined } {
  const { dw, design, sequence } = report;
  const { band, index, height } = placement;
  const [isNode, isLeaf] = [band.role === "group header", band.role === "detail"];
  if (!isNode && !isLeaf && band.role !== "trailer") return { items: [] };
  const indent = tree.across("indent");
  const xOf = (level: number) =>
    Math.floor((level - 1) * indent + Math.min(indent / 2, ICON)) + 0.5 - left;
  const own = isLeaf ? design.groups.length + 1 : band.level;
  const [x, y] = [xOf(own), buttonY(tree, height)];
  const hasNext = (level: number) =>
    (level > design.groups.length ? index + 1 : sequence.groupEnd(level, index)) <
    sequence.groupEnd(level - 1, index);

  const items: DisplayItem[] = [];
  if (tree.flag("showconnectlines")) {
    const hasBranch = isNode || (isLeaf && tree.flag("showleafnodeconnectlines"));
    for (let level = 1; level <= (isLeaf && !hasBranch ? own - 1 : own); level++) {
      const end = hasNext(level) ? height : level === own && hasBranch ? y : 0;
      if (end > 0) items.push(line({ x: xOf(level), y: 0 }, { x: xOf(level), y: end }, DOTS));
    }
    if (hasBranch) items.push(line({ x, y }, { x: x + BUTTON, y }, DOTS));
  }
  const expanded = isNode && isNodeExpanded(dw, index + 1, own);
  const hasIcon = (isNode || isLeaf) && tree.flag("showtreenodeicon");
  const picture =
    hasIcon && loadPicture(iconName(report, tree, placement, expanded), { iconSize: ICON });
  if (picture)
    items.push({
      kind: "picture",
      x: x + BUTTON,
      y: y - ICON / 2,
      width: ICON,
      height: ICON,
      picture,
    });
  if (!isNode) return { items };
  const box = inflated({ x, y, width: 0, height: 0 }, BUTTON / 2 + REACH);
  return { items: [...items, ...buttonItems(x, y, expanded)], node: { level: own, expanded, box } };
}
