import type { Any } from "../any/any.js";
import { runtimeError } from "../errors/numbered-errors.js";
import { copy, storeElement } from "./copying.js";
import { refBy, type Ref } from "./ref.js";
import { initialValue, isByValueSpec, type TypeSpec } from "./type-spec.js";

export type Bounds = readonly [lower: number, upper: number];

/** Dimensions that are each a size, or a lower and an upper bound. */
export function boundsOf(dimensions: readonly (number | Bounds)[]): Bounds[] {
  return dimensions.map((each) => (typeof each === "number" ? [1, each] : each));
}

/** A PowerScript array. Make one with `arrayOf` or `fixedArray`. */
export class PbArray<T> implements Iterable<T> {
  // Declared, not defined: a field that starts as undefined would slow every access down.
  declare protected items: T[];
  declare protected readonly lower: number;
  /** How many leading elements `set` may overwrite with no further thought. */
  declare protected writable: number;
  /** Another array may have the same `items`. */
  declare private shared: boolean;
  declare private nulled: boolean;
  /** The elements are structures or autoinstantiated objects. */
  declare private readonly byValue: boolean;
  /** The datatype of the elements. */
  declare readonly spec: TypeSpec;
  /** The bounds of each dimension, or undefined if the size is variable. */
  declare readonly dimensions: readonly Bounds[] | undefined;

  constructor(spec: TypeSpec, dimensions?: readonly Bounds[]) {
    this.items = this.noItems();
    this.lower = dimensions?.[0]?.[0] ?? 1;
    this.writable = 0;
    this.shared = false;
    this.nulled = false;
    this.byValue = isByValueSpec(spec);
    this.spec = spec;
    this.dimensions = dimensions;
    if (dimensions)
      this.extend(dimensions.reduce((size, [low, high]) => size * (high - low + 1), 1));
  }

  /** The number of elements, in all dimensions. */
  get length(): number {
    return this.items.length;
  }

  /** Of the first dimension, for `upperBound`. No variable of a user can have this name. */
  get "upper bound"(): number {
    return this.dimensions === undefined ? this.items.length : (this.dimensions[0]?.[1] ?? 0);
  }

  /** Whether SetNull was called on the array, with no assignment since. */
  get isNull(): boolean {
    return this.nulled;
  }

  /** The element. Throws beyond the bounds. */
  get(index: number | null): T {
    if (index !== null) {
      const item = this.items[index - this.lower];
      if (item !== undefined) return item;
    }
    return this.items[this.position(index, false)] as T;
  }

  /** Assigns to the element. A variable-size array grows to hold it. */
  set(index: number | null, value: T): void {
    if (index !== null) {
      const at = index - this.lower;
      if (at >>> 0 === at && at < this.writable) {
        this.items[at] = value;
        return;
      }
    }
    this.store(index, value);
  }

  /** The element, after growing the array to hold it, as `a[i].x = 1` does. */
  grow(index: number | null): T {
    const at = this.position(index, true);
    this.extend(at + 1);
    return this.items[at] as T;
  }

  /** Refers to the element, after growing the array to hold it. */
  ref(index: number | null): Ref<Exclude<T, null>>;
  ref(index: number | null): Ref<unknown> {
    this.grow(index);
    return refBy<unknown>(
      () => this.get(index),
      (value) => this.set(index, value as T),
    );
  }

  /** The index that `get` and `set` take for several subscripts. The first varies fastest. */
  offset(...subscripts: (number | null)[]): number {
    if (subscripts.length !== (this.dimensions?.length ?? 1)) throw runtimeError(66);
    let offset = this.lower;
    let stride = 1;
    for (let dimension = 0; dimension < subscripts.length; dimension++) {
      const subscript = subscripts[dimension] ?? null;
      if (subscript === null) throw runtimeError(8);
      const bounds = this.dimensions?.[dimension];
      const lower = bounds ? bounds[0] : 1;
      const upper = bounds ? bounds[1] : Infinity;
      const whole = Math.trunc(subscript);
      if (!(whole >= lower && whole <= upper)) throw runtimeError(3);
      offset += (whole - lower) * stride;
      stride *= upper - lower + 1;
    }
    return offset;
  }

