// The program holds the rows, so it does the scrolling. The page shows where the thumb is meanwhile.
import type { ScrollKind, ScrollView, UserInput, ViewId } from "@pb2ts/runtime-ui/protocol";
import { useComputed, useSignal, useSignalEffect } from "@preact/signals";
import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { followDrag } from "../input/mouse.js";
import { px } from "../parts/frame.js";
import { useSession } from "../session/context.js";

const SHORTEST_THUMB = 24;

export interface Scroller {
  scroll(kind: ScrollKind, amount: number): void;
  /** Where the user has asked for a view to be, until the program has answered. */
  readonly asked: Partial<Record<ScrollKind, number>>;
}

type Request = readonly [kind: ScrollKind, amount: number];

/** Sends one request at a time. Those that come meanwhile merge, so a slow line never falls behind. */
export function useScroller(target: ViewId, inList: boolean): Scroller {
  const session = useSession();
  const waiting = useSignal<Request | undefined>(undefined);
  const isOwn = (input: UserInput) =>
    input.kind === "command" &&
    input.target === target &&
    input.name === "scroll" &&
    input.args[2] === inList;
  const sent = useComputed(() => session.pending.value.findLast(isOwn));
  useSignalEffect(() => {
    const request = waiting.value;
    if (!request || sent.value) return;
    waiting.value = undefined;
    session.send({ kind: "command", target, name: "scroll", args: [...request, inList] });
  });
  const [kind, amount] = waiting.value ?? (sent.value?.kind === "command" ? sent.value.args : []);
  return {
    asked: kind === undefined ? {} : { [String(kind)]: amount },
    scroll(next, by) {
      const before = waiting.peek();
      waiting.value = [next, next === "lines" && before?.[0] === next ? before[1] + by : by];
    },
  };
}

interface Views {
  readonly down: ScrollView;
  readonly across: ScrollView;
}

/** `step` is how many pixels of the wheel's turn make a line. */
export function useWheel(scroller: Scroller, { down, across }: Views, step: number) {
  const rest = useRef(0);
  return (event: WheelEvent): void => {
    if (event.ctrlKey) return;
    const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : step;
    const [x, y] = event.shiftKey
      ? [event.deltaY || event.deltaX, 0]
      : [event.deltaX, event.deltaY];
    if (Math.abs(x) > Math.abs(y)) {
      if (!across.bar || across.maximum === 0) return;
      scroller.scroll(
        "across",
        within((scroller.asked.across ?? across.position) + x * unit, across),
      );
    } else {
      if (down.maximum === 0) return;
      const lines = Math.trunc((rest.current += y * unit) / step);
      rest.current -= lines * step;
      if (lines !== 0) scroller.scroll("lines", lines);
    }
    event.preventDefault();
    event.stopPropagation();
  };
}

const within = (position: number, { maximum }: ScrollView) =>
  Math.min(Math.max(position, 0), maximum);

interface BarProps {
  readonly scroller: Scroller;
  readonly view: ScrollView;
  readonly isVertical: boolean;
  /** Of the view, in pixels. */
  readonly length: number;
  /** The ID of the element that it scrolls. */
  readonly controls: string;
}

export function ScrollBar({
  scroller,
  view,
  isVertical,
  length,
  controls,
}: BarProps): JSX.Element | null {
  if (!view.bar || view.maximum <= 0) return null;
  const kind = isVertical ? "to" : "across";
  const position = scroller.asked[kind] ?? view.position;
  const thumb = Math.min(
    Math.max((length * length) / (length + view.maximum), SHORTEST_THUMB),
    length - 1,
  );
  const pixelsPerUnit = (length - thumb) / view.maximum;
  const start = position * pixelsPerUnit;
  const onMouseDown = (event: MouseEvent & { currentTarget: HTMLElement }) => {
    if (event.button !== 0) return;
    const { left, top } = event.currentTarget.getBoundingClientRect();
    const at = isVertical ? event.clientY - top : event.clientX - left;
    const direction = at < start ? -1 : at > start + thumb ? 1 : 0;
    if (direction === 0)
      followDrag(event, (x, y) =>
        scroller.scroll(kind, within(position + (isVertical ? y : x) / pixelsPerUnit, view)),
      );
    else if (isVertical) scroller.scroll("page", direction);
    else scroller.scroll(kind, within(position + direction * length * 0.9, view));
  };
  return (
    <div
      class="pb-dw-bar"
      role="scrollbar"
      aria-orientation={isVertical ? "vertical" : "horizontal"}
      aria-controls={controls}
      aria-valuenow={Math.round((100 * position) / view.maximum)}
      data-own-mouse
      onMouseDown={onMouseDown}
    >
      <div
        style={
          isVertical ? { top: px(start), height: px(thumb) } : { left: px(start), width: px(thumb) }
        }
      />
    </div>
  );
}
