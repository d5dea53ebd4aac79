import { ALL, turnNodes } from "../editing/tree.js";
import type { Engine } from "../engine/engine.js";
import { isNodeExpanded, nodeStart } from "../items/tree-nodes.js";

const [NO_OBJECT, BAD_ARGUMENT, NOT_A_TREE] = [-1, -5, -16];

function refusal(
  dw: Engine,
  row: number | undefined,
  level: number | undefined,
): number | undefined {
  if (!dw.hasObject) return NO_OBJECT;
  if (!dw.model.is("treeview")) return NOT_A_TREE;
  const badRow = row !== undefined && !dw.buffers.primary.at(row - 1);
  return badRow || (level !== undefined && !dw.model.groups[level - 1]) ? BAD_ARGUMENT : undefined;
}

function turn(dw: Engine, expanded: boolean, deep: boolean, row?: number, level?: number): number {
  const refused = refusal(dw, row, level);
  if (!refused) turnNodes(dw, expanded, deep, row, level);
  return refused ?? 1;
}

/** @methodsOf DataWindow */
export const treeMethods = {
  expand: (dw: Engine, row: number, level: number): number => turn(dw, true, false, row, level),
  expandAll: (dw: Engine): number => turn(dw, true, true),
  expandAllChildren: (dw: Engine, row: number, level: number): number =>
    turn(dw, true, true, row, level),
  expandLevel: (dw: Engine, level: number): number => turn(dw, true, false, undefined, level),
  collapse: (dw: Engine, row: number, level: number): number => turn(dw, false, false, row, level),
  collapseAll: (dw: Engine): number => turn(dw, false, true),
  collapseAllChildren: (dw: Engine, row: number, level: number): number =>
    turn(dw, false, true, row, level),
  collapseLevel: (dw: Engine, level: number): number => turn(dw, false, false, undefined, level),
  isExpanded: (dw: Engine, row: number, level: number): boolean => isNodeExpanded(dw, row, level),

  selectTreeNode(dw: Engine, row: number, level: number, select: boolean): number {
    const refused = refusal(dw, row, level);
    if (refused || dw.fire("pbm_dwntreenodeselecting", ALL, level) !== 0) return refused ?? 1;
    const [node, known] = [{ level, row: nodeStart(dw, row, level) }, dw.view.selectedNode];
    if (select) dw.view.selectedNode = node;
    else if (known?.level === level && known.row === node.row) dw.view.selectedNode = undefined;
    dw.fire("pbm_dwntreenodeselected", ALL, level);
    return 1;
  },
};
