export interface Step<Cause> {
  readonly cause: Cause;
  /** The objects that are no longer blocked once this cause and those before it are fixed. */
  readonly freed: number;
}

/**
 * Orders causes so that each frees the most objects, given those before it. Where that is a tie,
 * the one whose objects have the fewest other causes left comes first.
 */
export function planOf<Cause>(
  causes: readonly Cause[],
  objectsOf: (cause: Cause) => readonly number[],
): Step<Cause>[] {
  const waiting = causes.map((cause) => ({ cause, frees: 0, nears: 0 }));
  const blockers = new Map<number, Set<(typeof waiting)[number]>>();
  for (const entry of waiting) {
    for (const object of objectsOf(entry.cause)) {
      blockers.set(object, (blockers.get(object) ?? new Set()).add(entry));
    }
  }
  const score = (object: number, sign: 1 | -1) => {
    const left = blockers.get(object) ?? new Set();
    for (const entry of left) {
      if (left.size === 1) entry.frees += sign;
      // Whole numbers, so that what is added can be taken away exactly.
      entry.nears += sign * Math.round(1e6 / left.size);
    }
  };
  for (const object of blockers.keys()) score(object, 1);

  const steps: Step<Cause>[] = [];
  for (let freed = 0; waiting.length > 0;) {
    const best = waiting.reduce((a, b) => ((b.frees - a.frees || b.nears - a.nears) > 0 ? b : a));
    waiting.splice(waiting.indexOf(best), 1);
    steps.push({ cause: best.cause, freed: (freed += best.frees) });
    for (const object of objectsOf(best.cause)) {
      score(object, -1);
      blockers.get(object)?.delete(best);
      score(object, 1);
    }
  }
  return steps;
}
