import type { Font, SvgElement } from "@pb2ts/runtime-graphics/drawing";
import type { ListItemView } from "./controls.js";
import type { Part } from "./input.js";
import type { AlignmentView, Box, ColorView, FieldView, PictureView, RowsView } from "./looks.js";

/** How a cell is painted. Many cells share one. */
export interface CellLook {
  readonly font?: Font | undefined;
  readonly color?: ColorView | undefined;
  /** A CSS background. */
  readonly background?: string | undefined;
  readonly align?: AlignmentView | undefined;
  readonly border?: "shadow" | "box" | "underline" | "lowered" | "raised" | undefined;
}

/** A check box or a radio button. Its part is the cell's, then `/` and its index. */
export interface MarkView {
  readonly label: string;
  readonly checked: boolean | "mixed";
  /** In its cell. */
  readonly box: Box;
}

/** A control in a band. Its part is the band's key, then `/` and its name. */
export interface CellView {
  readonly name: string;
  readonly kind:
    "text" | "field" | "list" | "checkbox" | "radio" | "button" | "groupbox" | "drawing";
  /** In its band. */
  readonly box: Box;
  /** Only where it is not the band's, as in the N-up style. It then starts the part too. */
  readonly row?: number | undefined;
  /** A key of `looks`. */
  readonly look?: string | undefined;
  /** Its lines are broken already. */
  readonly text?: string | undefined;
  /** A key of `drawings`, in the coordinates of the band. */
  readonly drawing?: string | undefined;
  readonly marks?: readonly MarkView[] | undefined;
  readonly marksLast?: boolean | undefined;
  readonly picture?: PictureView | undefined;
  /** The number of a button's Action, where it shows that action's own picture. */
  readonly action?: number | undefined;
  /** The user can change it, or press it. */
  readonly enabled?: boolean | undefined;
  /** A list's arrow shows even without the focus. */
  readonly arrow?: boolean | undefined;
  readonly tooltip?: string | undefined;
  readonly pointer?: string | undefined;
}

/** Its key, which is its part too, is its row, then `/` and its name. */
export interface BandView {
  /** As the Band property has it, or `paper`. */
  readonly band: string;
  readonly row: number;
  readonly box: Box;
  /** A key of `drawings`: its colour, grid lines and tree lines. */
  readonly drawing?: string | undefined;
  readonly cells: readonly CellView[];
  readonly selected?: boolean | undefined;
  /** A tree node's button. Its part is the band's key and `//node`. */
  readonly node?:
    { readonly level: number; readonly expanded: boolean; readonly box: Box } | undefined;
}

/** The bands that are in view. Their lengths are to be multiplied by `scale`. */
export interface BandsView {
  readonly scale: number;
  readonly background: string;
  /** The keys of `bands`, from back to front. */
  readonly order: readonly string[];
  readonly bands: Readonly<Record<string, BandView>>;
  readonly looks: Readonly<Record<string, CellLook>>;
  readonly drawings: Readonly<Record<string, readonly SvgElement[]>>;
}

/** In pixels. */
export interface ScrollView {
  readonly position: number;
  readonly maximum: number;
  /** Whether it has a scroll bar. */
  readonly bar: boolean;
}

/** The first argument of the command `scroll`. The second is a position, a count, or 1 or -1. */
export type ScrollKind = "to" | "lines" | "page" | "across";

/** An open list. Each entry's part is its number, from 1. Its `scroll` has a third argument, true. */
export type ColumnListView =
  | { readonly kind: "items"; readonly items: RowsView<ListItemView>; readonly height: number }
  | {
      readonly kind: "rows";
      readonly rows: BandsView;
      readonly width: number;
      readonly height: number;

      readonly down: ScrollView;
      readonly across: ScrollView;
    };

/** The cell that the keys act on. */
export interface CurrentCellView {
  readonly part: Part;
  /** Absent where nothing is typed. */
  readonly field?: FieldView | undefined;
  readonly wraps?: boolean | undefined;
  /** Its arrows are the parts that end in `/up` and `/down`. A list's ends in `/arrow`. */
  readonly spins?: boolean | undefined;
  /** The date that a calendar starts at, as yyyy-mm-dd or empty. The command `date` picks one. */
  readonly calendar?: string | undefined;
  readonly required?: boolean | undefined;
  readonly list?: ColumnListView | undefined;
}

export interface DataWindowView {
  readonly kind: "datawindow";
  readonly role: "grid" | "treegrid" | "group" | "document";
  readonly title?: string | undefined;
  readonly rowCount: number;
  readonly currentRow: number;
  readonly rows: BandsView;
  /** The accessible names of the columns that are in view. */
  readonly labels: Readonly<Record<string, string>>;
  readonly current?: CurrentCellView | undefined;

  readonly down: ScrollView;

  readonly across: ScrollView;
  /** The commands are `size` with a name and a width, and `move` with a name and the one to follow it. */
  readonly grid?:
    | {
        readonly columns: readonly {
          readonly name: string;
          readonly x: number;
          readonly width: number;
        }[];
        readonly movable: boolean;
      }
    | undefined;
  /** What marks the current row. With no picture it is an outline or a pointer. */
  readonly indicator?:
    | {
        readonly outline: boolean;
        readonly x: number;
        readonly y: number;
        readonly picture?: PictureView | undefined;
      }
    | undefined;
  /** In milliseconds: how often to send `refresh`, for a field that shows the time. */
  readonly refreshEvery?: number | undefined;
}
