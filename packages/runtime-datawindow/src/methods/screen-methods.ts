import type { grObjectType, Ref } from "@pb2ts/runtime-core";
import { firstRowInView, scrollPage, scrollToRow } from "../editing/scrolling.js";
import type { Engine } from "../engine/engine.js";
import { codeOf, withObject } from "./return-codes.js";

/** Makes the next or the prior row current, and gives the row at the top of the view. */
function scrollRow(dw: Engine, direction: 1 | -1): number {
  return scrollToRow(dw, dw.view.currentRow + direction) ? firstRowInView(dw) : -1;
}

/** @methodsOf DataWindowChild DataWindow */
export const screenMethods = {
  scrollToRow: (dw: Engine, row: number): number => codeOf(scrollToRow(dw, row)),
  scrollNextRow: (dw: Engine): number => scrollRow(dw, 1),
  scrollPriorRow: (dw: Engine): number => scrollRow(dw, -1),
  scrollNextPage: (dw: Engine): number => scrollPage(dw, 1),
  scrollPriorPage: (dw: Engine): number => scrollPage(dw, -1),

  /** The pointer is where the user last clicked. */
  getBandAtPointer: ({ view: { clicked } }: Engine): string =>
    clicked.band ? `${clicked.band}\t${clicked.bandRow}` : "",
  getObjectAtPointer: ({ view: { clicked } }: Engine): string =>
    clicked.control ? `${clicked.control}\t${clicked.bandRow}` : "",

  /** Gives the tab sequence that the column had. */
  setTabOrder(dw: Engine, key: string | number, sequence: number): number {
    const column = dw.model.column(key);
    const control =
      typeof key === "string" ? dw.model.named(key)?.control : column && dw.model.controlOf(column);
    if (!control?.has("tabsequence") || sequence < 0) return -1;
    const before = control.tabSequence;
    control.set("tabsequence", sequence);
    dw.model.modified = true;
    return before;
  },

  /** @headless */
  setRowFocusIndicator: withObject(() => 1),
};

/** @methodsOf DataWindow */
export const pointerMethods = {
  /**
   * Nothing is laid out inside a graph, so the pointer is never on one of its parts.
   * @headless
   */
  objectAtPointer(
    dw: Engine,
    name: string,
    series: Ref<number>,
    point: Ref<number>,
  ): grObjectType | null {
    series.value = point.value = 0;
    return dw.model.named(name)?.control?.kind === "graph" ? "typegraph!" : null;
  },
};
