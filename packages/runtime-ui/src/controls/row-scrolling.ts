import { command, type Command, type InputBehavior } from "../objects/user-input.js";
import type { RowsView } from "../protocol/index.js";

/** How many rows are sent above and below those in view, so that scrolling shows no gap. */
const margin = 30;

/** How many rows one of Windows' SB_ codes scrolls: by a line, by a page or to an end. */
export function scrollBarStep(code: number, page: number, total: number): number {
  return [-1, 1, -page, page, 0, 0, -total, total][code] ?? 0;
}

/** Which rows of a long list are in view. Indexes count from 0. */
export class RowScrolling {
  #top = 0;

  constructor(
    private readonly measure: () => { total: number; height: number; rowHeight: number },
  ) {}

  /** How many whole rows fit. */
  get page(): number {
    const { height, rowHeight } = this.measure();
    return Math.max(Math.floor(height / rowHeight), 1);
  }

  get top(): number {
    return Math.max(Math.min(this.#top, this.measure().total - this.page), 0);
  }

  set top(index: number) {
    this.#top = Math.trunc(index);
  }

  get commands(): Record<string, Command> {
    return { scroll: command(["number"], (top) => void (this.top = top)) };
  }

  get behavior(): Pick<InputBehavior, "commands" | "scrollBar"> {
    return {
      commands: this.commands,
      scrollBar: (vertical, code) => {
        if (vertical) this.top += scrollBarStep(code, this.page, this.measure().total);
      },
    };
  }

  /** Scrolls no further than it takes to show a row. */
  reveal(index: number): void {
    if (index >= 0) this.#top = Math.min(Math.max(this.top, index + 1 - this.page), index);
  }

  /** Where an arrow key, a page key, Home or End goes from a row. Undefined for another key. */
  destination(key: string, from: number): number | undefined {
    const { total } = this.measure();
    const steps: Record<string, number> = {
      "keyuparrow!": -1,
      "keydownarrow!": 1,
      "keypageup!": 1 - this.page,
      "keypagedown!": this.page - 1,
      "keyhome!": -total,
      "keyend!": total,
    };
    const step = steps[key];
    return step === undefined ? undefined : Math.max(Math.min(from + step, total - 1), 0);
  }

  view<Row>(rowAt: (index: number) => Row): RowsView<Row> {
    const [{ total, rowHeight }, { top }] = [this.measure(), this];
    const first = Math.max(top - margin, 0);
    const length = Math.min(top + this.page + margin, total) - first;
    const rows = Array.from({ length }, (_, offset) => rowAt(first + offset));
    return { total, rowHeight, top, first, rows };
  }
}
