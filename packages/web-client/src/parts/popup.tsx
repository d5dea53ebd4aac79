import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { px } from "./frame.js";

export type Anchor = Pick<DOMRect, "left" | "top" | "right" | "bottom">;

export interface PopupProps {
  /** A selector for the element that it drops from, or a place on the page. */
  readonly anchor: string | Anchor;
  /** It opens beside the anchor, as a submenu does, and not below it. */
  readonly beside?: boolean | undefined;
  readonly children?: ComponentChildren;
  /** Any other attributes of the element. */
  readonly [attribute: string]: unknown;
}

/** Something that lies over all windows, next to its anchor and within the page. */
export function Popup({ anchor, beside, children, ...attributes }: PopupProps): JSX.Element {
  const element = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const popup = element.current;
    const at =
      typeof anchor === "string" ? document.querySelector(anchor)?.getBoundingClientRect() : anchor;
    if (!popup?.isConnected || !at) return;
    if (!popup.matches(":popover-open")) popup.showPopover();
    const { offsetWidth: width, offsetHeight: height } = popup;
    const within = (start: number, length: number, room: number) =>
      Math.max(Math.min(start, room - length), 0);
    const after = (end: number, start: number, length: number, room: number) =>
      within(end + length > room && start >= length ? start - length : end, length, room);
    const [left, top] = beside
      ? [after(at.right, at.left, width, innerWidth), within(at.top - 5, height, innerHeight)]
      : [within(at.left, width, innerWidth), after(at.bottom + 1, at.top - 1, height, innerHeight)];
    Object.assign(popup.style, { left: px(left), top: px(top) });
  });
  return (
    <div {...attributes} ref={element} popover="manual">
      {children}
    </div>
  );
}
