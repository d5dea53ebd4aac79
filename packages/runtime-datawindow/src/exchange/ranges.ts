/** The numbers that end the import and export methods. Zero or less stands for the default. */
export type Bounds = readonly (number | undefined)[];

/** Positions from 0, as `slice` takes them. */
export interface Range {
  readonly firstRow: number;
  readonly rowsEnd: number;
  readonly firstField: number;
  readonly fieldsEnd: number;
  /** The column that receives the first field. */
  readonly firstColumn: number;
}

const start = (number = 1) => Math.max(number, 1) - 1;
const end = (number = 0) => (number > 0 ? number : Infinity);

/** Undefined when an end lies before its start. */
export function rangeOf(bounds: Bounds): Range | undefined {
  const range = {
    firstRow: start(bounds[0]),
    rowsEnd: end(bounds[1]),
    firstField: start(bounds[2]),
    fieldsEnd: end(bounds[3]),
    firstColumn: start(bounds[4]),
  };
  return range.rowsEnd > range.firstRow && range.fieldsEnd > range.firstField ? range : undefined;
}

/** The bounds at the end of a list of arguments. One that is `default!` keeps its place. */
export function boundsIn(args: readonly unknown[]): Bounds {
  const isBound = (each: unknown) => typeof each === "number" || each === undefined;
  return args.filter(isBound);
}
