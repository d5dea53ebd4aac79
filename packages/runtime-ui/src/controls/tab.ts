import {
  assign,
  childrenOf,
  destroy,
  fireEventId,
  isValid,
  releaseResources,
  type Any,
  type Integer,
  type Long,
  type Maybe,
  type PbArray,
  type Ref,
  type PbClass,
} from "@pb2ts/runtime-core";
import { TabBase } from "../generated/Tab.base.js";
import {
  afterConstructor,
  buildContents,
  controlArrayOf,
  isPlaced,
  liveIn,
  placeAlone,
  placeContents,
} from "../objects/containers.js";
import { afterResize } from "../objects/drag-object.js";
import { classToOpen, storeParameter } from "../objects/instantiation.js";
import {
  ImpossibleInputError,
  userInput,
  type Aiming,
  type InputBehavior,
} from "../objects/user-input.js";
import { UserObject } from "../objects/user-object.js";
import { viewContent, type Content, type ViewContext } from "../objects/view-content.js";
import { setQuietly, watch } from "../objects/watched-properties.js";
import type { TabView } from "../protocol/index.js";
import { shownControls } from "../windows/tab-order.js";
import type { Insets } from "../windows/trim.js";
import { fitPage, pageAfterKey, pageInsetsOf, tabView } from "./tab-strip.js";

type PageVariable = Ref<Maybe<UserObject>>;
/** A page's number, its name, or the page itself. */
type PageIdentifier = Long | string | UserObject;
/** A class name may come before the position. */
type Where = (string | Long | null)[];

export class Tab extends TabBase {
  static {
    watch(this, "selectedTab", (tab, previous) => {
      if (!isPlaced(tab)) return;
      const wanted = tab.selectedTab;
      setQuietly(tab, "selectedTab", previous);
      tab.selectTab(wanted);
    });
  }

  #announced = false;
  #insets: Insets | undefined;

  get #pageInsets(): Insets {
    return (this.#insets ??= pageInsetsOf(this));
  }

  override get control(): PbArray<Maybe<UserObject>> {
    return controlArrayOf(this, UserObject);
  }

  [buildContents](): void {
    if (this.width) this[afterResize]();
    for (const [index, page] of liveIn(this.control).entries()) {
      // Unlike any other container, a page is constructed before its controls.
      placeAlone(page);
      if (index + 1 === this.selectedTab || !this.createOnDemand) page.createPage();
    }
    placeContents(this);
  }

