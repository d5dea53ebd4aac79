import type { FieldView, PictureView, ViewId } from "./looks.js";

/** A scroll bar or a track bar. Its parts are `less`, `more` and `thumb`. */
export interface SliderView {
  readonly kind: "slider";
  readonly track?: boolean | undefined;
  readonly vertical?: boolean | undefined;
  readonly min: number;
  readonly max: number;
  readonly position: number;
  /** In pixels: from each end to where the thumb's middle stops, and the thumb's length. */
  readonly inset: number;
  readonly thumb: number;
  /** The positions between tick marks. */
  readonly ticks?: number | undefined;
  readonly selection?: readonly [start: number, end: number] | undefined;
}

export interface DayView {
  /** As yyyy-mm-dd, which is also its part. */
  readonly date: string;
  /** It belongs to another month. */
  readonly outside?: boolean | undefined;
  readonly selected?: boolean | undefined;
  readonly today?: boolean | undefined;
  readonly bold?: boolean | undefined;
  readonly disabled?: boolean | undefined;
}

/** Its other parts are `previous` and `next`. */
export interface MonthView {
  readonly title: string;
  readonly weekdays: readonly string[];
  readonly weeks: readonly {
    readonly number?: number | undefined;
    readonly days: readonly DayView[];
  }[];
  /** The day that the keys act on. */
  readonly cursor: string;
  readonly today?: { readonly date: string; readonly text: string } | undefined;
}

export interface CalendarView {
  readonly kind: "calendar";
  readonly month: MonthView;
}

/** A DatePicker, or an edit mask with a calendar. Its parts are `arrow`, or `up` and `down`. */
export interface DateFieldView {
  readonly kind: "datefield";
  readonly field: FieldView;
  readonly spins?: boolean | undefined;
  /** While it has dropped down. */
  readonly month?: MonthView | undefined;
}

/** Its part is its handle. That of its arrow is `<handle> menu`. */
export interface RibbonItemView {
  readonly handle: number;
  readonly kind: "large" | "small" | "check" | "combo" | "group";
  readonly text: string;
  /** What a combo box has selected. */
  readonly value?: string | undefined;
  readonly tag?: string | undefined;
  readonly tip?: string | undefined;
  readonly picture?: PictureView | undefined;
  readonly checked?: boolean | undefined;
  readonly disabled?: boolean | undefined;
  /** The menu that drops from it. */
  readonly menu?: ViewId | undefined;
  /** A click on its face is a command, and only its arrow drops the menu. */
  readonly split?: boolean | undefined;
  readonly items?: readonly RibbonItemView[] | undefined;
}

export interface RibbonView {
  readonly kind: "ribbon";
  readonly application?: RibbonItemView | undefined;
  /** The selected one is checked. */
  readonly categories: readonly RibbonItemView[];
  readonly buttons: readonly RibbonItemView[];
  /** Those of the selected category. */
  readonly panels: readonly RibbonItemView[];
  /** The handle of the item that the keys act on. */
  readonly cursor?: number | undefined;
}

/**
 * Its commands are `loaded` (visit, title), `result` (number, JSON, error), `call` (event, argument)
 * and `message` (text, whether it is JSON).
 */
export interface BrowserView {
  readonly kind: "browser";
  readonly url?: string | undefined;
  /** The document is the program's own, and has the script bridge. */
  readonly own?: boolean | undefined;
  /** Counts the navigations. */
  readonly visit: number;
  readonly zoom: number;
  readonly popups?: boolean | undefined;
  /** For the document, until it has answered. */
  readonly requests: readonly {
    readonly number: number;
    readonly kind: "evaluate" | "string" | "json";
    readonly text: string;
  }[];
}
