// Repeats a dynamic crosstab's columns and controls for the values that the data has.
import {
  type ColumnDefinition,
  type ControlDefinition,
  quote,
} from "@pb2ts/parser/datawindow/definition";
import { Column } from "../model/column.js";
import type { Control } from "../model/control.js";
import type { Model } from "../model/model.js";
import { COPY, override, setHeading, startsWithin } from "../model/crosstab-design.js";

type Heading = readonly string[];

/** The space that the painter leaves between the columns of a grid. */
const GAP = 9;
const STRING_OR_NAME =
  /"(?:~.|[^"~])*"|'(?:~.|[^'~])*'|[\p{L}_][\p{L}\p{N}_$#%]*(?![\p{L}\p{N}_$#%]*\s*\()/gsu;
const SYMBOL = /@([\p{L}\p{N}_$#%]+)/gu;

export class CrosstabLayout {
  /** For each count of leading values, the number from 0 of the run that each heading is in. */
  readonly #runs: number[][];
  /** The controls of the detail band that repeat, with how many leading values they repeat for. */
  readonly #slots: Map<Control, number>;
  /** The same count for each control and column that repeats, by name. */
  readonly #depths = new Map<string, number>();
  readonly #taken: Set<string>;

  constructor(
    private readonly model: Model,
    /** The names of the crosstab's column expressions, in lower case. */
    private readonly levels: readonly string[],
    private readonly designed: readonly Column[],
    private readonly headings: readonly Heading[],
  ) {
    this.#runs = Array.from({ length: levels.length + 1 }, (_, depth) => {
      let run = 0;
      return headings.map((heading, at) => {
        const previous = headings[at - 1];
        // Two values may look alike as text, yet each has its own innermost column.
        const differs =
          depth === levels.length ||
          heading.slice(0, depth).some((text, level) => text !== previous?.[level]);
        return previous && differs ? ++run : run;
      });
    });
    const cells = designed.flatMap((column) => model.controlOf(column) ?? []);
    const totals = model.controls.filter(
      (control) =>
        control.kind === "compute" &&
        control.flag("crosstab.repeat") &&
        control.text("band") === "detail",
    );
    this.#slots = new Map(
      [
        ...cells.map((control) => [control, levels.length] as const),
        ...totals.map(
          (control) =>
            [control, this.#depthNamedIn(control.text("expression")) || levels.length] as const,
        ),
      ].toSorted(([a], [b]) => a.number("x") - b.number("x")),
    );
    this.#taken = new Set([...model.controls, ...model.columns].map(({ name }) => name));
    for (const { name } of designed) this.#depths.set(name, levels.length);
  }

  /** Adds the copies. The result has the value columns under each heading. */
  generate(): Column[][] {
    const { model, headings } = this;
    const columns = headings.map((heading, at) =>
      this.designed.map((design) => {
        const column = at === 0 ? design : this.#copyColumn(design, at);
        setHeading(column, heading);
        return column;
      }),
    );
    const onBands = model.controls.filter((control) => !control.text("band").endsWith("ground"));
    const slotOf = new Map(
      onBands.map((control) => [
        control,
        [...this.#slots.keys()].findLast((slot) => startsWithin(control, slot)),
      ]),
    );
    for (const [control, slot] of slotOf) {
      const depth = slot && this.#depthOf(control, slot);
      if (depth !== undefined) this.#depths.set(control.name, depth);
    }
    const { places, growth, end } = this.#places();
    // Copies come first, while the designed controls are still as designed.
    const changes = [...slotOf].map(([control, slot]) => {
      const depth = this.#depths.get(control.name);
      if (!slot || depth === undefined) {
        return () =>
          control.number("x") + GAP >= end && override(control, "x", control.number("x") + growth);
      }
      const offset = control.number("x") - slot.number("x");
      const place = (target: Control, at: number) => {
        this.#fill(target, at);
        override(
          target,
          "x",
          (places.get(slot)?.[this.#runs[this.#slots.get(slot) ?? 0]?.[at] ?? 0] ?? 0) + offset,
        );
      };
      for (let at = 1; at < headings.length; at++) {
        if (this.#runs[depth]?.[at] === this.#runs[depth]?.[at - 1]) continue;
        const copy = model.newControl({
          ...(control.attributes as ControlDefinition),
          name: this.#nameUnder(control.name, at),
          [COPY]: true,
        });
        const shown =
          control.kind === "column" &&
          columns[at]?.[this.designed.findIndex(({ index }) => index + 1 === control.number("id"))];
        if (shown) copy.set("id", shown.index + 1);
        place(copy, at);
        model.controls.push(copy);
      }
      return () => place(control, 0);
    });
    for (const change of changes) change();
    model.redefined();
    return columns;
  }

  #copyColumn(design: Column, at: number): Column {
    const { columns } = this.model;
    const name = this.#nameUnder(design.name, at);
    const column = new Column(
      { ...(design.part.attributes as ColumnDefinition), name, dbname: name, [COPY]: true },
      columns.length,
      this.model,
    );
    columns.push(column);
    return column;
  }

  /** The innermost level that a text names as `@level`, from 1; 0 when it names none. */
  #depthNamedIn(text: string): number {
    return Math.max(
      0,
      ...Array.from(
        text.matchAll(SYMBOL),
        ([, name = ""]) => this.levels.indexOf(name.toLowerCase()) + 1,
      ),
    );
  }

  /** A heading repeats for the level that it names, and the first header band not at all. */
  #depthOf(control: Control, slot: Control): number | undefined {
    const named = control.kind === "text" ? this.#depthNamedIn(control.text("text")) : 0;
    return named || (control.text("band") === "header[1]" ? undefined : this.#slots.get(slot));
  }

  /** `name`, then `name_1` and so on. Any other name stays as it is. */
  #nameUnder(name: string, at: number): string {
    const run = this.#runs[this.#depths.get(name.toLowerCase()) ?? 0]?.[at] ?? 0;
    if (run === 0) return name;
    let numbered = `${name}_${run}`;
    while (this.#taken.has(numbered.toLowerCase())) numbered += "_";
    return numbered;
  }

  /** Each slot's x in each of its runs. A subtotal follows the last column of its run. */
  #places() {
    const slots = [...this.#slots];
    const start = slots[0]?.[0].number("x") ?? 0;
    const end = Math.max(
      start,
      ...slots.map(([slot]) => slot.number("x") + slot.number("width") + GAP),
    );
    const places = new Map(slots.map(([slot]) => [slot, [] as number[]]));
    let x = start;
    for (const at of this.headings.keys()) {
      for (const [slot, depth] of slots) {
        if (this.#runs[depth]?.[at] === this.#runs[depth]?.[at + 1]) continue;
        places.get(slot)?.push(x);
        x += slot.number("width") + GAP;
      }
    }
    return { places, growth: x - end, end };
  }

  /** Puts a heading's values for the symbols, and its own columns for the designed ones. */
  #fill(control: Control, at: number): void {
    const valueOf = (symbol: string, name: string) =>
      this.headings[at]?.[this.levels.indexOf(name.toLowerCase())] ?? symbol;
    const rewrite = (expression: string) =>
      expression.replace(STRING_OR_NAME, (token) =>
        /^["']/.test(token)
          ? token.replace(SYMBOL, (symbol, name: string) =>
              quote(valueOf(symbol, name)).slice(1, -1).replaceAll("'", "~'"),
            )
          : this.#nameUnder(token, at),
      );
    for (const [property, value] of Object.entries(control.attributes)) {
      if (typeof value !== "string" || property.startsWith("crosstab.")) continue;
      const tab =
        property === "expression" ? -1 : value.includes("\t") ? value.indexOf("\t") : value.length;
      const plain = value.slice(0, tab + 1);
      // A tab in the data would start an expression.
      const shown =
        property === "text"
          ? plain.replace(SYMBOL, (symbol, name: string) =>
              valueOf(symbol, name).replaceAll("\t", " "),
            )
          : plain;
      override(control, property, shown + rewrite(value.slice(tab + 1)));
    }
  }
}
