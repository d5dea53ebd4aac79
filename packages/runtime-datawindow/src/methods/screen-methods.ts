import {
  type grObjectType,
  isValid,
  type Maybe,
  type PowerObject,
  type Ref,
  type RowFocusInd,
} from "@pb2ts/runtime-core";
import { firstRowInView, scrollPage, scrollToRow, topOf } from "../editing/scrolling.js";
import type { Engine } from "../engine/engine.js";
import { graphPartAt, reportGraphPart } from "../graph/draw-control.js";
import { graphNamed } from "../graph/graph-of-rows.js";
import { viewOf } from "../layout/view/views.js";
import { codeOf } from "./return-codes.js";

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

  /** The pointer is where the last mouse event was. */
  getBandAtPointer: ({ view: { pointer } }: Engine): string =>
    pointer.band ? `${pointer.band}\t${pointer.bandRow}` : "",
  getObjectAtPointer: ({ view: { pointer } }: Engine): string =>
    pointer.control ? `${pointer.control}\t${pointer.bandRow}` : "",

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

  setRowFocusIndicator(
    dw: Engine,
    indicator: RowFocusInd | Maybe<PowerObject>,
    x = 0,
    y = 0,
  ): number {
    const look: unknown =
      typeof indicator === "string"
        ? indicator
        : isValid(indicator) && Reflect.get(indicator, "pictureName");
    if (!dw.hasObject || typeof look !== "string") return -1;
    dw.view.rowIndicator = look === "off!" ? undefined : { look, x, y };
    return 1;
  },
};

/** @methodsOf DataWindow */
export const pointerMethods = {
  getMessageText: (dw: Engine): string => dw.view.messageText,

  objectAtPointer(
    dw: Engine,
    name: string,
    series: Ref<number>,
    point: Ref<number>,
  ): grObjectType | null {
    series.value = point.value = 0;
    const [graph, { control, bandRow, within }] = [graphNamed(dw, name), dw.view.pointer];
    if (!graph) return null;
    const cells =
      control === graph.name
        ? viewOf(dw)
            .viewport(topOf(dw))
            .bands.flatMap((band) => band.cells)
        : [];
    const cell =
      cells.find((each) => each.name === control && each.row === bandRow) ??
      cells.find((each) => each.name === control);
    return cell
      ? reportGraphPart(graphPartAt(dw, graph, cell, cell.row - 1, within), series, point)
      : "typegraph!";
  },
};
