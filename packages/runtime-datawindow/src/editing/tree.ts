// Expanding, collapsing and selecting the nodes of the TreeView style.
import type { Engine } from "../engine/engine.js";
import type { NodePlace } from "../engine/view-state.js";
import { groupBreaks, runAt } from "../expressions/groups.js";
import { isNodeExpanded, nodeStart, setNodesExpanded } from "../items/tree-nodes.js";
import { reportOf } from "../layout/sequence/report.js";
import { acceptText } from "./accept-text.js";
import { moveFocus } from "./focus.js";
import { revealRow, scrollToRow } from "./scrolling.js";

/** What an event gets for the row or the level when all are meant. */
export const ALL = -1;

/** Expands or collapses one node, or all of a level, or all. `deep` takes the levels below along. */
export function turnNodes(
  dw: Engine,
  expanded: boolean,
  deep: boolean,
  row?: number,
  level?: number,
): void {
  const [before, after] = expanded
    ? ["pbm_dwnexpanding", "pbm_dwnexpanded"]
    : ["pbm_dwncollapsing", "pbm_dwncollapsed"];
  if (dw.fire(before, row ?? ALL, level ?? ALL) !== 0) return;
  const top = level ?? 1;
  const breaks = groupBreaks(dw, top);
  const first = row === undefined ? 1 : nodeStart(dw, row, top);
  const last = (row === undefined ? undefined : breaks[runAt(breaks, row - 1) + 1]) ?? dw.rowCount;
  for (let each = top; each <= (deep ? dw.model.groups.length : top); each++) {
    setNodesExpanded(dw, each, first, last, expanded);
  }
  dw.fire(after, row ?? ALL, level ?? ALL);
}

export function toggleNode(dw: Engine, { row, level }: NodePlace): void {
  turnNodes(dw, !isNodeExpanded(dw, row, level), false, row, level);
}

/** Selects a node as the user does, which makes its first row current. */
export function chooseNode(dw: Engine, { row, level }: NodePlace): void {
  if (
    !acceptText(dw) ||
    dw.fire("pbm_dwntreenodeselecting", row, level) !== 0 ||
    !moveFocus(dw, row)
  )
    return;
  dw.view.selectedNode = { row, level };
  revealRow(dw, row);
  dw.fire("pbm_dwntreenodeselected", row, level);
}

/** The outermost collapsed node over a row; undefined when the row shows. */
export function nodeHiding(dw: Engine, row: number): NodePlace | undefined {
  if (!dw.model.is("treeview") || row < 1) return undefined;
  const level = dw.model.groups.findIndex((_, at) => !isNodeExpanded(dw, row, at + 1)) + 1;
  return level > 0 ? { level, row: nodeStart(dw, row, level) } : undefined;
}

/** The node that the keys act on, if it is not the current row. */
export function activeNode(dw: Engine): NodePlace | undefined {
  const { selectedNode, currentRow } = dw.view;
  const hiding = nodeHiding(dw, selectedNode?.row ?? currentRow);
  return selectedNode && (!hiding || hiding.level >= selectedNode.level) ? selectedNode : hiding;
}

/** Goes to the next node or row that shows; false at the end. */
export function stepThroughTree(dw: Engine, direction: 1 | -1): boolean {
  if (dw.rowCount === 0) return false;
  const [{ sequence }, node] = [reportOf(dw), activeNode(dw)];
  const entriesAt = (index: number) =>
    index < 0 || index >= dw.rowCount
      ? []
      : sequence
          .blockAt(sequence.startOf(index))
          .slots.filter(
            ({ band }) =>
              band.role === "group header" || (band.role === "detail" && band.height > 0),
          );
  const { start, end } = sequence.blockAt(sequence.startOf((node?.row ?? dw.view.currentRow) - 1));
  const entries = entriesAt(start);
  const at = node
    ? entries.findIndex(({ band }) => band.role !== "detail" && band.level === node.level)
    : entries.length - 1;
  const next =
    entries[at + direction] ?? (direction > 0 ? entriesAt(end)[0] : entriesAt(start - 1).at(-1));
  if (next?.band.role === "detail") scrollToRow(dw, next.index + 1);
  else if (next) chooseNode(dw, { row: next.index + 1, level: next.band.level });
  return next !== undefined;
}

/** The left and right arrows: they close and open a node, or go up and down the levels. */
export function stepAcrossTree(dw: Engine, opens: boolean): void {
  const node = activeNode(dw);
  const [row, level] = node
    ? [node.row, node.level]
    : [dw.view.currentRow, dw.model.groups.length + 1];
  if (node && isNodeExpanded(dw, row, level) !== opens) toggleNode(dw, node);
  else if (node && opens) stepThroughTree(dw, 1);
  else if (!opens && level > 1 && row > 0)
    chooseNode(dw, { level: level - 1, row: nodeStart(dw, row, level - 1) });
}
