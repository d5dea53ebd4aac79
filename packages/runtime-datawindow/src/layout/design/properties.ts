import { conditionOf } from "@pb2ts/parser/datawindow/definition";
import { type Color, colorOf, dataWindowUnits, powerBuilderUnits } from "@pb2ts/runtime-graphics";
import type { Engine } from "../../engine/engine.js";
import { compileText } from "../../expressions/evaluation.js";
import { type Formula, valueText } from "../../expressions/values.js";
import type { Part } from "../../model/part.js";
import { NO_ROW, type Row } from "../../rows/row.js";

/** The row that expressions are evaluated in. The index counts from 0, and is -1 for no row. */
export interface At {
  readonly row: Row;
  readonly index: number;
}

export function rowAt(dw: Engine, index: number): At {
  const row = index >= 0 ? dw.buffers.primary.at(index) : undefined;
  return row ? { row, index } : { row: NO_ROW, index: -1 };
}

/** Turns a DataWindow's units into pixels. */
export interface Ruler {
  across(length: number): number;
  down(length: number): number;
  /** The way back, for a height. */
  unitsDown(pixels: number): number;
}

/** In pixels, about 260 metres. A longer length would be a mistake that fills pages without end. */
const LONGEST = 1_000_000;

export function rulerOf({ model }: Engine): Ruler {
  const units = dataWindowUnits(model.datawindow.number("units"));
  // The painter made PowerBuilder units from whole pixels, and rounding gives those back.
  const exact = (pixels: number) =>
    Math.min(
      Math.max(units === powerBuilderUnits ? Math.round(pixels) : pixels, -LONGEST),
      LONGEST,
    );
  return {
    across: (length) => exact(length * units.x),
    down: (length) => exact(length * units.y),
    unitsDown: (pixels) => Math.round(pixels / units.y),
  };
}

interface Reading {
  readonly text: string;
  readonly number: number;
  readonly flag: boolean;
  color?: Color | undefined;
}

interface Property extends Reading {
  readonly formula: Formula | undefined;
}

function readingOf(text: string): Reading {
  const parsed = Number.parseFloat(text);
  const number = Number.isFinite(parsed) ? parsed : 0;
  return { text, number, flag: number !== 0 || /^\s*(?:yes|true)\s*$/i.test(text) };
}

/**
 * The properties of a control, a band or a section. Given a row, each is what its expression makes
 * it there. Each is parsed on first use, and again only after Modify.
 */
export class Properties {
  readonly #known = new Map<string, Property>();
  #source: Part["attributes"];

  constructor(
    protected readonly dw: Engine,
    protected readonly part: Part,
    protected readonly ruler: Ruler,
    /** A group holds the properties of its bands under `header.` and `trailer.`. */
    private readonly prefix = "",
  ) {
    this.#source = part.attributes;
  }

  text(name: string, at?: At): string {
    return this.#read(name, at).text;
  }

  number(name: string, at?: At): number {
    return this.#read(name, at).number;
  }

  flag(name: string, at?: At): boolean {
    return this.#read(name, at).flag;
  }

  /** Undefined when it is transparent. */
  color(name: string, at?: At): Color | undefined {
    const reading = this.#read(name, at);
    return (reading.color ??= colorOf(reading.number));
  }

  across(name: string, at?: At): number {
    return this.ruler.across(this.number(name, at));
  }

  down(name: string, at?: At): number {
    return this.ruler.down(this.number(name, at));
  }

  varies(name: string): boolean {
    return this.#property(name).formula !== undefined;
  }

  /** Whether a setting is on, in some row at least. */
  mayBe(name: string): boolean {
    return this.varies(name) || this.flag(name);
  }

  #read(name: string, at: At | undefined): Reading {
    const property = this.#property(name);
    const value = at && property.formula ? property.formula.run(at.row, at.index) : null;
    if (value === null) return property;
    return readingOf(typeof value === "number" ? String(value) : valueText(value));
  }

  #property(name: string): Property {
    if (this.#source !== this.part.attributes) {
      this.#source = this.part.attributes;
      this.#known.clear();
    }
    let property = this.#known.get(name);
    if (!property) {
      const whole = this.part.text(this.prefix + name);
      const condition = conditionOf(name, whole);
      const formula = condition === undefined ? undefined : compileText(this.dw, condition);
      const text = whole.includes("\t") ? whole.slice(0, whole.indexOf("\t")).trim() : whole;
      this.#known.set(name, (property = { ...readingOf(text), formula }));
    }
    return property;
  }
}
