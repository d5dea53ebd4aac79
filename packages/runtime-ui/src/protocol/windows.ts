import type { Box, ColorView, PictureView, ViewId } from "./looks.js";

export interface WindowView {
  readonly kind: "window";
  readonly name: string;
  readonly title: string;
  readonly box: Box;
  readonly backColor: ColorView;
  readonly controls: readonly ViewId[];
}

export interface MenuView {
  readonly kind: "menu";
  readonly name: string;
  readonly text: string;
  readonly picture?: PictureView | undefined;
  readonly items: readonly ViewId[];
}
