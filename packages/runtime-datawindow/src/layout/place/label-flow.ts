import { type Frame, HAIR, type Placement } from "../measure/frame.js";
import type { Report } from "../sequence/report.js";
import type { Flow, Target } from "./flow.js";

/** The Label style: each row is one label of a sheet. */
export class LabelFlow implements Flow {
  readonly frames: Frame[] = [];
  isDone = false;
  #next = 0;

  constructor(
    private readonly report: Report,
    private readonly target: Target,
  ) {}

  step(): void {
    const { report, target } = this;
    const { own, detail } = report.design;
    const { rowCount } = report.sequence;
    const room = this.frames.length === 0 ? target.rooms.first : target.rooms.rest;
    const height = Math.min(
      Math.max(own.down("label.height") || detail.height, 1),
      target.rooms.rest,
    );
    const gap = Math.max(own.down("label.rows.spacing"), 0);
    const pitch = own.across("label.width") + own.across("label.columns.spacing");
    const columns = Math.max(Math.trunc(own.number("label.columns")), 1);
    const fitting = Math.floor((room + gap + HAIR) / (height + gap));
    const rows = Math.min(Math.max(Math.trunc(own.number("label.rows")), 0) || rowCount, fitting);
    const isDownward = own.flag("label.topdown");

    const first = this.#next;
    const placements: Placement[] = [];
    let bottom = 0;
    for (let at = 0; at < rows * columns && this.#next < rowCount; at++) {
      const column = isDownward ? Math.floor(at / rows) : at % columns;
      const y = (isDownward ? at % rows : Math.floor(at / columns)) * (height + gap);
      placements.push({ band: detail, index: this.#next++, x: column * pitch, y, height });
      bottom = Math.max(bottom, y + height);
    }
    const last = this.#next - 1;
    this.frames.push({
      report,
      placements,
      height: bottom,
      first: Math.min(first, last),
      last,
      restarts: false,
    });
    this.isDone = this.#next >= rowCount;
  }
}
