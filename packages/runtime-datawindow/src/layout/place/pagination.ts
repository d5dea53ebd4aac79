import { type Breaks, runAt } from "../../expressions/groups.js";
import type { Frame } from "../measure/frame.js";
import type { PageNumbers, Report, Setting } from "../sequence/report.js";
import type { Flow, Target } from "./flow.js";
import { flowOf } from "./flows.js";

/** The pages of a DataWindow, worked out only as far as they are asked for. They count from 0. */
export class Pagination {
  readonly #flow: Flow;
  /** The first row that begins on each page, or after it. */
  readonly #starts: number[] = [];
  /** The pages at which the count starts afresh. */
  readonly #sections: number[] = [0];
  /** While pages are being filled, their number is not known: this one is taken for the last. */
  readonly #meanwhile: Setting;

  constructor(
    private readonly report: Report,
    target: Target,
    private readonly countAcross = 1,
  ) {
    const flow = (this.#flow = flowOf(report, target));
    const absolute = () => flow.frames.length + 1;
    const number = () => absolute() - (this.#sections.at(-1) ?? 0);
    const page = { number, count: number, absolute, across: 1, countAcross };
    this.#meanwhile = { page, breaks: [0] };
  }

  get count(): number {
    this.#fillUntil(() => false);
    return this.#starts.length;
  }

  get breaks(): Breaks {
    this.#fillUntil(() => false);
    return this.#starts;
  }

  /** That page, or else the last. */
  frameAt(page: number): Frame {
    const { frames } = this.#flow;
    this.#fillUntil(() => frames.length > page);
    return frames[Math.min(page, frames.length - 1)] as Frame;
  }

  /** The page on which a row begins. */
  pageOf(index: number): number {
    const { frames } = this.#flow;
    this.#fillUntil(() => (frames.at(-1)?.last ?? -Infinity) >= index);
    return index < 0 || this.report.dw.rowCount === 0 ? 0 : runAt(this.#starts, index);
  }

  numbersOf(page: number, across = 1): PageNumbers {
    const sections = this.#sections;
    const first = () => sections[runAt(sections, page)] ?? 0;
    const count = () => {
      this.#fillUntil(() => (sections.at(-1) ?? 0) > page);
      return (sections[runAt(sections, page) + 1] ?? this.#starts.length) - first();
    };
    const { countAcross } = this;
    return {
      number: () => page - first() + 1,
      count,
      absolute: () => page + 1,
      across,
      countAcross,
    };
  }

  #fillUntil(isEnough: () => boolean): void {
    const flow = this.#flow;
    // An expression that asks in the middle of a step is told what is known so far.
    if (flow.isDone || isEnough() || this.report.setting.page === this.#meanwhile.page) return;
    this.report.within(this.#meanwhile, () => {
      while (!flow.isDone && !isEnough()) {
        flow.step();
        for (let page = this.#starts.length; page < flow.frames.length; page++) {
          this.#starts.push((flow.frames[page - 1]?.last ?? -1) + 1);
          if (page > 0 && flow.frames[page]?.restarts) this.#sections.push(page);
        }
      }
    });
  }
}
