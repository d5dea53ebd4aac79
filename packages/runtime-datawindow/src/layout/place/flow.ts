import type { Frame, Rooms } from "../measure/frame.js";

/** Where a DataWindow is to go. */
export interface Target {
  readonly rooms: Rooms;
  readonly width: number;
  /** On paper a band that is too tall goes on overleaf. In a view or a box it is cut off. */
  readonly isPaper: boolean;
  /** Whether the last footer follows the last band, in place of standing at the bottom. */
  readonly footerTrails: boolean;
}

/** Fills one frame after another, as far as it is asked to. There is always at least one. */
export interface Flow {
  readonly frames: readonly Frame[];
  readonly isDone: boolean;
  /** Does a little more. */
  step(): void;
}
