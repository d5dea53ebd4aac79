import type { PowerObject } from "@pb2ts/runtime-core";
import type { Column, Item } from "../model/column.js";
import type { Control } from "../model/control.js";
import type { Engine } from "./engine.js";
import type { Pagination } from "./pagination.js";

/**
 * What the lower folders need of the higher ones. An expression can ask about anything, and an
 * event passes a DWObject that can reach anything, so each engine is handed these.
 */
export interface EngineServices {
  readonly pages: Pagination;
  /** The engine of a new DataWindowChild. */
  newChild(): Engine;
  /** The DWObject of a control, or of "datawindow". */
  objectFor(dw: Engine, name: string): PowerObject;
  describe(dw: Engine, list: string): string;
  /** The text in the edit control. */
  getText(dw: Engine): string;
  displayValue(
    dw: Engine,
    column: Column,
    control: Control | undefined,
    value: Item | boolean,
  ): string;
  isNodeExpanded(dw: Engine, row: number, level: number): boolean;
}