  /** The painted selection is announced like any other, with -1 as the old index. */
  [afterConstructor](): void {
    const painted = this.selectedTab ?? 0;
    if (!this.#announced && this.#pageAt(painted)) this.#select(-1, painted);
  }

  /** Pages that a script opened go with the Tab. */
  [releaseResources](): void {
    for (const page of liveIn(this.control)) destroy(page);
  }

  [shownControls](): readonly UserObject[] {
    const page = this.#pageAt(this.selectedTab ?? 0);
    return page ? [page] : [];
  }

  override [userInput](): InputBehavior & Aiming<[page: PageIdentifier]> {
    const usable = (index: number) => this.#pageAt(index)?.visible && this.#pageAt(index)?.enabled;
    return {
      keyEventId: "pbm_tcnkeydown",
      currentPart: () => String(this.selectedTab),
      aim: (identifier) => {
        const index = this.#indexOf(identifier);
        if (usable(index)) return String(index);
        throw new ImpossibleInputError(`${this.className()} has no such tab that can be clicked.`);
      },
      mouse: ({ action, button, part, clicked }) => {
        const index = Number(part);
        if (!usable(index)) return;
        const prefix = button === "right" ? "pbm_tcnr" : "pbm_tcn";
        if (action === "double") fireEventId(this, `${prefix}doubleclicked`, index);
        else if (action === "down" && button === "left") this.selectTab(index);
        else if (clicked || (action === "down" && button === "right"))
          fireEventId(this, `${prefix}clicked`, index);
      },
      press: (key) => {
        const index = pageAfterKey(this, key);
        if (index) this.selectTab(index);
        return index !== undefined;
      },
    };
  }

  override [viewContent](context: ViewContext): Content<TabView> {
    return tabView(this, this.#pageInsets, context);
  }

  override [afterResize](): void {
    for (const page of liveIn(this.control)) fitPage(this, page, this.#pageInsets);
  }

  /** Selects a page, unless SelectionChanging returns 1. */
  override selectTab(identifier: Maybe<PageIdentifier>): Integer | null {
    if (identifier === null) return null;
    const index = this.#indexOf(identifier);
    if (!this.#pageAt(index)) return -1;
    if (index === this.selectedTab) return 1;
    return this.#select(this.selectedTab || -1, index) ? 1 : -1;
  }

  /**
   * Adds a page before the given position, or at the end for 0. It does not become selected, and
   * its controls are constructed when it is, or when a script uses one.
   */
  override openTab(
    variable: PageVariable,
    declared: PbClass<UserObject>,
    ...where: Where
  ): Integer | null {
    if (where.includes(null)) return null;
    const type = classToOpen(
      declared,
      where.find((each) => typeof each === "string"),
    );
    const page = new type();
    page.parent = this;
    if (this.width) fitPage(this, page, this.#pageInsets);
    this.#rearrange((pages) => pages.splice(insertionIndex(Number(where.at(-1)), pages), 0, page));
    variable.value = page;
    placeAlone(page);
    if (!this.createOnDemand) createOnFirstUse(page);
    return 1;
  }

  override openTabWithParm(
    variable: PageVariable,
    declared: PbClass<UserObject>,
    parameter: Any,
    ...where: Where
  ): Integer | null {
    return storeParameter(parameter) ? this.openTab(variable, declared, ...where) : null;
  }

  override closeTab(page: Maybe<UserObject>): Integer | null {
    if (page === null) return null;
    const index = this.#indexOf(page);
    if (!isValid(page) || index === 0) return -1;
    const wasSelected = index === this.selectedTab;
    this.#rearrange((pages) => pages.splice(index - 1, 1));
    destroy(page);
    if (wasSelected && this.control.length > 0)
      this.selectTab(Math.min(index, this.control.length));
    return 1;
  }

  /** Moves a page to before `destination`, or to the end for 0. */
  override moveTab(source: Long | null, destination: Long | null): Integer | null {
    if (source === null || destination === null) return null;
    const page = this.#pageAt(source);
    if (!page || destination < 0) return -1;
    this.#rearrange((pages) => {
      const to = insertionIndex(destination, pages);
      pages.splice(to, 0, page);
      pages.splice(source > to ? source : source - 1, 1);
    });
    return 1;
  }

  override tabTriggerEvent(
    event: string | null,
    word?: Long | null,
    long?: Long | string | null,
  ): Integer | null {
    if (event === null) return null;
    const results = liveIn(this.control).map((page) => page.triggerEvent(event, word, long));
    return results.every((result) => result === 1) ? 1 : -1;
  }

  override tabPostEvent(
    event: string | null,
    word?: Long | null,
    long?: Long | string | null,
  ): Integer | null {
    if (event === null) return null;
    const results = liveIn(this.control).map((page) => page.postEvent(event, word, long));
    return results.every(Boolean) ? 1 : -1;
  }

  #select(previous: number, index: number): boolean {
    this.#announced = true;
    if (fireEventId(this, "pbm_tcnselchanging", previous, index) === 1) return false;
    setQuietly(this, "selectedTab", index);
    this.#pageAt(index)?.createPage();
    fireEventId(this, "pbm_tcnselchanged", previous, index);
    return true;
  }

  /** Changes the order of the pages, and keeps the selected one selected. */
  #rearrange(change: (pages: UserObject[]) => void): void {
    const selected = this.#pageAt(this.selectedTab ?? 0);
    const pages = liveIn(this.control);
    change(pages);
    assign(this.control, pages);
    setQuietly(this, "selectedTab", this.#indexOf(selected));
  }

  #pageAt(index: number): UserObject | undefined {
    return liveIn(this.control)[index - 1];
  }

  #indexOf(identifier: PageIdentifier | undefined): number {
    if (typeof identifier === "number") return identifier;
    const name = typeof identifier === "string" ? identifier.toLowerCase() : undefined;
    return (
      liveIn(this.control).findIndex((page) => page === identifier || page.className() === name) + 1
    );
  }
}

/** Makes reading any of a page's controls construct them all first. */
function createOnFirstUse(page: UserObject): void {
  const controls = new Set<unknown>(childrenOf(page));
  for (const [key, value] of Object.entries(page)) {
    if (!controls.has(value)) continue;
    const settle = (held: unknown) => {
      Object.defineProperty(page, key, { value: held, writable: true });
      page.createPage();
      return held;
    };
    Object.defineProperty(page, key, { get: () => settle(value), set: settle });
  }
}

function insertionIndex(position: number, pages: readonly UserObject[]): number {
  return position < 1 || position > pages.length ? pages.length : position - 1;
}
