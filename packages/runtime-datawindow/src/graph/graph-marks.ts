// How the styles that scripts set on series and points are drawn.
import type { FillPattern, grSymbolType, LineStyle } from "@pb2ts/runtime-core";
import {
  colorOf,
  type ChartSymbol,
  type Hatch,
  type Mark,
  type Stroke,
} from "@pb2ts/runtime-graphics";
import { defaultGraphColor, type GraphStyle } from "./graph-styles.js";

const patterns: Readonly<Record<FillPattern, Hatch["pattern"] | undefined>> = {
  "solid!": undefined,
  "horizontal!": "horizontal",
  "vertical!": "vertical",
  "square!": "cross",
  "diamond!": "diagonal-cross",
  "bdiagonal!": "rising",
  "fdiagonal!": "falling",
};

const dashes: Readonly<Record<LineStyle, Stroke["style"]>> = {
  "transparent!": undefined,
  "continuous!": "solid",
  "dash!": "dash",
  "dot!": "dot",
  "dashdot!": "dash-dot",
  "dashdotdot!": "dash-dot-dot",
};

const symbols: Readonly<Record<grSymbolType, ChartSymbol | "none">> = {
  "nosymbol!": "none",
  "symbolhollowbox!": "hollow-box",
  "symbolhollowcircle!": "hollow-circle",
  "symbolhollowdiamond!": "hollow-diamond",
  "symbolhollowdownarrow!": "hollow-down",
  "symbolhollowuparrow!": "hollow-up",
  "symbolsolidbox!": "solid-box",
  "symbolsolidcircle!": "solid-circle",
  "symbolsoliddiamond!": "solid-diamond",
  "symbolsoliddownarrow!": "solid-down",
  "symbolsoliduparrow!": "solid-up",
  "symbolplus!": "plus",
  "symbolstar!": "star",
  "symbolx!": "x",
};

const usualLineWidth = 2;

/** `chosen` is what scripts have set. The rest follows from the series' or the slice's number. */
export function markOf(chosen: Partial<GraphStyle>, number: number): Mark {
  const color = colorOf(chosen["foreground!"] ?? defaultGraphColor(number)) ?? "window";
  const pattern = patterns[chosen.fillPattern ?? "solid!"];
  const background = colorOf(chosen["background!"] ?? 0xffffff);
  const lineColor = colorOf(chosen["linecolor!"] ?? -1);
  const style = dashes[chosen.lineStyle ?? "continuous!"];
  const line = (width: number) =>
    style && { color: lineColor ?? color, width: chosen.lineWidth ?? width, style };
  return {
    color,
    fill: pattern ? { kind: "hatch", pattern, color, ...(background && { background }) } : color,
    opacity: chosen.transparency ? 1 - chosen.transparency / 100 : undefined,
    outline: lineColor || pattern ? line(1) : undefined,
    line: line(usualLineWidth),
    symbol: chosen.symbol && symbols[chosen.symbol],
  };
}
