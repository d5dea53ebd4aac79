import type { Integer } from "@pb2ts/runtime-core";
import { Engine } from "../engine/engine.js";
import { engineKey, withMethods } from "../engine/faces.js";
import { DataWindowChildBase } from "../generated/DataWindowChild.base.js";
import { childMethods } from "./method-tables.js";
import { engineServices } from "./services.js";

/** The DataWindow in a drop-down column or a report, as GetChild gives it. */
export class DataWindowChild extends withMethods(DataWindowChildBase, childMethods) {
  readonly [engineKey] = new Engine({ kind: "child", face: this }, engineServices);

  /** @headless */
  override setRedraw(redraw: boolean | null): Integer | null {
    return redraw === null ? null : 1;
  }
}
