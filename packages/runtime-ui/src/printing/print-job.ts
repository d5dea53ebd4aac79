import type { Long } from "@pb2ts/runtime-core";
import {
  defaultPaper,
  fontOf,
  pixelsPerInch,
  PrintSpool,
  singleLine,
  thousandthsOfAnInch,
  type DisplayItem,
  type Font,
  type Page,
  type PrintedJob,
} from "@pb2ts/runtime-graphics";

/** Scripts measure a job in thousandths of an inch. */
export const pixelsOf = (thousandths: number): number => thousandths * thousandthsOfAnInch.x;

/** What a printer cannot reach, all round the paper. */
export const unprintableMargin = pixelsPerInch / 4;

/** A font of a job, and the height of its characters in thousandths of an inch. */
export interface JobFont {
  readonly font: Font;
  readonly height: number;
}

/** A job that PrintOpen began: its print cursor, its fonts and the page that is being drawn. */
export class PrintJob {
  x = 0;
  y = 0;
  spacing = 1.2;
  current: JobFont = { font: fontOf({ face: "System", height: -12 }), height: 167 };
  /** By their numbers. 0 is the printer's own. */
  readonly fonts = new Map([[0, this.current]]);
  readonly #paper = defaultPaper();
  readonly #spool: PrintSpool;
  #items: DisplayItem[] = [];

  constructor(name: string) {
    this.#spool = new PrintSpool(name);
  }

  widthOf(text: string, { font } = this.current): number {
    return Math.round((singleLine(text, font)[0]?.width ?? 0) / thousandthsOfAnInch.x);
  }

  /** Puts text at the cursor, and moves the cursor to its end. */
  write(text: string, chosen = this.current): void {
    const { font } = chosen;
    const lines = singleLine(text, font);
    const size = { width: lines[0]?.width ?? 0, height: font.lineHeight };
    const place = { x: pixelsOf(this.x), y: pixelsOf(this.y) };
    this.draw({ kind: "text", ...place, ...size, lines, font, color: "#000000" });
    this.x += this.widthOf(text, chosen);
  }

  /** The item is placed from the corner of the print area. */
  draw(item: DisplayItem): void {
    this.#items.push(item);
  }

  newLine(): void {
    const { height } = this.current;
    this.x = 0;
    this.y += Math.round(height * this.spacing);
    if (pixelsOf(this.y + height) > this.#paper.height - 2 * unprintableMargin) this.newPage();
  }

  newPage(): void {
    const corner = { x: unprintableMargin, y: unprintableMargin };
    this.#spool.addPage({
      ...this.#paper,
      items: [{ kind: "group", ...corner, items: this.#items }],
    });
    this.#items = [];
    this.x = this.y = 0;
  }

  /** Ends the current page unless it is blank, and adds a whole one. */
  addPage(page: Page): void {
    if (this.#items.length > 0) this.newPage();
    this.#spool.addPage(page);
  }

  finish(): PrintedJob {
    if (this.#items.length > 0) this.newPage();
    return this.#spool.finish();
  }
}

export const openJobs = new Map<number, PrintJob>();

/** Null if an argument is null, and -1 if the job is not open. The result is 1 by default. */
export function inJob(
  [number, ...others]: readonly [Long | null, ...unknown[]],
  action: (job: PrintJob) => number | void,
): number | null {
  if (number === null || others.includes(null)) return null;
  const job = openJobs.get(number);
  return job ? (action(job) ?? 1) : -1;
}

/** A job's number, and the place and size of something on the page. */
export type DrawArguments = [job: Long | null, ...measures: (Long | null | undefined)[]];

/** Draws what `picture` gives at x and y. A width or height that is 0 or left out is its own. */
export function pictureInJob(args: DrawArguments, picture: () => Page | undefined): number | null {
  return inJob(args, (job) => {
    const drawn = picture();
    if (!drawn) return -1;
    const [, x = 0, y = 0, width, height] = args.map((each) => pixelsOf(each ?? 0));
    const clip = { width: width || drawn.width, height: height || drawn.height };
    const scale = { x: clip.width / drawn.width, y: clip.height / drawn.height };
    job.draw({
      kind: "group",
      x,
      y,
      clip,
      scale: scale.x,
      stretch: scale.y / scale.x,
      items: drawn.items,
    });
    return 1;
  });
}
