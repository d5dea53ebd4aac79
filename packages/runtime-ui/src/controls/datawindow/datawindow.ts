import {
  type Integer,
  type Long,
  type Maybe,
  releaseResources,
  type SetPosType,
} from "@pb2ts/runtime-core";
import type { DWObject } from "@pb2ts/runtime-datawindow";
import {
  controlMethods,
  Engine,
  engineKey,
  engineServices,
  fillGraphs,
  objectFor,
  pdfOf,
  pipeInto,
  positionMethods,
  withMethods,
} from "@pb2ts/runtime-datawindow/control";
import type { DisplayList } from "@pb2ts/runtime-graphics";
import { newPipe, type Pipe } from "@pb2ts/runtime-sql/internal";
import { asPdf } from "@pb2ts/runtime-system";
import { DataWindowBase } from "../../generated/DataWindow.base.js";
import { currentHost } from "../../host/current-host.js";
import { DragObject, reportProgress } from "../../objects/drag-object.js";
import type { GraphicObject } from "../../objects/graphic-object.js";
import { ownDrawing } from "../../objects/own-drawing.js";
import { beforePaint, wantsPaint } from "../../objects/painting.js";
import { userInput } from "../../objects/user-input.js";
import { type Content, viewContent, type ViewContext } from "../../objects/view-content.js";
import { printControl } from "../../printing/screen-pictures.js";
import type { DataWindowView } from "../../protocol/datawindow.js";
import { dataWindowInput, type DataWindowInput } from "./datawindow-input.js";
import { dataWindowView, drawingInView, viewHeightOf, viewWidthOf } from "./datawindow-view.js";
import { editBoxMethods } from "./edit-box-methods.js";
import { hostDesktop } from "./host-desktop.js";
import { Painter } from "./painter.js";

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
      viewHeight: () => viewHeightOf(this),
      progressed: () => {
        if (currentHost().display && this[engineKey].stateOf(Painter).showsProgress)
          reportProgress(this);
      },
      viewWidth: () => viewWidthOf(this),
    },
    engineServices,
  );

  constructor() {
    super();
    wantsPaint(this);
  }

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

  override [viewContent](context: ViewContext): Content<DataWindowView> {
    return dataWindowView(this, context);
  }

  [beforePaint](): void {
    fillGraphs(this[engineKey]);
  }

  [ownDrawing](): DisplayList {
    return drawingInView(this[engineKey]);
  }

  [newPipe](syntax: string): Pipe | undefined {
    return pipeInto(this[engineKey], syntax);
  }

  [asPdf](): Uint8Array | undefined {
    return pdfOf(this[engineKey], true);
  }

  override setRedraw(redraw: boolean | null): Integer | null {
    if (redraw) this[engineKey].stateOf(Painter).invalidate();
    return super.setRedraw(redraw);
  }

  /** Moves a control within the DataWindow object, or with fewer arguments the control on its window. */
  override setPosition(
    first: string | null,
    second?: string | Maybe<GraphicObject>,
    toFront?: boolean | null,
  ): Integer | null {
    if (first === null || second === null || toFront === null) return null;
    if (typeof second === "string")
      return positionMethods.setPosition(this[engineKey], first, second, toFront ?? false);
    return DragObject.prototype.setPosition.call(this, first as SetPosType, second);
  }

  /** Prints the rows, or puts the control's picture in a print job. */
  override print(...args: (Long | boolean | null | undefined)[]): Integer | null {
    const [job] = args;
    if (args.includes(null)) return null;
    return typeof job === "number"
      ? printControl(this, [job, ...args.slice(1).map(Number)])
      : super.print(...(args as boolean[]));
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
