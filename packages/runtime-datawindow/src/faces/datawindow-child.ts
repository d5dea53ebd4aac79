import type { Integer } from "@pb2ts/runtime-core";
import { asPdf } from "@pb2ts/runtime-system";
import { Engine } from "../engine/engine.js";
import { engineKey, withMethods } from "../engine/faces.js";
import { DataWindowChildBase } from "../generated/DataWindowChild.base.js";
import { pdfOf } from "../printing/pdf.js";
import { childMethods } from "./method-tables.js";
import { engineServices } from "./services.js";

/** The DataWindow in a drop-down column or a report, as GetChild gives it. */
export class DataWindowChild extends withMethods(DataWindowChildBase, childMethods) {
  readonly [engineKey]: Engine = new Engine(
    {
      kind: "child",
      face: this,
      viewHeight: () => this[engineKey].view.listSize?.height,
      viewWidth: () => this[engineKey].view.listSize?.width,
    },
    engineServices,
  );

  /** @constant A child is drawn with its parent, whose own SetRedraw holds both back. */
  override setRedraw(redraw: boolean | null): Integer | null {
    return redraw === null ? null : 1;
  }

  [asPdf](): Uint8Array | undefined {
    return pdfOf(this[engineKey], true);
  }
}
