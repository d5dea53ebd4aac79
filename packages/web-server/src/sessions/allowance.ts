/** A pause earns this many seconds' worth, so that what piled up on a slow line gets through. */
const savedSeconds = 5;

/** Lets through a steady rate, and a burst after a pause. */
export class Allowance {
  #left: number;
  #countedAt = performance.now();

  constructor(private readonly perSecond: number) {
    this.#left = perSecond * savedSeconds;
  }

  take(amount: number): boolean {
    const now = performance.now();
    const earned = ((now - this.#countedAt) / 1000) * this.perSecond;
    this.#left = Math.min(this.#left + earned, this.perSecond * savedSeconds);
    this.#countedAt = now;
    if (this.#left < amount) return false;
    this.#left -= amount;
    return true;
  }
}
