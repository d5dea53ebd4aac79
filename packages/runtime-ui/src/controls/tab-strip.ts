import { keyDown } from "../desktop/keyboard.js";
import { liveIn } from "../objects/containers.js";
import { boxOf, colorView, controlFont, unitsAcross, unitsDown } from "../objects/looks.js";
import type { UserObject } from "../objects/user-object.js";
import { flag, type Content, type ViewContext } from "../objects/view-content.js";
import type { Side, TabView } from "../protocol/index.js";
import { cut } from "../windows/panes.js";
import type { Insets } from "../windows/trim.js";
import { maskOf } from "./picture-list.js";
import type { Tab } from "./tab.js";

/** Tabs on two sides are drawn on the first of them. */
function sideOf({ tabPosition }: Tab): Side {
  return (/^tabson(left|right|bottom)/.exec(tabPosition ?? "")?.[1] ?? "top") as Side;
}

const isUpright = (side: Side) => side === "top" || side === "bottom";

/** From a Tab's edges to its pages, in units: as painted, or else with room for one row of tabs. */
export function pageInsetsOf(tab: Tab): Insets {
  const page = liveIn(tab.control).find(({ width }) => width);
  const side = sideOf(tab);
  const [left, top] = [page?.x ?? 0, page?.y ?? 0];
  const painted = {
    left,
    top,
    right: (tab.width ?? 0) - left - (page?.width ?? 0),
    bottom: (tab.height ?? 0) - top - (page?.height ?? 0),
  };
  const thin = { left: 18, top: 16, right: 19, bottom: 16 };
  const far = ({ top: "bottom", left: "right", bottom: "top", right: "left" } as const)[side];
  const plausible = side === "top" || side === "left" ? painted[side] > 0 : painted[far] > 0;
  if (page && plausible && painted[side] > thin[side]) return { ...thin, [side]: painted[side] };
  const row = Math.ceil(controlFont(tab).lineHeight) + 12;
  const across = unitsAcross(tab.perpendicularText ? 110 : row);
  return { ...thin, [side]: isUpright(side) ? unitsDown(row) : across };
}

/** Gives a page the size of what the tabs leave. */
export function fitPage(tab: Tab, page: UserObject, { left, top, right, bottom }: Insets): void {
  page.move(left, top);
  page.resize(
    Math.max((tab.width ?? 0) - left - right, 0),
    Math.max((tab.height ?? 0) - top - bottom, 0),
  );
}

export function tabView(tab: Tab, insets: Insets, context: ViewContext): Content<TabView> {
  const [side, pages] = [sideOf(tab), liveIn(tab.control)];
  const { width, height } = boxOf({ width: insets[side], height: insets[side] });
  const thickness = (isUpright(side) ? height : width) - 2;
  const selected = pages[(tab.selectedTab ?? 0) - 1];
  return {
    kind: "tab",
    side,
    strip: cut({ ...boxOf(tab), x: 0, y: 0 }, side, thickness)[0],
    wraps: tab.multiline === true && isUpright(side) && thickness > 40,
    rotated: !isUpright(side) && thickness < 40,
    tabs: pages.flatMap((page, index) => {
      // A page whose Constructor adds it to Control[] is there twice, and has one tab.
      if (!page.visible || pages.indexOf(page) < index) return [];
      const options = { mask: maskOf(page.pictureMaskColor), iconSize: 16 };
      return {
        number: index + 1,
        name: page.className(),
        text: tab.showText ? (page.text ?? "") : "",
        picture: tab.showPicture ? context.picture(page.pictureName, options) : undefined,
        tooltip: (tab.powerTips && page.powerTipText) || undefined,
        textColor: colorView(page.tabTextColor),
        disabled: flag(!page.enabled),
        selected: flag(page === selected),
      };
    }),
    page: context.controls(selected ? [selected] : [])[0],
  };
}

/** The number of the page that a key goes to. Undefined for a key that does not change pages. */
export function pageAfterKey(tab: Tab, key: string): number | undefined {
  const numbers = liveIn(tab.control).flatMap((page, index) =>
    page.visible && page.enabled ? [index + 1] : [],
  );
  const at = numbers.indexOf(tab.selectedTab ?? 0);
  const paging = keyDown("keycontrol!");
  if (/(right|down)arrow/.test(key) || (paging && key === "keypagedown!"))
    return numbers[(at + 1) % numbers.length];
  if (/(left|up)arrow/.test(key) || (paging && key === "keypageup!"))
    return numbers.at(Math.max(at, 0) - 1);
  return key === "keyhome!" ? numbers[0] : key === "keyend!" ? numbers.at(-1) : undefined;
}
