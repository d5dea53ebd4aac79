import type { ControlView, ViewId, WindowView } from "@pb2ts/runtime-ui/protocol";
import { signal } from "@preact/signals";
import { createContext, type FunctionComponent } from "preact";

export interface Placed {
  readonly id: ViewId;
  readonly view: ControlView;
}

/** Draws all that is inside a window's title bar, menus and toolbars. */
export type WindowRenderer = FunctionComponent<{
  readonly id: ViewId;
  readonly view: WindowView;
  /** The controls that show, by name. */
  readonly controls: Readonly<Record<string, Placed>>;
}>;

export type ControlRenderer = FunctionComponent<Placed>;

/** The renderers that an application brings, by the lower-case names that they were given for. */
export class Replacements {
  readonly windows = new Map<string, WindowRenderer>();
  readonly controls = new Map<string, ControlRenderer>();
  /** Nothing is drawn until they have loaded, so that no window changes its look in front of the user. */
  readonly ready = signal(true);

  /** For `w_order.cb_save`, then for `cb_save` in any window, then for every `kind:button`. */
  controlRenderer(window: string, { name, kind }: ControlView): ControlRenderer | undefined {
    const { controls } = this;
    return controls.get(`${window}.${name}`) ?? controls.get(name) ?? controls.get(`kind:${kind}`);
  }
}

export const ReplacementsContext = createContext(new Replacements());
export const WindowName = createContext("");
