import type { PanelView, TabView, ViewId } from "@pb2ts/runtime-ui/protocol";
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { boxStyle, classes, frame, px, spokenName, type RendererProps } from "../parts/frame.js";
import { Picture } from "../parts/icon.js";
import { Mnemonic, withoutMnemonic } from "../parts/mnemonic.js";
import { Control, Controls } from "./control.js";

export function Panel(props: RendererProps<PanelView>): JSX.Element {
  const { controls, extent, page, label, disabled } = props.view;
  return (
    <div
      {...frame(props, classes("pb-panel", extent && "pb-scrolls"))}
      role={page ? "tabpanel" : "group"}
      aria-label={label}
      inert={disabled}
    >
      {extent && <div style={{ width: px(extent.width), height: px(extent.height) }} />}
      <Controls ids={controls} />
    </div>
  );
}

export function Tab(props: RendererProps<TabView>): JSX.Element {
  const { id, view } = props;
  const { side, strip, wraps, rotated, tabs, page, box } = view;
  const list = useRef<HTMLDivElement>(null);
  const selected = tabs.find((tab) => tab.selected)?.number;
  useLayoutEffect(() => {
    const tab = list.current?.querySelector<HTMLElement>("[aria-selected=true]");
    if (tab && list.current) keepInView(list.current, tab);
  }, [selected]);
  const upright = side === "top" || side === "bottom";
  const inset = { [side]: px((upright ? strip.height : strip.width) - 1) };
  return (
    <div {...frame(props, `pb-tab pb-side-${side}`, boxStyle(box))} inert={view.disabled}>
      <div class="pb-tab-body" style={inset} />
      <div
        ref={list}
        class={classes("pb-tabs", wraps && "pb-wraps", rotated && "pb-rotated")}
        style={boxStyle(strip)}
        role="tablist"
        aria-label={view.label ?? spokenName(view.name)}
        aria-orientation={upright ? "horizontal" : "vertical"}
        onWheel={(event) => event.currentTarget.scrollBy(event.deltaY, 0)}
      >
        {tabs.map((tab) => (
          <TabLabel key={tab.number} owner={id} tab={tab} />
        ))}
      </div>
      {page && <Control key={page} id={page} />}
    </div>
  );
}

function keepInView(strip: HTMLElement, { offsetLeft, offsetWidth }: HTMLElement): void {
  const least = offsetLeft + offsetWidth - strip.clientWidth;
  strip.scrollLeft = Math.min(Math.max(strip.scrollLeft, least), offsetLeft);
}

function TabLabel({ owner, tab }: { owner: ViewId; tab: TabView["tabs"][number] }): JSX.Element {
  return (
    <div
      role="tab"
      aria-selected={tab.selected === true}
      aria-disabled={tab.disabled}
      aria-label={withoutMnemonic(tab.text).trim() || (tab.tooltip ?? tab.name)}
      title={tab.tooltip}
      style={{ "--pb-text": tab.textColor }}
      tabIndex={tab.selected ? 0 : -1}
      data-part={tab.number}
      data-focus={tab.selected && owner}
    >
      <Picture picture={tab.picture} />
      {tab.text && <Mnemonic text={tab.text} />}
    </div>
  );
}
