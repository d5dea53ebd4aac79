import {
  fireEventId,
  isValid,
  type ArrangeTypes,
  type Integer,
  type Long,
  type Maybe,
  type PbArray,
  type Ref,
  type SetPosType,
  type ToolbarAlignment,
  type PbClass,
} from "@pb2ts/runtime-core";
import { pointerUnitsIn } from "../desktop/pointer.js";
import { WindowBase } from "../generated/Window.base.js";
import { currentHost, noteProgress } from "../host/current-host.js";
import type { Menu } from "../menus/menu.js";
import { replaceMenu } from "../menus/window-menus.js";
import { controlArrayOf, liveIn } from "../objects/containers.js";
import type { DragObject } from "../objects/drag-object.js";
import type { GraphicObject } from "../objects/graphic-object.js";
import { unitsAcross, unitsDown } from "../objects/looks.js";
import {
  closeControl,
  openControl,
  openControlWithParm,
  type OpenControlArguments,
  type OpenControlWithParmArguments,
} from "../objects/opened-controls.js";
import { setRedraw } from "../objects/redrawing.js";
import { setQuietly, watch } from "../objects/watched-properties.js";
import { WindowObject } from "../objects/window-object.js";
import type { DrawArguments } from "../printing/print-job.js";
import { printWindow } from "../printing/window-pictures.js";
import { loadSheets, saveSheets } from "./docking.js";
import { activate, deactivate } from "./focus.js";
import { showMicroHelp } from "./micro-help.js";
import { workspaceCorner } from "./placement.js";
import { arrangeSheets, reportWindowMove, reportWindowSize } from "./sizing.js";
import { shownControls } from "./tab-order.js";
import { toolbarOf } from "./toolbars.js";
import { frameOf, isFrame, restack, sheetsOf, stateOf } from "./window-state.js";
import { workspaceOf } from "./workspace.js";

export class Window extends WindowBase {
  static {
    watch(this, "x", reportWindowMove);
    watch(this, "y", reportWindowMove);
    watch(this, "width", reportWindowSize);
    watch(this, "height", reportWindowSize);
    watch(this, "windowState", reportWindowSize);
    watch(this, "visible", showOrHide);
    watch(this, "title", (window) => stateOf(window)?.phase === "open" && noteProgress());
    watch(this, "bringToTop", (window) => {
      if (window.bringToTop && stateOf(window)?.phase === "open") activate(window);
      setQuietly(window, "bringToTop", false);
    });
  }

  override get control(): PbArray<Maybe<WindowObject>> {
    return controlArrayOf(this, WindowObject);
  }

  [shownControls](): readonly WindowObject[] {
    return liveIn(this.control);
  }

  override arrangeSheets(arrangement: ArrangeTypes | null): Integer | null {
    if (arrangement === null) return null;
    if (!isFrame(frameFor(this))) return -1;
    arrangeSheets(frameFor(this), arrangement);
    return 1;
  }

  override changeMenu(
    variable: Ref<Maybe<Menu>>,
    declared: PbClass<Menu>,
    position?: Long | null,
  ): Integer | null {
    if (position === null) return null;
    replaceMenu(this, variable, declared);
    return 1;
  }

  override getActiveSheet(): Maybe<Window> {
    return stateOf(frameFor(this))?.activeSheet;
  }

  override getFirstSheet(): Maybe<Window> {
    return sheetsOf(frameFor(this))[0];
  }

  override getNextSheet(sheet: Maybe<Window>): Maybe<Window> {
    if (!sheet) return sheet;
    const sheets = sheetsOf(frameFor(this));
    return sheets.includes(sheet) ? sheets[sheets.indexOf(sheet) + 1] : undefined;
  }

  override setSheetID(id: string | null): Integer | null {
    if (id === null) return null;
    const state = stateOf(this);
    if (state?.sheet) state.sheetId = id;
    return state?.sheet ? 1 : -1;
  }

  /** Stores which sheets are open, and where they are docked. */
  override saveDockingState(key: string | null): Integer | null {
    return key === null ? null : saveSheets(this, key);
  }

  override loadDockingState(
    key: string | null,
    types: PbArray<string | null>,
    ids: PbArray<string | null>,
  ): Integer | null {
    return key === null ? null : loadSheets(this, key, types, ids);
  }

  /**
   * Sheets take their places as they open, so nothing is left to do.
   * @constant
   */
  override commitDocking(): Integer {
    return isFrame(this) ? 1 : -1;
  }

  override isTabbedViewEnabled(): boolean {
    return this.tabbedView === true;
  }

  override isMaximizeAllTabbedSheetsEnabled(): boolean {
    return this.maximizeAllTabbedSheets === true;
  }

  override parentWindow(): Maybe<Window> {
    return stateOf(this)?.parent;
  }

  override openUserObject(...args: OpenControlArguments): Integer | null {
    return openControl(this, args);
  }

  override openUserObjectWithParm(...args: OpenControlWithParmArguments): Integer | null {
    return openControlWithParm(this, args);
  }

  override closeUserObject(control: Maybe<DragObject>): Integer | null {
    return closeControl(this, control);
  }

  /** Fails for a maximized window. */
  override move(x: Long | null, y: Long | null): Integer | null {
    if (x === null || y === null) return null;
    if (this.windowState === "maximized!") return -1;
    if (x === this.x && y === this.y) return 1;
    setQuietly(this, "x", x);
    setQuietly(this, "y", y);
    reportWindowMove(this);
    return 1;
  }

