/** In milliseconds. */
const interval = 100;
const eagerTime = 4;
const eagerUpdates = 4;

/**
 * Decides when a running script's changes are drawn. Nothing interrupts a script, and "Working..."
 * is often the last thing that it changes before a long query. So its first few such changes are drawn at
 * once, while that is cheap, and the rest ten times a second. The page holds such updates back
 * for a moment, so that a quick script shows only its result.
 */
export class ProgressPacing {
  #last = performance.now();
  #spent = 0;
  #count = 0;

  /** The program has been waiting until now. */
  restart(): void {
    this.#last = performance.now();
    this.#spent = this.#count = 0;
  }

  pace(announces: boolean, draw: () => void): void {
    const start = performance.now();
    if (start - this.#last >= interval) this.#spent = this.#count = 0;
    else if (!announces || this.#spent >= eagerTime || this.#count >= eagerUpdates) return;
    draw();
    this.#last = performance.now();
    this.#spent += this.#last - start;
    this.#count++;
  }
}
