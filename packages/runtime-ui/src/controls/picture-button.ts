import { PictureButtonBase } from "../generated/PictureButton.base.js";
import { alignmentView } from "../objects/looks.js";
import { viewContent, type Content, type ViewContext } from "../objects/view-content.js";
import type { ButtonView } from "../protocol/index.js";

const verticals = {
  "top!": "top",
  "bottom!": "bottom",
  "vcenter!": "center",
  "multiline!": "top",
} as const;

export class PictureButton extends PictureButtonBase {
  override [viewContent](context: ViewContext): Content<ButtonView> {
    const name = (!this.enabled && this.disabledName) || this.pictureName;
    const picture = context.picture(name, { mask: this.map3DColors ? "#c0c0c0" : undefined });
    // A system colour leaves the face to the theme.
    const plain = (this.backColor ?? 0) >= 2 ** 24;
    return {
      ...super[viewContent](context),
      picture,
      alignment: alignmentView(this.hTextAlign),
      vertical: picture ? verticals[this.vTextAlign ?? "bottom!"] : "center",
      ...(plain && { backColor: undefined }),
    };
  }
}
