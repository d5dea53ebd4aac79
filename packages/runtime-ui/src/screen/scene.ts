import { HaltSignal, type PowerObject } from "@pb2ts/runtime-core";
import { loadPicture, warnOnce, type Picture, type PictureOptions } from "@pb2ts/runtime-graphics";
import { ApplicationTerminated } from "../application/system-errors.js";
import { scriptPointer } from "../desktop/screen.js";
import { trackedMenus } from "../menus/menu-tracking.js";
import { isPlaced } from "../objects/containers.js";
import { draggedObject } from "../objects/dragging.js";
import { hiddenState } from "../objects/hidden-state.js";
import { backToFront, drawnBoxOf } from "../objects/layers.js";
import { cursorOf, type Bounded } from "../objects/looks.js";
import { isRedrawOff } from "../objects/redrawing.js";
import { flag, viewContent, type Content, type ViewContext } from "../objects/view-content.js";
import { viewIdOf } from "../objects/view-ids.js";
import type { WindowObject } from "../objects/window-object.js";
import type { ControlContent, PictureView, ScreenView, View, ViewId } from "../protocol/index.js";
import { getFocus } from "../windows/focus.js";
import {
  confinerOf,
  modalOver,
  openWindows,
  stateOf,
  topLevelOf,
} from "../windows/window-state.js";
import type { Window } from "../windows/window.js";
import { frameOfControl } from "./control-frame.js";
import { openMenuViews } from "./menu-views.js";
import { isShown, windowView } from "./window-view.js";

/** Controls are read out from the top left, by where they first were. */
const readingRankOf = hiddenState((control: WindowObject & Bounded) => ({
  rank: Math.round((control.y ?? 0) / 40) * 100_000 + (control.x ?? 0),
}));

/** The screen at one moment: the view of all that shows, and the object behind each ID. */
export class Scene implements ViewContext {
  readonly screen: ScreenView;
  readonly #views: Record<ViewId, View> = {};
  readonly #objects = new Map<ViewId, PowerObject>();
  /** The IDs that each view mentions, at any depth, are a run of `#order`. */
  readonly #order: ViewId[] = [];
  readonly #runs = new Map<ViewId, [start: number, end: number]>();
  readonly #pictures = new Map<string, PictureView | undefined>();
  #previous: Scene | undefined;

  constructor(
    previous: Scene | undefined,
    readonly url: (picture: Picture) => string,
    readonly publish: (bytes: Uint8Array, mediaType: string) => string,
  ) {
    this.#previous = previous;
    const windows = this.windows(backToFrontOnScreen());
    const [menus, focus, dragged] = [trackedMenus(), getFocus(), draggedObject()];
    const onBar = menus?.bar ? menus.path[0] : undefined;
    this.screen = {
      views: this.#views,
      windows,
      focus: focus ? viewIdOf(focus) : undefined,
      menuBarItem: onBar && viewIdOf(onBar),
      menus: menus && openMenuViews(menus, this),
      pointer: dragged ? "grabbing" : cursorOf(scriptPointer(), this),
      dragging: flag(dragged),
    };
    this.#previous = undefined;
  }

  /** Input can name only what this scene shows. */
  objectOf(id: ViewId): PowerObject | undefined {
    return this.#objects.get(id);
  }

  idOf(object: PowerObject): ViewId {
    const id = viewIdOf(object);
    this.#objects.set(id, object);
    this.#order.push(id);
    return id;
  }

  picture(name: string | null | undefined, options: PictureOptions = {}): PictureView | undefined {
    if (!name) return undefined;
    if (name.endsWith("!")) return { stock: name.toLowerCase() };
    // Rows repeat their pictures, and each look-up asks the file system.
    const key = [name, options.mask, options.iconSize].join();
    if (!this.#pictures.has(key)) {
      const picture = loadPicture(name, options);
      this.#pictures.set(key, picture && { url: this.url(picture) });
    }
    return this.#pictures.get(key);
  }

  windows(windows: readonly Window[]): ViewId[] {
    return windows
      .filter(isShown)
      .map((window) => this.#add(window, () => windowView(window, this)));
  }

  controls(controls: readonly WindowObject[]): ViewId[] {
    return backToFront(controls)
      .map((control, layer) => ({ control, layer, ...readingRankOf(control) }))
      .filter(({ control }) => (control.visible || drawnBoxOf(control)) && isPlaced(control))
      .sort((a, b) => a.rank - b.rank)
      .map(({ control, layer }) =>
        this.#add(control, () => ({
          ...frameOfControl(control, layer, this),
          ...this.#contentOf(control),
        })),
      );
  }

  /** A control that cannot be drawn must not cost the user what they have typed in the others. */
  #contentOf(control: WindowObject): Content<ControlContent> {
    try {
      return control[viewContent](this);
    } catch (error) {
      if (error instanceof HaltSignal || error instanceof ApplicationTerminated) throw error;
      const text = `${control.className()} cannot be drawn`;
      warnOnce(`${text}: ${error instanceof Error ? error.message : String(error)}`);
      return { kind: "box", text };
    }
  }

  #add(object: PowerObject, describe: () => View): ViewId {
    const start = this.#order.length;
    const id = this.idOf(object);
    if (!isRedrawOff(object) || !this.#keep(id)) this.#views[id] = describe();
    this.#runs.set(id, [start, this.#order.length]);
    return id;
  }

  /** Takes a view and all that it holds from the previous scene, if that has it. */
  #keep(id: ViewId): boolean {
    const previous = this.#previous;
    const run = previous && previous.#runs.get(id);
    if (!run) return false;
    const offset = this.#order.length - 1 - run[0];
    for (const each of previous.#order.slice(...run)) {
      const [object, view] = [previous.#objects.get(each), previous.#views[each]];
      const inner = previous.#runs.get(each);
      if (object && each !== id) this.idOf(object);
      if (view) this.#views[each] = view;
      if (inner) this.#runs.set(each, [inner[0] + offset, inner[1] + offset]);
    }
    return true;
  }
}

/** A window lies over the one that owns it, and over those that it keeps the user from. */
function backToFrontOnScreen(): Window[] {
  const stack = openWindows()
    .filter((window) => !confinerOf(window))
    .reverse();
  const ownerOf = (window: Window) => {
    const parent = stateOf(window)?.parent;
    return stack.find((other) => parent && other === topLevelOf(parent));
  };
  const withOwned = (window: Window): Window[] => [
    window,
    ...stack.filter((other) => ownerOf(other) === window).flatMap(withOwned),
  ];
  const height = (window: Window) => (modalOver(window) ? 0 : stateOf(window)?.topmost ? 2 : 1);
  const ordered = stack.filter((window) => !ownerOf(window)).flatMap(withOwned);
  // With no task bar to bring them back, windows do not sink behind the one that is the page.
  const page = ordered.findLast((window) => stateOf(window)?.fills === "page" && isShown(window));
  const depth = (window: Window) =>
    stateOf(window)?.fills !== "page" ? 2 : window === page ? 1 : 0;
  return ordered.sort((a, b) => height(a) - height(b) || depth(a) - depth(b));
}
