import type { SliderView } from "@pb2ts/runtime-ui/protocol";
import { ChevronDown, ChevronLeft, ChevronRight, ChevronUp } from "lucide-static";
import type { JSX } from "preact";
import { classes, px, widget, type RendererProps } from "../parts/frame.js";
import { Icon } from "../parts/icon.js";
import "./slider.css";

const mostTicks = 100;

export default function Slider(props: RendererProps<SliderView>): JSX.Element {
  const { track, vertical, min, max, position, inset, thumb, ticks, selection } = props.view;
  const along = (value: number) =>
    `${(Math.min(Math.max(value - min, 0), max - min) / (max - min || 1)) * 100}%`;
  const count = ticks ? Math.floor((max - min) / ticks) + 1 : 0;
  const name = classes(
    "pb-slider",
    track ? "pb-track" : "pb-scroll-bar",
    vertical && "pb-vertical",
  );
  return (
    <div
      {...widget(props, name, { "--pb-inset": px(inset), "--pb-thumb": px(thumb) })}
      dir="ltr"
      role="slider"
      aria-orientation={vertical ? "vertical" : "horizontal"}
      aria-valuemin={min}
      aria-valuemax={max}
      aria-valuenow={position}
    >
      <div class="pb-groove">
        {selection && (
          <div
            class="pb-range"
            style={{ "--pb-at": along(selection[0]), "--pb-to": along(selection[1]) }}
          />
        )}
        {Array.from({ length: count > mostTicks ? 0 : count }, (_, index) => (
          <div class="pb-tick" style={{ "--pb-at": along(min + index * (ticks ?? 0)) }} />
        ))}
        {thumb > 0 && (
          <div class="pb-thumb" style={{ "--pb-at": along(position) }} data-part="thumb" />
        )}
      </div>
      {!track && (
        <>
          <span data-part="less">
            <Icon svg={vertical ? ChevronUp : ChevronLeft} />
          </span>
          <span data-part="more">
            <Icon svg={vertical ? ChevronDown : ChevronRight} />
          </span>
        </>
      )}
    </div>
  );
}
