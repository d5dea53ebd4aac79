import type { ControlDesign } from "./control-design.js";
import type { Properties } from "./properties.js";

export type BandRole =
  "header" | "group header" | "detail" | "trailer" | "summary" | "footer" | "layer";

/** A band, or the layer behind or in front of the bands. */
export class BandDesign {
  /** As designed, in pixels. With Autosize Height it is the least that the band has. */
  readonly height: number;
  readonly autosize: boolean;
  /** Whether each control has the Y and the height that its own properties give it. */
  readonly isPlain: boolean;
  readonly slidesLeft: boolean;
  /** Whether it has reports that make it as tall as they are, and go on over the following pages. */
  readonly hasRunningReports: boolean;

  constructor(
    /** As the Band property has it: `detail`, `header.1`. */
    readonly name: string,
    readonly role: BandRole,
    /** That of its group; 0 for any other band. */
    readonly level: number,
    readonly properties: Properties,
    /** From back to front. */
    readonly controls: readonly ControlDesign[],
    /** A composite's detail band is only a holder of reports. */
    readonly isComposite = false,
  ) {
    this.height = Math.max(properties.down("height"), 0);
    this.autosize = isComposite || properties.flag("height.autosize");
    this.isPlain = !controls.some((each) => each.mayBe("height.autosize") || each.slidesUp);
    this.slidesLeft = controls.some((each) => each.mayBe("slideleft") && !each.inGrid);
    this.hasRunningReports = this.autosize && controls.some(({ kind }) => kind === "report");
  }
}
