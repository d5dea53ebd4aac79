import type { Integer, Long } from "@pb2ts/runtime-core";
import { WindowObjectBase } from "../generated/WindowObject.base.js";
import type { ControlContent } from "../protocol/index.js";
import { drawingOf } from "./drawings.js";
import { viewContent, type Content, type ViewContext } from "./view-content.js";

/** Every control has a place and a size, though PowerBuilder declares them further down. */
export class WindowObject extends WindowObjectBase {
  /** A control with no view of its own is a box that says what it is. */
  [viewContent](_context: ViewContext): Content<ControlContent> {
    return (
      drawingOf(this) ?? {
        kind: "box",
        text: `${this.className()} (${this.typeOf().slice(0, -1)})`,
      }
    );
  }

  override move(x: Long | null, y: Long | null): Integer | null {
    if (x === null || y === null) return null;
    Object.assign(this, { x, y });
    return 1;
  }

  override resize(width: Long | null, height: Long | null): Integer | null {
    if (width === null || height === null) return null;
    Object.assign(this, { width, height });
    return 1;
  }
}
