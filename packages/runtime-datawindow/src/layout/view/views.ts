import { powerBuilderUnits, type Size } from "@pb2ts/runtime-graphics";
import type { Engine } from "../../engine/engine.js";
import { type Report, reportOf } from "../sequence/report.js";
import { RowView } from "./row-view.js";
import { SheetView } from "./sheet-view.js";
import { Sheets } from "./sheets.js";
import type { View } from "./view.js";

/** Whether a control shows sheets of paper, in place of rows that can be edited. */
export function showsSheets({ model }: Engine): boolean {
  return (
    model.datawindow.flag("print.preview") ||
    model.is("composite") ||
    model.is("label") ||
    model.is("richtext")
  );
}

/** Keeps a DataWindow's pages for as long as nothing has changed that could move their breaks. */
class Views {
  readonly #report: Report;
  #basis: readonly unknown[] = [];
  #sheets: Sheets | undefined;
  #view: { readonly size: Size | undefined; readonly value: View } | undefined;

  constructor(private readonly dw: Engine) {
    this.#report = reportOf(dw);
  }

  get view(): View {
    this.#refresh();
    const [size, known] = [this.#size(), this.#view];
    if (known && known.size?.width === size?.width && known.size?.height === size?.height)
      return known.value;

    const value =
      size && !showsSheets(this.dw)
        ? new RowView(this.#report, size)
        : new SheetView(this.#report, (this.#sheets ??= new Sheets(this.#report)), size);
    this.#view = { size, value };
    return value;
  }

  #size(): Size | undefined {
    const { owner } = this.dw;
    const height = owner.viewHeight?.();
    if (height === undefined) return undefined;
    return {
      width: Math.max(Math.round((owner.viewWidth?.() ?? 0) * powerBuilderUnits.x), 0),
      height: Math.max(Math.round(height * powerBuilderUnits.y), 0),
    };
  }

  #refresh(): void {
    const { design, sequence } = this.#report;
    // Where no band is measured, a change to an item moves nothing.
    const basis = [sequence, design.isMeasured && this.dw.contentRevision];
    if (basis.every((each, at) => each === this.#basis[at])) return;
    this.#basis = basis;
    this.#sheets = this.#view = undefined;
  }
}

/** A control's rows or its print preview. A DataStore, which has no screen, shows its paper. */
export const viewOf = (dw: Engine): View => dw.stateOf(Views).view;
