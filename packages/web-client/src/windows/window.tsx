import type {
  Box,
  SheetTabsView,
  Side,
  ViewId,
  WindowInput,
  WindowView,
} from "@pb2ts/runtime-ui/protocol";
import { useComputed, useSignal } from "@preact/signals";
import { Copy, Minus, Square, X } from "lucide-static";
import type { JSX } from "preact";
import { WindowContents } from "../controls/control.js";
import { followDrag, followPress } from "../input/mouse.js";
import { boxStyle, classes, px } from "../parts/frame.js";
import { Icon, Picture } from "../parts/icon.js";
import { useSession } from "../session/context.js";
import { MenuBar, Toolbar } from "./menus.js";

const buttons = {
  minimize: ["Minimize", Minus],
  maximize: ["Maximize", Square],
  restore: ["Restore", Copy],
  close: ["Close window", X],
} as const;

const smallest = { width: 120, height: 60 };
const corners = [
  ["top", "left"],
  ["top", "right"],
  ["bottom", "left"],
  ["bottom", "right"],
] as const;

/** The elements keep their order, since moving one would lose its focus and its scrolling. */
export function Windows({
  ids,
  above = 0,
}: {
  ids: readonly ViewId[];
  above?: number;
}): JSX.Element {
  return (
    <>
      {ids
        .toSorted((a, b) => a - b)
        .map((id) => (
          <Window key={id} id={id} layer={above + 2 * ids.indexOf(id) + 1} />
        ))}
    </>
  );
}

function Window({ id, layer }: { id: ViewId; layer: number }): JSX.Element | null {
  const session = useSession();
  const view = session.view(id).value;
  const dragged = useSignal<Box | undefined>(undefined);
  const placed = useComputed(() =>
    session.pending.value.findLast(
      (input): input is WindowInput =>
        input.kind === "window" && input.target === id && !!input.box,
    ),
  ).value;
  if (view?.kind !== "window") return null;
  const act = (action: WindowInput["action"], box?: Box) =>
    session.send({ kind: "window", target: id, action, box });
  const box = dragged.value ?? placed?.box ?? view.box;
  const drag = (event: MouseEvent, sides: readonly Side[]) => {
    if (event.button !== 0) return;
    if (!view.active) act("activate");
    if (sides.length === 0 && view.placement !== "floating") return;
    followDrag(event, (across, down, finished) => {
      const next = draggedBox(box, sides, across, down);
      if (finished && (across || down)) act("place", next);
      dragged.value = finished ? undefined : next;
    });
  };
  const grips = [
    ...view.edges.map((side) => [side]),
    ...corners.filter((sides) => sides.every((side) => view.edges.includes(side))),
  ];
  return (
    <>
      {view.modal && !view.blocked && <div class="pb-scrim" style={{ zIndex: layer - 1 }} />}
      <section
        class={classes(
          "pb-window",
          `pb-${view.placement}`,
          view.active && "pb-active",
          view.maximized && "pb-sheet",
        )}
        style={{
          ...boxStyle(box),
          zIndex: layer,
          opacity: view.opacity,
          "--pb-edge": px(view.border),
        }}
        role={view.modal ? "dialog" : undefined}
        aria-modal={view.modal}
        aria-label={view.title || view.name}
        dir={view.rightToLeft ? "rtl" : undefined}
        inert={view.blocked}
        data-pb={view.name}
        data-window={id}
        {...{ onpbdrag: () => followPress((event) => drag(event, [])) }}
        data-own-mouse
      >
        {view.titleHeight > 0 && (
          <TitleBar view={view} act={act} grab={(event) => drag(event, [])} />
        )}
        {view.menuBar && <MenuBar bar={view.menuBar} />}
        {view.placement !== "minimized" && <Workspace id={id} view={view} />}
        {view.toolbars.map((toolbar) => (
          <Toolbar key={toolbar.side} toolbar={toolbar} />
        ))}
        {view.status && (
          <div class="pb-status" style={boxStyle(view.status.box)} role="status">
            {view.status.text}
          </div>
        )}
        {grips.map((sides) => (
          <div
            class={`pb-grip pb-grip-${sides.join("-")}`}
            onMouseDown={(event) => drag(event, sides)}
          />
        ))}
      </section>
    </>
  );
}

