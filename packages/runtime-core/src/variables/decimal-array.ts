import type { Decimal } from "../values/index.js";
import { type Bounds, boundsOf, PbArray } from "./array.js";

/** Rounds whatever is put into it, and by whichever way. */
class DecimalArray extends PbArray<Decimal | null> {
  declare private readonly places: number | undefined;

  constructor(places: number, dimensions: readonly Bounds[] | undefined) {
    super("decimal", dimensions);
    this.places = places;
  }

  override set(index: number | null, value: Decimal | null): void {
    super.set(index, this.rounded(value));
  }

  override replaceWith(source: PbArray<Decimal | null> | readonly (Decimal | null)[]): void {
    const isNull = source instanceof PbArray && source.isNull;
    super.replaceWith([...source]);
    if (isNull) this.markNull();
  }

  protected override put(at: number, value: Decimal | null): void {
    super.put(at, this.rounded(value));
  }

  private rounded(value: Decimal | null): Decimal | null {
    return this.places === undefined ? value : value && value.round(this.places);
  }
}

/** An array of `decimal{places}`. With no dimensions, its size is variable. */
export function decimalArray(
  places: number,
  dimensions: readonly (number | Bounds)[] = [],
  values: readonly (Decimal | null)[] = [],
): PbArray<Decimal | null> {
  const array = new DecimalArray(places, dimensions.length > 0 ? boundsOf(dimensions) : undefined);
  array.replaceWith(values);
  return array;
}
