import type { Value } from "./values.js";

/** An associative way to make one value of two, such as a sum or a maximum. */
export interface Fold {
  /** The result for no values. */
  readonly empty: Value;
  readonly combine: (soFar: Value, next: Value) => Value;
}

const BLOCK = 128;

/**
 * The fold of each leading part of a list. A change to one value costs a few blocks, not the list,
 * and the results depend on the values alone, never on the changes that led to them.
 */
export class RunningFold {
  /** Level 0 runs through each block of values, level 1 through each block of those blocks, and so on. */
  readonly #levels: Value[][] = [];

  /** It takes the array over. */
  constructor(
    private readonly values: Value[],
    private readonly fold: Fold,
  ) {
    for (let count = values.length; count > 0; count = Math.floor(count / BLOCK)) {
      this.#refold(this.#levels.push([]) - 1, 0, count);
    }
  }

  get total(): Value {
    return this.upTo(this.values.length - 1);
  }

  /** The fold of the values up to that position, with it. */
  upTo(position: number): Value {
    let result = this.#levels[0]?.[position] ?? this.fold.empty;
    for (let level = 1, at = position; (at = Math.floor(at / BLOCK) - 1) >= 0; level++) {
      result = this.fold.combine(this.#levels[level]?.[at] ?? null, result);
    }
    return result;
  }

  set(position: number, value: Value): void {
    this.values[position] = value;
    let at = position;
    for (const [level, { length }] of this.#levels.entries()) {
      this.#refold(level, at, Math.min(at - (at % BLOCK) + BLOCK, length));
      at = Math.floor(at / BLOCK);
    }
  }

  #refold(level: number, start: number, end: number): void {
    const { empty, combine } = this.fold;
    const [running = [], below] = [this.#levels[level], level > 0 && this.#levels[level - 1]];
    for (let at = start; at < end; at++) {
      const next = below ? below[(at + 1) * BLOCK - 1] : this.values[at];
      running[at] = combine(at % BLOCK === 0 ? empty : (running[at - 1] ?? null), next ?? null);
    }
  }
}