/** With no sides, the whole box moves. Its title bar stays within reach. */
function draggedBox(box: Box, sides: readonly Side[], across: number, down: number): Box {
  if (sides.length === 0)
    return { ...box, x: Math.max(box.x + across, 60 - box.width), y: Math.max(box.y + down, 0) };
  const growth = (start: Side, end: Side, by: number) =>
    sides.includes(start) ? -by : sides.includes(end) ? by : 0;
  const width = Math.max(box.width + growth("left", "right", across), smallest.width);
  const height = Math.max(box.height + growth("top", "bottom", down), smallest.height);
  return {
    x: sides.includes("left") ? box.x + box.width - width : box.x,
    y: sides.includes("top") ? box.y + box.height - height : box.y,
    width,
    height,
  };
}

interface TitleBarProps {
  readonly view: WindowView;
  readonly act: (action: WindowInput["action"]) => void;
  readonly grab: (event: MouseEvent) => void;
}

function TitleBar({ view, act, grab }: TitleBarProps): JSX.Element {
  const toggle = view.buttons.find((button) => button === "restore" || button === "maximize");
  return (
    <div class="pb-titlebar" style={{ height: px(view.titleHeight) }}>
      <div class="pb-title" onMouseDown={grab} onDblClick={() => toggle && act(toggle)}>
        <Picture picture={view.icon} />
        <span>{view.title}</span>
      </div>
      {view.buttons.map((button) => (
        <button
          key={button}
          type="button"
          class={`pb-${button}`}
          aria-label={buttons[button][0]}
          tabIndex={-1}
          onClick={() => act(button)}
        >
          <Icon svg={buttons[button][1]} />
        </button>
      ))}
    </div>
  );
}

function Workspace({ id, view }: { id: ViewId; view: WindowView }): JSX.Element {
  const { workspace, extent, client } = view;
  const scrolls = extent.width > 0 || extent.height > 0;
  return (
    <div
      class={classes("pb-workspace", scrolls && "pb-scrolls")}
      style={{ ...boxStyle(workspace), background: view.backColor }}
      tabIndex={scrolls ? 0 : undefined}
    >
      <div
        class="pb-surface"
        style={{ width: px(extent.width), height: px(extent.height), cursor: view.pointer }}
        tabIndex={-1}
        data-view={id}
      >
        {client && (
          <div
            class="pb-client"
            style={{ ...boxStyle(client.box), background: client.backColor }}
            data-own-mouse
          >
            {client.tabs.map((tabs, index) => (
              <SheetTabs key={index} tabs={tabs} />
            ))}
            <Windows ids={client.sheets} />
          </div>
        )}
        <WindowContents id={id} view={view} />
        <Windows ids={view.children} above={10_000} />
      </div>
    </div>
  );
}

function SheetTabs({ tabs }: { tabs: SheetTabsView }): JSX.Element {
  const session = useSession();
  const act = (target: ViewId, action: WindowInput["action"]) =>
    session.send({ kind: "window", target, action });
  return (
    <div class="pb-sheet-tabs" style={boxStyle(tabs.box)} role="tablist" aria-label="Open windows">
      {tabs.tabs.map(({ id, title }) => (
        <div
          key={id}
          role="tab"
          aria-selected={id === tabs.selected}
          tabIndex={id === tabs.selected ? 0 : -1}
          onClick={() => act(id, "activate")}
          onAuxClick={({ button }) => button === 1 && act(id, "close")}
        >
          <span>{title}</span>
          {/* A tab may hold no button. By keyboard, Ctrl+F4 closes the sheet. */}
          <span
            class="pb-close"
            title="Close"
            aria-hidden="true"
            onClick={(event) => {
              event.stopPropagation();
              act(id, "close");
            }}
          >
            <Icon svg={X} />
          </span>
        </div>
      ))}
    </div>
  );
}
