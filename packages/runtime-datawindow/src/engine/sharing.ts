import { Buffers } from "../rows/buffers.js";
import type { Row } from "../rows/row.js";
import type { Engine } from "./engine.js";

/** A set of buffers, with the DataWindows that show them. */
export class SharedRows {
  readonly buffers = new Buffers();
  /** Their owner comes first. */
  readonly viewers: Set<Engine>;
  /** The last to set the sort criteria and the filter, whose names they use. The owner has their text. */
  sorter: Engine;
  filterer: Engine;

  constructor(readonly owner: Engine) {
    this.sorter = this.filterer = owner;
    this.viewers = new Set([owner]);
  }

  /** Empties all three buffers. No event fires. */
  clear(): void {
    this.buffers.clear();
    for (const { view } of this.viewers) view.forgetRows();
  }

  /** For rows that leave the primary buffer. */
  deselect(rows: readonly Row[]): void {
    for (const { view } of this.viewers) view.select(rows, false);
  }
}

function detach(secondary: Engine): void {
  const { shared } = secondary;
  shared.viewers.delete(secondary);
  if (shared.sorter === secondary) shared.sorter = shared.owner;
  if (shared.filterer === secondary) shared.filterer = shared.owner;
  secondary.useRows(new SharedRows(secondary));
}

/** A secondary leaves and is emptied; a primary keeps its rows and all of its secondaries leave. */
export function stopSharing(dw: Engine): void {
  if (dw.shared.owner !== dw) return detach(dw);
  for (const viewer of dw.shared.viewers) if (viewer !== dw) detach(viewer);
}
