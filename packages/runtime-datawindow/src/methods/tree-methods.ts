import { isNodeExpanded, nodeStart, setNodesExpanded } from "../items/tree-nodes.js";
import type { Engine } from "../engine/engine.js";
import { groupBreaks, runAt } from "../expressions/groups.js";

const [NO_OBJECT, BAD_ARGUMENT, NOT_A_TREE] = [-1, -5, -16];
/** What an event gets for the row or the level when all are meant. */
const ALL = -1;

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

/** Expands or collapses one node, or all of a level, or all. `deep` takes the levels below along. */
function turn(dw: Engine, expanded: boolean, deep: boolean, row?: number, level?: number): number {
  const refused = refusal(dw, row, level);
  if (refused) return refused;
  const [before, after] = expanded
    ? ["pbm_dwnexpanding", "pbm_dwnexpanded"]
    : ["pbm_dwncollapsing", "pbm_dwncollapsed"];
  if (dw.fire(before, row ?? ALL, level ?? ALL) !== 0) return 1;
  const top = level ?? 1;
  const breaks = groupBreaks(dw, top);
  const first = row === undefined ? 1 : nodeStart(dw, row, top);
  const last = (row === undefined ? undefined : breaks[runAt(breaks, row - 1) + 1]) ?? dw.rowCount;
  for (let each = top; each <= (deep ? dw.model.groups.length : top); each++) {
    setNodesExpanded(dw, each, first, last, expanded);
  }
  dw.fire(after, row ?? ALL, level ?? ALL);
  return 1;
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

  /** @headless */
  selectTreeNode(dw: Engine, row: number, level: number): number {
    const refused = refusal(dw, row, level);
    if (!refused && dw.fire("pbm_dwntreenodeselecting", ALL, level) === 0)
      dw.fire("pbm_dwntreenodeselected", ALL, level);
    return refused ?? 1;
  },
};
