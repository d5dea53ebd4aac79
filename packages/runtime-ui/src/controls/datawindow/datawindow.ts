import { type Integer, type Long, type Maybe, releaseResources } from "@pb2ts/runtime-core";
import type { DWObject } from "@pb2ts/runtime-datawindow";
import {
  controlMethods,
  Engine,
  engineKey,
  engineServices,
  objectFor,
  useDesktop,
  withMethods,
} from "@pb2ts/runtime-datawindow/control";
import { DataWindowBase } from "../../generated/DataWindow.base.js";
import { userInput } from "../../objects/user-input.js";
import { printControl } from "../../printing/screen-pictures.js";
import { dataWindowInput, type DataWindowInput } from "./datawindow-input.js";
import { editBoxMethods } from "./edit-box.js";
import { hostDesktop } from "./host-desktop.js";

useDesktop(hostDesktop);

/** Shows a DataWindow object on a window, and lets the user edit its rows. */
export class DataWindow extends withMethods(DataWindowBase, {
  ...controlMethods,
  ...editBoxMethods,
}) {
  readonly [engineKey]: Engine = new Engine(
    {
      kind: "control",
      face: this,
      desktop: hostDesktop,
      viewHeight: () => this.height ?? 0,
      viewWidth: () => this.width ?? 0,
    },
    engineServices,
  );

  /** Assigning a name loads that DataWindow object, with only its stored rows. */
  override get dataObject(): string | null {
    return this[engineKey].dataObject;
  }

  override set dataObject(name: string | null) {
    this[engineKey].loadNamed(name ?? "");
  }

  /** Where dot notation starts. */
  override get object(): Maybe<DWObject> {
    return objectFor(this[engineKey]);
  }

  override [userInput](): DataWindowInput {
    return dataWindowInput(this);
  }

  /**
   * Prints the rows, or puts the control's picture in a print job.
   * @headless
   */
  override print(...args: (Long | boolean | null | undefined)[]): Integer | null {
    const [job] = args;
    if (args.includes(null)) return null;
    return typeof job === "number"
      ? printControl(this, [job, ...args.slice(1).map(Number)])
      : super.print();
  }

  /** Sets the result of the event that is running, as RETURN does. */
  override setActionCode(code: number | null): Integer | null {
    if (code === null) return null;
    this[engineKey].actionCode = code;
    return 1;
  }

  [releaseResources](): void {
    this[engineKey].load();
  }
}
