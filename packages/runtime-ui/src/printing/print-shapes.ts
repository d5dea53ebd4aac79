// The print functions that take a place on the page, and leave the cursor where it is.
import type { Integer, Long } from "@pb2ts/runtime-core";
import { loadPicture, type DisplayItem, type Painted } from "@pb2ts/runtime-graphics";
import { inJob, pictureInJob, pixelsOf, type DrawArguments } from "./print-job.js";

type Result = Integer | null;

/** A thickness of 0 is the printer's finest line. */
const finestLine = 0.25;
const pen = (width: number) => ({ color: "#000000", width: Math.max(width, finestLine) }) as const;
const white = (thickness: number): Painted => ({ fill: "#ffffff", stroke: pen(thickness) });

function shape(args: DrawArguments, item: (...measures: number[]) => DisplayItem): Result {
  return inJob(args, (job) => job.draw(item(...args.slice(1).map((each) => pixelsOf(each ?? 0)))));
}

/** Draws a line between two points. */
export function printLine(...args: DrawArguments): Result {
  return shape(args, (x1, y1, x2, y2, thickness) => ({
    kind: "line",
    x1,
    y1,
    x2,
    y2,
    stroke: pen(thickness),
  }));
}

/** Draws a white oval, which covers what is under it. */
export function printOval(...args: DrawArguments): Result {
  return shape(args, (x, y, width, height, thickness) => ({
    kind: "ellipse",
    x,
    y,
    width,
    height,
    ...white(thickness),
  }));
}

/** Draws a white rectangle, which covers what is under it. */
export function printRect(...args: DrawArguments): Result {
  return shape(args, (x, y, width, height, thickness) => ({
    kind: "box",
    x,
    y,
    width,
    height,
    ...white(thickness),
  }));
}

/** Draws a white rectangle with round corners, which covers what is under it. */
export function printRoundRect(...args: DrawArguments): Result {
  return shape(args, (x, y, width, height, across, down, thickness) => {
    return {
      kind: "box",
      x,
      y,
      width,
      height,
      radius: { x: across, y: down },
      ...white(thickness),
    };
  });
}

/** Draws a picture file. A width or height of 0 is the picture's own. */
export function printBitmap(
  job: Long | null,
  file: string | null,
  ...bounds: (Long | null)[]
): Result {
  if (file === null) return null;
  return pictureInJob([job, ...bounds], () => {
    const picture = loadPicture(file);
    if (!picture) return undefined;
    const size = { width: picture.width, height: picture.height };
    return { ...size, items: [{ kind: "picture", x: 0, y: 0, ...size, picture }] };
  });
}
