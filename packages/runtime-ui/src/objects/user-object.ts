import type { Integer, Maybe, PbArray } from "@pb2ts/runtime-core";
import { UserObjectBase } from "../generated/UserObject.base.js";
import type { PanelView } from "../protocol/index.js";
import { shownControls } from "../windows/tab-order.js";
import { controlArrayOf, isPlaced, liveIn, placeContents } from "./containers.js";
import type { DragObject } from "./drag-object.js";
import { extentOf, plainText } from "./looks.js";
import {
  closeControl,
  openControl,
  openControlWithParm,
  type OpenControlArguments,
  type OpenControlWithParmArguments,
} from "./opened-controls.js";
import { flag, viewContent, type Content, type ViewContext } from "./view-content.js";
import { WindowObject } from "./window-object.js";

export class UserObject extends UserObjectBase {
  #pageCreated = false;

  override get control(): PbArray<Maybe<WindowObject>> {
    return controlArrayOf(this, WindowObject);
  }

  [shownControls](): readonly WindowObject[] {
    return liveIn(this.control).filter(isPlaced);
  }

  override [viewContent](context: ViewContext): Content<PanelView> {
    const controls = this[shownControls]();
    const scrolls = this.hScrollBar || this.vScrollBar;
    const page = this.parent?.typeOf() === "tab!";
    return {
      kind: "panel",
      controls: context.controls(controls),
      extent: scrolls ? extentOf(controls) : undefined,
      page: flag(page),
      ...(page && { label: plainText(this.text), tooltip: undefined, border: undefined }),
    };
  }

  override openUserObject(...args: OpenControlArguments): Integer | null {
    return openControl(this, args);
  }

  override openUserObjectWithParm(...args: OpenControlWithParmArguments): Integer | null {
    return openControlWithParm(this, args);
  }

  override closeUserObject(control: Maybe<DragObject>): Integer | null {
    return closeControl(this, control);
  }

  /** Constructs the controls of a tab page. Returns 0 if that has been done already. */
  override createPage(): Integer {
    if (this.parent?.typeOf() !== "tab!") return -1;
    if (this.#pageCreated) return 0;
    this.#pageCreated = true;
    placeContents(this);
    return 1;
  }

  override pageCreated(): boolean {
    return this.#pageCreated;
  }
}
