// A graph's look, read from its properties. A Graph control gives its own under the same names.
import {
  colorOf,
  fontOf,
  type Chart,
  type ChartAxis,
  type ChartTextStyle,
  type LegendSide,
  type Units,
} from "@pb2ts/runtime-graphics";

/** The text of a property such as `values.dispattr.font.face`, as Describe gives it. Empty if unset. */
export type GraphProperties = (name: string) => string;

const kinds: readonly (readonly [kind: Chart["kind"], types: readonly number[]])[] = [
  ["area", [1, 15]],
  ["bar", [2, 3, 4, 5, 6]],
  ["column", [7, 8, 9, 10, 11]],
  ["line", [12, 16]],
  ["pie", [13, 17]],
  ["scatter", [14]],
];
/** A flat area graph piles its series up. The 3D one sets them behind one another. */
const stackedTypes = [1, 5, 6, 10, 11];

const lineStyles = [undefined, "solid", "dash", "dot", "dash-dot", "dash-dot-dot"] as const;
const ticks = ["outside", "none", "inside", "outside", "straddle"] as const;
const legendSides = [undefined, "left", "right", "top", "bottom"] as const;
const alignments = ["left", "right", "center"] as const;

/** A 3D graph is drawn as its flat kind. */
export function graphKindOf(type: number): Chart["kind"] {
  return kinds.find(([, types]) => types.includes(type))?.[0] ?? "column";
}

export type AxisName = "category" | "values";

export class GraphLook {
  /** `units` are those of a font height that is positive. */
  constructor(
    readonly text: GraphProperties,
    private readonly units: Units,
  ) {}

  number(name: string, usual = 0): number {
    const value = Number.parseFloat(this.text(name));
    return Number.isFinite(value) ? value : usual;
  }

  flag(name: string, usual = false): boolean {
    return this.text(name) === "" ? usual : /^(?:1|yes|true)/i.test(this.text(name));
  }

  get kind(): Chart["kind"] {
    return graphKindOf(this.number("graphtype"));
  }

  get stacked(): boolean {
    return stackedTypes.includes(this.number("graphtype"));
  }

  get legendSide(): LegendSide | undefined {
    return legendSides[this.number("legend")];
  }

  /** A title or an axis's label. The painter writes "(None)" where there is none. */
  caption(name: string): string {
    const text = this.text(name).replace(/~r~n|~[rn]/g, "\n");
    return /^\(none\)$/i.test(text.trim()) ? "" : text;
  }

  /** `part` is like `title.dispattr` or `values.labeldispattr`. */
  textStyle(part: string): ChartTextStyle {
    const height = this.number(`${part}.font.height`);
    return {
      font: fontOf({
        face: this.text(`${part}.font.face`),
        height: height > 0 ? height * this.units.y : height,
        weight: this.number(`${part}.font.weight`, 400),
        italic: this.flag(`${part}.font.italic`),
        underline: this.flag(`${part}.font.underline`),
      }),
      autoSize: height === 0 || this.flag(`${part}.autosize`),
      color: colorOf(this.number(`${part}.textcolor`)) ?? "window-text",
      background: colorOf(this.number(`${part}.backcolor`, -1)),
      align: alignments[this.number(`${part}.alignment`, 2)] ?? "center",
      angle: (this.number(`${part}.font.escapement`) / 10) % 360,
    };
  }

  /** All of an axis but its words. */
  axis(axis: AxisName, isTime: boolean): Omit<ChartAxis, "label" | "format"> {
    const number = (name: string, usual = 0): number => this.number(`${axis}.${name}`, usual);
    const line = (name: string, usual = 0) => lineStyles[number(name, usual)];
    const range = [number("minimumvalue"), number("maximumvalue")] as const;
    const scales = ["linear", "linear", "log10", "log-e"] as const;
    return {
      text: this.textStyle(`${axis}.dispattr`),
      scale: isTime ? "time" : (scales[number("scaletype")] ?? "linear"),
      range: isTime || this.flag(`${axis}.autoscale`, true) ? undefined : range,
      roundTo: isTime ? 0 : number("roundto"),
      divisions: number("majordivisions"),
      minorDivisions: number("minordivisions"),
      labelEvery: number("displayeverynlabels"),
      tick: ticks[number("majortic")] ?? "outside",
      minorTick: ticks[number("minortic", 1)] ?? "none",
      lines: {
        primary: line("primaryline", 1),
        secondary: line("secondaryline"),
        origin: line("originline", 1),
        grid: line("majorgridline"),
        minorGrid: line("minorgridline"),
        drop: line("droplines"),
      },
    };
  }
}
