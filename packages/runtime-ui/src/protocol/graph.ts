import type { SvgElement } from "@pb2ts/runtime-graphics/drawing";

export interface GraphView {
  readonly kind: "graph";
  readonly drawing: readonly SvgElement[];
  /** Its values in words, for a screen reader. */
  readonly summary: string;
}
