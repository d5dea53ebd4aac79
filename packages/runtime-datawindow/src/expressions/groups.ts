import type { Engine } from "../engine/engine.js";
import { compileText } from "./evaluation.js";
import { identityOf } from "./values.js";

/** A division of the primary buffer into runs of rows: the index at which each run starts. */
export type Breaks = readonly number[];

const WHOLE: Breaks = [0];

class KnownGroups {
  revision = 0;
  levels: Breaks[] = [];
}

function breaksWithin(dw: Engine, by: readonly string[], outer: Breaks): Breaks {
  const rows = dw.buffers.primary.all;
  const keys = by.flatMap((text) => compileText(dw, text) ?? []);
  const previous: unknown[] = [];
  const breaks: number[] = [];
  let nextOuter = 0;
  rows.forEach((row, index) => {
    let starts = outer[nextOuter] === index;
    if (starts) nextOuter++;
    keys.forEach((key, position) => {
      const identity = identityOf(key.run(row, index));
      if (identity !== previous[position]) starts = true;
      previous[position] = identity;
    });
    if (starts) breaks.push(index);
  });
  return breaks;
}

/** Where the groups of a level start. A group is a run of neighbours: grouping does not sort. */
export function groupBreaks(dw: Engine, level: number): Breaks {
  const group = dw.model.groups[level - 1];
  if (!group) return WHOLE;
  const known = dw.stateOf(KnownGroups);
  if (known.revision !== dw.groupingRevision)
    [known.revision, known.levels] = [dw.groupingRevision, []];
  const { levels } = known;
  if (!levels[level]) {
    const outer = groupBreaks(dw, level - 1);
    // A group that is defined by an aggregate over itself sees the level above meanwhile.
    levels[level] = outer;
    levels[level] = breaksWithin(dw, group.texts("by"), outer);
  }
  return levels[level];
}

/** Which run, from 0, holds the row with that index. */
export function runAt(breaks: Breaks, index: number): number {
  let [low, high] = [0, breaks.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if ((breaks[middle] as number) <= index) low = middle;
    else high = middle - 1;
  }
  return low;
}
