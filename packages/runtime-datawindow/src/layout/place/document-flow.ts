import type { Glyph } from "@pb2ts/runtime-graphics/rich-text";
import type { BandDesign } from "../design/band-design.js";
import { rowAt } from "../design/properties.js";
import type { Frame, Placement } from "../measure/frame.js";
import { filledDocument, glyphsIn } from "../measure/rich-text.js";
import type { Report } from "../sequence/report.js";
import type { Flow, Target } from "./flow.js";

/** The RichText style: the document once for each row, and each time from a new page. */
export class DocumentFlow implements Flow {
  readonly frames: Frame[] = [];
  isDone = false;
  readonly #documents = new Map<BandDesign, readonly Glyph[]>();
  #next = 0;

  constructor(
    private readonly report: Report,
    private readonly target: Target,
  ) {
    const { own, headers, detail, footer } = report.design;
    for (const band of own.flag("richtext.headerfooter")
      ? [...headers, detail, footer]
      : [detail]) {
      const text = report.dw.model.bands.get(band.name)?.text("text");
      if (text) this.#documents.set(band, glyphsIn(text));
    }
  }

  step(): void {
    const { report } = this;
    const { headers, detail, footer } = report.design;
    const [index, height] = [report.dw.rowCount > 0 ? this.#next : -1, this.target.rooms.rest];
    const around = (band: BandDesign | undefined): Placement[] => {
      const own = band
        ? Math.min(this.#pages(band, index, Infinity)[0]?.height ?? 0, height / 3)
        : 0;
      return band && own > 0 ? [this.#placement(band, index, 0, own, Infinity, 0)] : [];
    };
    const [heads, feet] = [around(headers[0]), around(footer)];
    const top = heads[0]?.height ?? 0;
    const room = height - top - (feet[0]?.height ?? 0);
    const pages = this.#pages(detail, index, room);
    for (let page = 0; page < Math.max(pages.length, 1); page++) {
      const body = room < Infinity ? room : (pages[page]?.height ?? 0);
      const placements = [
        ...heads,
        this.#placement(detail, index, top, body, room, page),
        ...feet.map((foot) => ({ ...foot, y: top + body })),
      ];
      const whole = top + body + (feet[0]?.height ?? 0);
      this.frames.push({
        report,
        placements,
        height: whole,
        first: index,
        last: index,
        restarts: false,
      });
    }
    this.isDone = ++this.#next >= report.dw.rowCount;
  }

  /** It is filled in again when it is drawn, since its fields may count the pages. */
  #placement(
    band: BandDesign,
    index: number,
    y: number,
    height: number,
    room: number,
    page: number,
  ): Placement {
    return {
      band,
      index,
      x: 0,
      y,
      height,
      drawing: () => this.#pages(band, index, room)[page]?.items ?? [],
    };
  }

  #pages(band: BandDesign, index: number, height: number) {
    const { dw, design } = this.report;
    const glyphs = this.#documents.get(band);
    const size = { width: this.target.width, height };
    return glyphs ? filledDocument(dw, design, glyphs, rowAt(dw, index), size) : [];
  }
}
