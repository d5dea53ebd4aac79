import type { PbBlob } from "@pb2ts/runtime-blob";
import { fireEventId, type Integer, type Long } from "@pb2ts/runtime-core";
import {
  cssColor,
  loadPicture,
  pictureOfBytes,
  type Picture as Image,
} from "@pb2ts/runtime-graphics";
import { AnimationBase } from "../generated/Animation.base.js";
import { LineBase } from "../generated/Line.base.js";
import { PictureBase } from "../generated/Picture.base.js";
import { StaticTextBase } from "../generated/StaticText.base.js";
import { currentHost, noteProgress } from "../host/current-host.js";
import { afterConstructor, isPlaced } from "../objects/containers.js";
import { announce, type DragObject } from "../objects/drag-object.js";
import { drawAt } from "../objects/layers.js";
import {
  alignmentView,
  boxOf,
  colorView,
  controlFont,
  fittedFont,
  shownText,
  unitsAcross,
  unitsDown,
} from "../objects/looks.js";
import { listensFor } from "../objects/system-events.js";
import { userInput, type Aiming, type InputBehavior } from "../objects/user-input.js";
import { flag, viewContent, type Content, type ViewContext } from "../objects/view-content.js";
import { watch } from "../objects/watched-properties.js";
import type { PictureControlView, TextView } from "../protocol/index.js";

/** The input of a control that only reports clicks. A hyperlink also opens its address. */
export function clickable(control: DragObject): InputBehavior & Aiming {
  const click = () => {
    fireEventId(control, "pbm_bnclicked");
    const url = control.typeOf().endsWith("hyperlink!") && "url" in control ? control.url : "";
    if (url && typeof url === "string") currentHost().openExternal(url);
  };
  return {
    aim: () => undefined,
    mouse({ action, button, clicked }) {
      if (action === "double" && button === "left") {
        doubled.add(control);
        fireEventId(control, "pbm_bndoubleclicked");
      } else if (action === "down") doubled.delete(control);
      else if (clicked && !doubled.has(control)) click();
    },
    press(key) {
      const clicked = key === "keyspacebar!" || (key === "keyenter!" && roleOf(control) === "link");
      if (clicked) click();
      return clicked;
    },
  };
}

/** The second release of a double click is no click. */
const doubled = new WeakSet<DragObject>();

function roleOf(control: DragObject): TextView["role"] {
  if (control.typeOf().endsWith("hyperlink!")) return "link";
  return (control.tabOrder ?? 0) > 0 && listensFor(control, "pbm_bnclicked") ? "button" : undefined;
}

export class StaticText extends StaticTextBase {
  static {
    watch(this, "text", announce);
  }

  override [userInput](): InputBehavior & Aiming {
    return clickable(this);
  }

  override [viewContent](): Content<TextView> {
    const { width, height } = boxOf(this);
    const [text, font] = [this.text ?? "", controlFont(this)];
    const wraps = height >= 1.8 * font.lineHeight;
    return {
      kind: "text",
      text: shownText(text, font),
      font: wraps ? font : fittedFont(this, text.trimEnd(), width - (this.border ? 4 : 0)),
      alignment: alignmentView(this.alignment),
      wraps,
      borderColor: this.borderColor ? colorView(this.borderColor) : undefined,
      role: roleOf(this),
      ...(!this.enabled && this.disabledLook && { textColor: cssColor("disabled-text") }),
    };
  }
}

export class Picture extends PictureBase {
  static {
    watch(this, "pictureName", (control) => control.#show(undefined), { always: true });
    watch(this, "originalSize", (control) => control.#fit());
  }

  /** What SetPicture gave it. */
  #given: Image | undefined;

  override [userInput](): InputBehavior & Aiming {
    return clickable(this);
  }

  [afterConstructor](): void {
    this.#fit();
  }

  override [viewContent](context: ViewContext): Content<PictureControlView> {
    const mask = this.map3DColors ? "#c0c0c0" : undefined;
    const given = this.#given && { url: context.url(this.#given) };
    return {
      kind: "picture",
      picture: given ?? context.picture(this.pictureName, { mask }),
      inverted: flag(this.invert),
      role: roleOf(this),
    };
  }

  /** Shows the picture at a place on its window, hidden or not, until it is drawn at another. */
  override draw(x: Long | null, y: Long | null): Integer | null {
    if (x === null || y === null) return null;
    drawAt(this, boxOf({ x, y, width: this.width, height: this.height }));
    noteProgress();
    return 1;
  }

  override setPicture(image: PbBlob | null): Integer | null {
    if (image === null) return null;
    if (image.length === 0) return -1;
    if (currentHost().display) this.#show(pictureOfBytes(image.toBytes(), this.className()));
    return 1;
  }

  #show(image: Image | undefined): void {
    this.#given = image;
    this.#fit();
  }

  #fit(): void {
    if (!this.originalSize || !isPlaced(this) || !currentHost().display) return;
    const name = this.pictureName ?? "";
    const image = this.#given ?? (name.endsWith("!") ? undefined : loadPicture(name));
    if (image) this.resize(unitsAcross(image.width), unitsDown(image.height));
  }
}

export class Animation extends AnimationBase {
  #playing = false;

  override [userInput](): InputBehavior & Aiming {
    return clickable(this);
  }

  /** A browser plays a GIF, and no AVI. */
  override [viewContent](context: ViewContext): Content<PictureControlView> {
    const plays = (this.#playing || this.autoPlay) && /\.gif$/i.test(this.animationName ?? "");
    return { kind: "picture", picture: context.picture(plays ? this.animationName : "Animation!") };
  }

  /** A clip that is not to repeat for ever is over at once. */
  override play(from: Long | null, to: Long | null, replay: Long | null): Integer | null {
    if (from === null || to === null || replay === null) return null;
    if (!this.animationName) return -1;
    this.#playing = true;
    fireEventId(this, "pbm_animatestart");
    return replay === -1 ? 1 : this.stop();
  }

  /** @stub */
  override seek(frame: Long | null): Integer | null {
    if (frame === null) return null;
    return this.animationName ? 1 : -1;
  }

  override stop(): Integer {
    if (!this.#playing) return -1;
    this.#playing = false;
    fireEventId(this, "pbm_animatestop");
    return 1;
  }
}

export class Line extends LineBase {
  /** Moves the line's beginning, and its end with it. */
  override move(x: Long | null, y: Long | null): Integer | null {
    if (x === null || y === null) return null;
    this.endX = x + (this.endX ?? 0) - (this.beginX ?? 0);
    this.endY = y + (this.endY ?? 0) - (this.beginY ?? 0);
    this.beginX = x;
    this.beginY = y;
    return 1;
  }

  override resize(width: Long | null, height: Long | null): Integer | null {
    if (width === null || height === null) return null;
    this.endX = (this.beginX ?? 0) + width;
    this.endY = (this.beginY ?? 0) + height;
    return 1;
  }
}
