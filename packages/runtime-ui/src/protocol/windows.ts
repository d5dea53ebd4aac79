import type { Size } from "@pb2ts/runtime-graphics/drawing";
import type { Box, ColorView, PictureView, ViewId } from "./looks.js";

export type Side = "top" | "bottom" | "left" | "right";

export interface MenuItemView {
  readonly id: ViewId;
  readonly name: string;
  /** `&` marks the mnemonic. A separator is `-`. */
  readonly text: string;
  readonly shortcut?: string | undefined;
  readonly picture?: PictureView | undefined;
  readonly checked?: boolean | undefined;
  readonly disabled?: boolean | undefined;
  readonly bold?: boolean | undefined;
  readonly submenu?: boolean | undefined;
}

export interface OpenMenuView {
  /** The item that it belongs to. */
  readonly owner: ViewId;
  readonly label: string;
  readonly items: readonly MenuItemView[];
  readonly highlighted?: ViewId | undefined;
  /** Where a pop-up menu is, on the page. */
  readonly at?: { readonly x: number; readonly y: number } | undefined;
}

export interface ToolView {
  /** That of its menu item. */
  readonly id: ViewId;
  readonly name: string;
  readonly text: string;
  readonly tip: string;
  readonly picture?: PictureView | undefined;
  readonly down?: boolean | undefined;
  readonly disabled?: boolean | undefined;
  /** A gap comes before it. */
  readonly spaced?: boolean | undefined;
  /** The menu that an arrow beside it opens. */
  readonly cascade?: ViewId | undefined;
}

export interface ToolbarView {
  readonly side: Side;
  readonly box: Box;
  readonly showsText: boolean;
  readonly tools: readonly ToolView[];
}

/** The tabs of some of a frame's sheets. */
export interface SheetTabsView {
  readonly box: Box;
  readonly tabs: readonly { readonly id: ViewId; readonly title: string }[];
  readonly selected?: ViewId | undefined;
}

/** Its boxes are from its own corner. */
export interface WindowView {
  readonly kind: "window";
  readonly name: string;
  readonly title: string;
  readonly icon?: PictureView | undefined;
  readonly box: Box;
  /** It lies free, or it fills the page, its frame or a pane of its frame. */
  readonly placement: "floating" | "filling" | "minimized";
  readonly maximized?: boolean | undefined;
  readonly modal?: boolean | undefined;
  readonly active?: boolean | undefined;
  /** It is disabled, or a response window is in the way. */
  readonly blocked?: boolean | undefined;
  readonly border: number;
  readonly titleHeight: number;
  readonly buttons: readonly ("minimize" | "maximize" | "restore" | "close")[];
  /** The edges that can be dragged. */
  readonly edges: readonly Side[];
  readonly menuBar?: { readonly box: Box; readonly items: readonly MenuItemView[] } | undefined;
  readonly toolbars: readonly ToolbarView[];
  readonly status?: { readonly box: Box; readonly text: string } | undefined;
  /** Where the controls are. */
  readonly workspace: Box;
  /** How much of them can be scrolled into view. */
  readonly extent: Size;
  readonly backColor: ColorView;
  readonly opacity?: number | undefined;
  readonly pointer?: string | undefined;
  readonly rightToLeft?: boolean | undefined;
  readonly tracksMouse?: boolean | undefined;
  readonly controls: readonly ViewId[];
  /** Child windows, from back to front. */
  readonly children: readonly ViewId[];
  /** The area of a frame's sheets, in its workspace. The sheets are from back to front. */
  readonly client?:
    | {
        readonly box: Box;
        readonly backColor: ColorView;
        readonly sheets: readonly ViewId[];
        readonly tabs: readonly SheetTabsView[];
      }
    | undefined;
}
