import type { Engine } from "../engine/engine.js";

/** A property of the DataWindow as a whole that is worked out, not stored. */
export interface ComputedProperty {
  /** `index` is the number in a name such as `export.xml.template[2].name`. Undefined gives `!`. */
  get(dw: Engine, index: number): string | undefined;
  /** False when the value is refused. */
  set?(dw: Engine, text: string): boolean;
  /** Describe never puts the value in quotes. */
  readonly bare?: boolean;
}

/** By what follows "datawindow.", in lower case and with any index left out: `a[].b`. */
export type ComputedProperties = Readonly<Record<string, ComputedProperty>>;
