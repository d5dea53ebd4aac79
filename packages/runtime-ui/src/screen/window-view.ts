import { runningApplication } from "../application/system-errors.js";
import { obstacleTo } from "../input/reach.js";
import { trackedMenus } from "../menus/menu-tracking.js";
import { menuBarOf } from "../menus/window-menus.js";
import { boxOf, colorView, cursorOf, extentOf } from "../objects/looks.js";
import { listensFor } from "../objects/system-events.js";
import { flag } from "../objects/view-content.js";
import type { Box, SheetTabsView, Side, WindowView } from "../protocol/index.js";
import { activeWindow } from "../windows/focus.js";
import { microHelpOf } from "../windows/micro-help.js";
import { cut, panesOf, sheetTabsHeight } from "../windows/panes.js";
import {
  clientBoxOf,
  fittedBoxOf,
  hasLooseTabs,
  isMinimized,
  outerBoxOf,
} from "../windows/placement.js";
import { shownToolbarsOf } from "../windows/toolbars.js";
import { trimOf } from "../windows/trim.js";
import { buttonsOf, isSizable } from "../windows/window-buttons.js";
import {
  confinerOf,
  frameOf,
  inOpeningOrder,
  isFrame,
  isResponse,
  openWindows,
  sheetsOf,
  stateOf,
  topLevelOf,
} from "../windows/window-state.js";
import type { Window } from "../windows/window.js";
import { insideOf, mdiClientOf, ownControlsOf } from "../windows/workspace.js";
import { menuItemViews, toolView } from "./menu-views.js";
import type { Scene } from "./scene.js";

const allSides: readonly Side[] = ["top", "bottom", "left", "right"];
const opposite = { top: "bottom", bottom: "top", left: "right", right: "left" } as const;

/** A window shows once its Open event has run, or has shown it. */
export function isShown(window: Window): boolean {
  const state = stateOf(window);
  return window.visible === true && (state?.phase !== "opening" || state.shownEarly === true);
}

export function windowView(window: Window, scene: Scene): WindowView {
  const [box, fitted, minimized] = [outerBoxOf(window), fittedBoxOf(window), isMinimized(window)];
  const { border, title, menu, status } = trimOf(window, !fitted);
  const inner = {
    x: border,
    y: border,
    width: box.width - 2 * border,
    height: box.height - 2 * border,
  };
  const [menuBox, body] = cut(cut(inner, "top", title)[1], "top", menu);
  const [statusBox, aboveStatus] = cut(body, "bottom", status);
  const { toolbars, rest } = toolbarViews(window, aboveStatus, scene);
  const workspace = isFrame(window) ? body : rest;
  const [bar, active] = [menuBarOf(window), activeWindow()];
  const controls = ownControlsOf(window);
  const children = openWindows().filter((other) => confinerOf(other) === window && !frameOf(other));
  return {
    kind: "window",
    name: window.className(),
    title: window.title ?? "",
    icon: /\.\w+$/.test(window.icon ?? "")
      ? scene.picture(window.icon, { iconSize: 16 })
      : undefined,
    box,
    placement: minimized ? "minimized" : fitted ? "filling" : "floating",
    maximized: flag(fitted && frameOf(window)),
    modal: flag(isResponse(window)),
    active: flag(active && (active === window || topLevelOf(active) === window)),
    blocked: flag(obstacleTo(window)),
    border,
    titleHeight: title,
    buttons: buttonsOf(window),
    edges: edgesOf(window, fitted !== undefined || minimized),
    menuBar:
      bar && menu && !minimized ? { box: menuBox, items: menuItemViews(bar, scene) } : undefined,
    toolbars: minimized ? [] : toolbars,
    status: status && !minimized ? { box: statusBox, text: statusTextOf(window) } : undefined,
    workspace,
    extent: scrollingExtentOf(window, workspace),
    backColor: colorView(window.backColor) ?? "",
    opacity: window.transparency ? 1 - window.transparency / 100 : undefined,
    pointer: cursorOf(window.pointer, scene),
    rightToLeft: flag(window.rightToLeft),
    tracksMouse: flag(listensFor(window, "pbm_mousemove")),
    controls: minimized ? [] : scene.controls(controls),
    children: minimized ? [] : scene.windows(children.reverse()),
    client: isFrame(window) ? clientView(window, scene) : undefined,
  };
}

function toolbarViews(window: Window, area: Box, scene: Scene) {
  let rest = area;
  const bars = shownToolbarsOf(window).sort(
    (a, b) => allSides.indexOf(a.side) - allSides.indexOf(b.side),
  );
  const toolbars = bars.map(({ side, thickness, showsText, items, starts }) => {
    const [box, left] = cut(rest, side, thickness);
    rest = left;
    const tools = items.map((item) => toolView(item, starts.includes(item), scene));
    return { side, box, showsText, tools };
  });
  return { toolbars, rest };
}

function edgesOf(window: Window, fixed: boolean): readonly Side[] {
  const docked = stateOf(window)?.pane?.side;
  if (docked) return [opposite[docked]];
  return !fixed && isSizable(window) ? allSides : [];
}

/** The MicroHelp of the highlighted menu item, or else what a script has set. */
function statusTextOf(frame: Window): string {
  const highlighted = trackedMenus()?.path.at(-1)?.microHelp;
  return highlighted || (microHelpOf(frame) ?? runningApplication()?.microHelpDefault ?? "Ready");
}

/** Controls that a small page cuts off can be scrolled to. Those that were painted outside cannot. */
function scrollingExtentOf(window: Window, workspace: Box) {
  const reach = extentOf(ownControlsOf(window));
  const follows = listensFor(window, "pbm_size") || isFrame(window);
  const painted = fittedBoxOf(window) && !follows && stateOf(window)?.paintedInside;
  const own = boxOf(painted || insideOf(window));
  const along = (key: "width" | "height", scrolls: boolean | null) => {
    const length = scrolls ? reach[key] : Math.min(reach[key], own[key]);
    return length > workspace[key] + 1 ? length : 0;
  };
  return { width: along("width", window.hScrollBar), height: along("height", window.vScrollBar) };
}

function clientView(frame: Window, scene: Scene): WindowView["client"] {
  const box = clientBoxOf(frame);
  const panes = panesOf(frame, box);
  const loose = sheetsOf(frame).filter((sheet) => !stateOf(sheet)?.pane && isShown(sheet));
  const tabsOf = (strip: Box, sheets: readonly Window[]): SheetTabsView => ({
    box: strip,
    tabs: inOpeningOrder(sheets).map((sheet) => ({
      id: scene.idOf(sheet),
      title: sheet.title ?? "",
    })),
    selected: sheets[0] && scene.idOf(sheets[0]),
  });
  const tabs = panes.map((pane) => tabsOf(pane.tabs, pane.sheets.filter(isShown)));
  if (hasLooseTabs(frame))
    tabs.push(tabsOf({ x: 0, y: 0, width: box.width, height: sheetTabsHeight }, loose));
  // What lies behind a sheet that fills the frame is not seen.
  const covering = loose.findIndex((sheet) => fittedBoxOf(sheet));
  const shown = [
    ...(covering < 0 ? loose : loose.slice(0, covering + 1)),
    ...panes.flatMap(({ sheets }) => sheets.find(isShown) ?? []),
  ];
  const backColor = colorView(mdiClientOf(frame)?.backColor || 2 ** 28) ?? "";
  return { box, backColor, sheets: scene.windows(shown.reverse()), tabs };
}
