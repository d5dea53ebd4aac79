import {
  type Engine,
  firstRowInView,
  horizontalScroll,
  lastRowInView,
  revealFocus,
  scrollAcrossTo,
  scrollDownTo,
  scrollLines,
  scrollScreen,
  scrollToRow,
} from "@pb2ts/runtime-datawindow/control";
import { pixelsAcross } from "../../objects/looks.js";
import { ImpossibleInputError } from "../../objects/user-input.js";
import type { ScrollKind } from "../../protocol/datawindow.js";
import { scrollBarStep } from "../row-scrolling.js";
import { columnListOf } from "./column-list.js";
import { editedControl } from "./parts.js";

const SCROLLS: Readonly<Record<ScrollKind, (dw: Engine, amount: number) => void>> = {
  to: scrollDownTo,
  lines: (dw, count) => scrollLines(dw, Math.trunc(count)),
  page: (dw, direction) => scrollScreen(dw, direction < 0 ? -1 : 1),
  across: scrollAcrossTo,
};

/** What the wheel and the scroll bars do, to the bands or to an open drop-down DataWindow. */
export function scroll(dw: Engine, kind: string, amount: number, inList: boolean): void {
  if (!Object.hasOwn(SCROLLS, kind))
    throw new ImpossibleInputError("There is no such way to scroll.");
  const list = columnListOf(dw);
  if (inList) return list.child && SCROLLS[kind as ScrollKind](list.child, amount);
  list.close();
  SCROLLS[kind as ScrollKind](dw, amount);
  // In a form that shows one row at a time, the row in view is the one being edited.
  const first = kind !== "across" && editedControl(dw) ? firstRowInView(dw) : 0;
  if (
    first > 0 &&
    first === lastRowInView(dw) &&
    first !== dw.view.currentRow &&
    !scrollToRow(dw, first)
  )
    revealFocus(dw);
}

const [PAGE_UP, PAGE_DOWN] = [2, 3];
/** In pixels. */
const [STEP_ACROSS, FAR] = [40, 1e9];

/** Acts on one of Windows' SB_ codes, which scripts send. */
export function scrollByCode(dw: Engine, vertical: boolean, code: number): void {
  if (!dw.hasObject) return;
  const direction = scrollBarStep(code, 1, FAR);
  if (!vertical) {
    const page = pixelsAcross(dw.owner.viewWidth?.()) / STEP_ACROSS;
    scroll(
      dw,
      "across",
      horizontalScroll(dw).position + scrollBarStep(code, page, FAR) * STEP_ACROSS,
      false,
    );
  } else if (Math.abs(direction) === FAR) scroll(dw, "to", Math.max(direction, 0), false);
  else scroll(dw, code === PAGE_UP || code === PAGE_DOWN ? "page" : "lines", direction, false);
}
