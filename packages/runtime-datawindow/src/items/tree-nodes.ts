import type { Engine } from "../engine/engine.js";
import { groupBreaks, runAt } from "../expressions/groups.js";
import type { Row } from "../rows/row.js";

/** The number of the first row of the node at that level that holds a row. */
export function nodeStart(dw: Engine, row: number, level: number): number {
  const breaks = groupBreaks(dw, level);
  return (breaks[runAt(breaks, row - 1)] ?? 0) + 1;
}

export function isNodeExpanded(dw: Engine, row: number, level: number): boolean {
  if (!dw.model.is("treeview") || !dw.model.groups[level - 1] || !dw.buffers.primary.at(row - 1))
    return false;
  const first = dw.buffers.primary.at(nodeStart(dw, row, level) - 1) as Row;
  const initially = level <= dw.model.section("tree").number("defaultexpandtolevel");
  return dw.view.nodeState(level, first) ?? initially;
}

/** Expands or collapses the nodes of a level that start among those rows. */
export function setNodesExpanded(
  dw: Engine,
  level: number,
  first: number,
  last: number,
  expanded: boolean,
): void {
  for (const start of groupBreaks(dw, level)) {
    const row = dw.buffers.primary.at(start);
    if (row && start + 1 >= first && start < last) dw.view.setNodeState(level, row, expanded);
  }
}