  [Symbol.iterator](): Iterator<T> {
    return this.items.values();
  }

  /** Use `markNull(array)`. */
  markNull(): void {
    this.nulled = true;
    this.writable = 0;
  }

  /** Use `assign(array, source)`, which also converts the elements. */
  replaceWith(source: PbArray<T> | readonly T[]): void {
    if (source === this) return;
    const isArray = source instanceof PbArray;
    const items = isArray ? source.items : source;
    const size = this.dimensions ? this.items.length : items.length;
    // An array inside an Any can be changed in place, so the Any elements are never shared.
    const deep = this.byValue || this.spec === "any";
    this.nulled = isArray && source.nulled;
    if (isArray && !deep && size === items.length) {
      this.items = source.items;
      this.shared = source.shared = true;
      this.writable = source.writable = 0;
      return;
    }
    this.items = this.noItems();
    for (let at = 0; at < size && at < items.length; at++) {
      this.put(at, (deep ? copy(items[at] as Any) : items[at]) as T);
    }
    this.shared = false;
    this.extend(size);
    this.allowWrites();
  }

  protected position(index: number | null, growing: boolean): number {
    if (index === null) throw runtimeError(8);
    const at = Math.trunc(index) - this.lower;
    const size = growing && !this.dimensions ? 0x7fffffff : this.items.length;
    if (!(at >= 0 && at < size)) throw runtimeError(3);
    return at;
  }

  protected store(index: number | null, value: T): void {
    const { writable } = this;
    if (index === writable + 1 && writable > 0 && this.dimensions === undefined) {
      this.put(writable, value);
      this.writable = index;
    } else this.storeAnywhere(index, value);
  }

  private storeAnywhere(index: number | null, value: T): void {
    const at = this.position(index, true);
    this.nulled = false;
    if (this.byValue) {
      if (at === this.items.length) this.put(at, initialValue(this.spec) as T);
      else this.extend(at + 1);
      storeElement(this.items[at], value);
      return;
    }
    this.unshare();
    this.extend(at);
    this.put(at, value);
    this.writable = this.items.length;
  }

  /** An empty list that V8 already stores in its most general way. */
  protected noItems(): T[] {
    return [null as T].slice(1);
  }

  protected put(at: number, value: T): void {
    this.items[at] = value;
  }

  private unshare(): void {
    if (!this.shared) return;
    this.items = this.items.slice();
    this.shared = false;
  }

  private extend(size: number): void {
    if (size <= this.items.length) return;
    this.unshare();
    const { items, byValue, spec } = this;
    const filler = byValue ? undefined : initialValue(spec);
    while (items.length < size)
      this.put(items.length, (byValue ? initialValue(spec) : filler) as T);
    this.allowWrites();
  }

  private allowWrites(): void {
    this.writable = this.byValue || this.nulled ? 0 : this.items.length;
  }
}

/**
 * V8 stores a list of fractions unboxed, until it passes through code that has also met other
 * lists. These methods repeat PbArray's so that arrays of real and double have code of their own.
 */
class FloatingArray<T> extends PbArray<T> {
  override get(index: number | null): T {
    if (index !== null) {
      const item = this.items[index - this.lower];
      if (item !== undefined) return item;
    }
    return this.items[this.position(index, false)] as T;
  }

  override set(index: number | null, value: T): void {
    if (index !== null) {
      const at = index - this.lower;
      if (at >>> 0 === at && at < this.writable) {
        this.items[at] = value;
        return;
      }
    }
    this.store(index, value);
  }

  protected override noItems(): T[] {
    return [0.5 as T].slice(1);
  }

  protected override put(at: number, value: T): void {
    this.items[at] = value;
  }
}

export function newArray<T>(spec: TypeSpec, dimensions?: readonly Bounds[]): PbArray<T> {
  const type = spec === "double" || spec === "real" ? FloatingArray : PbArray;
  return new type<T>(spec, dimensions);
}
