import type { Integer } from "@pb2ts/runtime-core";
import { MDIClientBase } from "../generated/MDIClient.base.js";
import { setRedraw } from "../objects/redrawing.js";

export class MDIClient extends MDIClientBase {
  override setRedraw(redraw: boolean | null): Integer | null {
    return setRedraw(this, redraw);
  }
}
