import type { FillPattern, grSymbolType, LineStyle } from "@pb2ts/runtime-core";
import type { GraphData } from "./graph-data.js";

/** The look of a series or of one of its points. Enumerated values keep their mark. */
export interface GraphStyle {
  "foreground!": number;
  "background!": number;
  "shade!": number;
  "linecolor!": number;
  lineStyle: LineStyle;
  lineWidth: number;
  fillPattern: FillPattern;
  symbol: grSymbolType;
  overlay: boolean;
  transparency: number;
  labelling: boolean;
  pieExplode: number;
}

/** As RGB gives them. They differ in lightness too, so that they can be told apart in grey. */
const palette = [
  0xb9733b, 0x2e8ef0, 0x5aa34c, 0x5250d9, 0xb86f8e, 0xb5b348, 0x3cc3e6, 0xa98ae8, 0x566b96,
  0x9a948c,
];

/** The colour of a series, or of a slice, that no script has coloured. */
export const defaultGraphColor = (number: number): number =>
  palette[(number - 1) % palette.length] ?? 0;

const colorTypes = ["foreground!", "background!", "shade!", "linecolor!"] as const;

const plain: Omit<GraphStyle, "foreground!"> = {
  "background!": 0xffffff,
  "shade!": 0,
  "linecolor!": 0,
  lineStyle: "continuous!",
  lineWidth: 1,
  fillPattern: "solid!",
  symbol: "nosymbol!",
  overlay: false,
  transparency: 0,
  labelling: false,
  pieExplode: 0,
};

/**
 * The styles that scripts have set. They are kept by series name, so they outlive a DataWindow's
 * recomputing of its graph. Point 0 stands for the whole series.
 */
export class GraphStyles {
  readonly #set = new Map<string, Map<number, Partial<GraphStyle>>>();

  constructor(readonly data: () => GraphData) {}

  /** Undefined when there is no such series or point. A series is a name or a number. */
  get(series: string | number, point?: number): GraphStyle | undefined {
    const found = this.#find(series, point);
    if (!found) return undefined;
    return {
      "foreground!": defaultGraphColor(found.number),
      ...plain,
      ...this.chosen(found.name, point),
    };
  }

  /** Only what scripts have set on a series, and over that on one of its points. */
  chosen(seriesName: string, point = 0): Partial<GraphStyle> {
    const styles = this.#set.get(seriesName);
    return { ...styles?.get(0), ...styles?.get(point) };
  }

  set(series: string | number, point: number | undefined, change: Partial<GraphStyle>): number {
    const styles = this.#stylesOf(series, point);
    if (!styles) return -1;
    styles.set(point ?? 0, { ...styles.get(point ?? 0), ...change });
    return 1;
  }

  /** Gives a point the colors of its series again. */
  resetColors(series: number, point: number): number {
    const styles = this.#stylesOf(series, point);
    const style = styles?.get(point);
    if (style) for (const color of colorTypes) delete style[color];
    return styles ? 1 : -1;
  }

  forget(seriesName?: string): void {
    if (seriesName === undefined) this.#set.clear();
    else this.#set.delete(seriesName);
  }

  #stylesOf(series: string | number, point: number | undefined) {
    const found = this.#find(series, point);
    if (!found) return undefined;
    const styles = this.#set.get(found.name) ?? new Map<number, Partial<GraphStyle>>();
    this.#set.set(found.name, styles);
    return styles;
  }

  #find(series: string | number, point: number | undefined) {
    const data = this.data();
    const number = typeof series === "string" ? data.findSeries(series) : series;
    const found = data.series[number - 1];
    if (!found || (point !== undefined && (point < 1 || point > found.points.length))) {
      return undefined;
    }
    return { name: found.name, number };
  }
}
