import {
  fireEventId,
  isValid,
  type DragModes,
  type Integer,
  type Long,
  type Maybe,
  type SetPosType,
} from "@pb2ts/runtime-core";
import { pointerUnitsIn } from "../desktop/pointer.js";
import { DragObjectBase } from "../generated/DragObject.base.js";
import { noteProgress } from "../host/current-host.js";
import type { DrawArguments } from "../printing/print-job.js";
import { printControl } from "../printing/screen-pictures.js";
import { focusControl } from "../windows/focus.js";
import { siblingsOf } from "../windows/tab-order.js";
import { stateOf, windowOf } from "../windows/window-state.js";
import { isPlaced } from "./containers.js";
import { changeDragMode } from "./dragging.js";
import type { GraphicObject } from "./graphic-object.js";
import { lower, putBehind, raise } from "./layers.js";
import { setRedraw } from "./redrawing.js";
import { userInput, type InputBehavior } from "./user-input.js";
import { setQuietly, watch } from "./watched-properties.js";

/** The method with which a control fits its contents to its new size. */
export const afterResize = Symbol("afterResize");

export class DragObject extends DragObjectBase {
  static {
    watch(this, "x", reportMove);
    watch(this, "y", reportMove);
    watch(this, "width", reportSize);
    watch(this, "height", reportSize);
    watch(this, "visible", announce);
    watch(this, "bringToTop", raiseIfAsked, { always: true });
  }

  [afterResize](): void {}

  [userInput](): InputBehavior {
    return {};
  }

  override move(x: Long | null, y: Long | null): Integer | null {
    if (x === null || y === null) return null;
    if (x === this.x && y === this.y) return 1;
    setQuietly(this, "x", x);
    setQuietly(this, "y", y);
    reportMove(this);
    return 1;
  }

  override resize(width: Long | null, height: Long | null): Integer | null {
    if (width === null || height === null) return null;
    if (width === this.width && height === this.height) return 1;
    setQuietly(this, "width", width);
    setQuietly(this, "height", height);
    reportSize(this);
    return 1;
  }

  override drag(mode: DragModes | null): Integer | null {
    return mode === null ? null : changeDragMode(this, mode);
  }

  override pointerX(): Integer {
    return pointerUnitsIn(this).x;
  }

  override pointerY(): Integer {
    return pointerUnitsIn(this).y;
  }

  override print(...args: DrawArguments): Integer | null {
    return printControl(this, args);
  }

  override setFocus(): Integer {
    return focusControl(this) ? 1 : -1;
  }

  override setPosition(
    position: SetPosType | null,
    preceding?: Maybe<GraphicObject>,
  ): Integer | null {
    if (position === null || preceding === null) return null;
    if (position === "behind!") {
      if (!isValid(preceding) || preceding.parent !== this.parent) return -1;
      putBehind(this, preceding, siblingsOf(this));
    } else if (position === "tobottom!") lower(this);
    else if (position !== "notopmost!") raise(this);
    return 1;
  }

  override setRedraw(redraw: boolean | null): Integer | null {
    return setRedraw(this, redraw);
  }
}

function reportMove(control: DragObject): void {
  if (isPlaced(control)) fireEventId(control, "pbm_move", control.x, control.y);
}

function reportSize(control: DragObject): void {
  if (!isPlaced(control)) return;
  control[afterResize]();
  fireEventId(control, "pbm_size", 0, control.width, control.height);
  fireEventId(control, "pbm_dwnresize", 0, control.width, control.height);
}

/** For a change that the user should see while a long script is still running. */
export function reportProgress(control: DragObject): void {
  if (isOnOpenWindow(control)) noteProgress({ announces: false });
}

/** The same for a change with which scripts say what they are about to do. */
export function announce(control: DragObject): void {
  if (isOnOpenWindow(control)) noteProgress();
}

function isOnOpenWindow(control: DragObject): boolean {
  const state = isPlaced(control) ? stateOf(windowOf(control) ?? control) : undefined;
  return state?.phase === "open" || state?.shownEarly === true;
}

function raiseIfAsked(control: DragObject): void {
  if (control.bringToTop && isPlaced(control)) raise(control);
}