  /** Fails for a minimized or maximized window. */
  override resize(width: Long | null, height: Long | null): Integer | null {
    if (width === null || height === null) return null;
    if (this.windowState !== "normal!") return -1;
    if (width === this.width && height === this.height) return 1;
    setQuietly(this, "width", width);
    setQuietly(this, "height", height);
    reportWindowSize(this);
    return 1;
  }

  override pointerX(): Integer {
    return pointerUnitsIn(this).x;
  }

  override pointerY(): Integer {
    return pointerUnitsIn(this).y;
  }

  /** A window that is visible already comes to the top. */
  override show(): Integer {
    const state = stateOf(this);
    if (this.visible && state?.phase === "open") activate(this);
    if (state?.phase === "opening") state.shownEarly = true;
    return super.show();
  }

  override print(...args: DrawArguments): Integer | null {
    return printWindow(this, args);
  }

  override setFocus(): Integer {
    const state = stateOf(this);
    if (state?.phase === "open") activate(this);
    return state ? 1 : -1;
  }

  override setMicroHelp(text: string | null): Integer | null {
    if (text === null) return null;
    showMicroHelp(this, text);
    return 1;
  }

  override setPosition(
    position: SetPosType | null,
    preceding?: Maybe<GraphicObject>,
  ): Integer | null {
    if (position === null || preceding === null) return null;
    const state = stateOf(this);
    if (state && position.endsWith("topmost!")) state.topmost = position === "topmost!";
    if (position === "behind!") {
      if (!(preceding instanceof Window) || !isValid(preceding)) return -1;
      restack(this, { behind: preceding });
    } else if (position !== "notopmost!") {
      restack(this, position === "tobottom!" ? "back" : "front");
    }
    return 1;
  }

  override setRedraw(redraw: boolean | null): Integer | null {
    return setRedraw(this, redraw);
  }

  override getToolbar(
    index: Long | null,
    visible: Ref<boolean>,
    alignment?: Ref<ToolbarAlignment>,
    title?: Ref<string>,
  ): Integer | null {
    if (index === null) return null;
    const toolbar = toolbarOf(this, index);
    if (!toolbar) return -1;
    visible.value = toolbar.visible;
    if (alignment) alignment.value = toolbar.alignment;
    if (title) title.value = toolbar.title;
    return 1;
  }

  override setToolbar(
    index: Long | null,
    visible: boolean | null,
    alignment?: ToolbarAlignment | null,
    title?: string | null,
  ): Integer | null {
    if (index === null || visible === null || alignment === null || title === null) return null;
    const toolbar = toolbarOf(this, index);
    if (!toolbar) return -1;
    toolbar.visible = visible;
    toolbar.alignment = alignment ?? toolbar.alignment;
    toolbar.title = title ?? toolbar.title;
    return 1;
  }

  override getToolbarPos(
    index: Long | null,
    rowOrX: Ref<Integer>,
    offsetOrY: Ref<Integer>,
    width?: Ref<Integer>,
    height?: Ref<Integer>,
  ): Integer | null {
    if (index === null) return null;
    const toolbar = toolbarOf(this, index);
    if (!toolbar) return -1;
    rowOrX.value = width ? toolbar.floating.x : toolbar.dockRow;
    offsetOrY.value = width ? toolbar.floating.y : toolbar.offset;
    if (width) width.value = toolbar.floating.width;
    if (height) height.value = toolbar.floating.height;
    return 1;
  }

  override setToolbarPos(
    index: Long | null,
    x: Long | null,
    y: Long | null,
    width: Long | boolean | null,
    height: Long | null = 0,
  ): Integer | null {
    if (index === null || x === null || y === null || width === null || height === null)
      return null;
    const toolbar = toolbarOf(this, index);
    if (!toolbar) return -1;
    if (typeof width === "boolean") Object.assign(toolbar, { dockRow: x, offset: y });
    else toolbar.floating = { x, y, width, height };
    return 1;
  }

  override workSpaceX(): Integer {
    return workspaceCornerOf(this).x;
  }

  override workSpaceY(): Integer {
    return workspaceCornerOf(this).y;
  }

  override workSpaceWidth(): Integer {
    return workspaceOf(this).width;
  }

  override workSpaceHeight(): Integer {
    return workspaceOf(this).height;
  }
}

/** Scripts place pop-up windows by it, so it follows the trim that is drawn. */
function workspaceCornerOf(window: Window): { x: number; y: number } {
  if (isFrame(window) || !currentHost().display) return workspaceOf(window);
  const { x, y } = workspaceCorner(window);
  return { x: unitsAcross(x), y: unitsDown(y) };
}

/** A sheet answers for its frame, so that a menu's scripts work on either through ParentWindow. */
function frameFor(window: Window): Window {
  return frameOf(window) ?? window;
}

function showOrHide(window: Window): void {
  // A sheet cannot be hidden.
  if (frameOf(window)) return setQuietly(window, "visible", true);
  if (stateOf(window)?.phase !== "open") return;
  if (window.visible) fireEventId(window, "pbm_showwindow", true, 0);
  else fireEventId(window, "pbm_hidewindow");
  const next = window.visible ? window : deactivate(window);
  if (next && stateOf(next)) activate(next);
}
