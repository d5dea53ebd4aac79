import { type Maybe, releaseResources } from "@pb2ts/runtime-core";
import { newPipe, type Pipe } from "@pb2ts/runtime-sql/internal";
import { asPdf } from "@pb2ts/runtime-system";
import { pipeInto } from "../database/pipeline/pipe.js";
import { Engine } from "../engine/engine.js";
import { engineKey, withMethods } from "../engine/faces.js";
import { DataStoreBase } from "../generated/DataStore.base.js";
import { pdfOf } from "../printing/pdf.js";
import { type DWObject, objectFor } from "../properties/dw-object.js";
import { dataStoreMethods } from "./method-tables.js";
import { engineServices } from "./services.js";

/** A DataWindow with no screen. */
export class DataStore extends withMethods(DataStoreBase, dataStoreMethods) {
  readonly [engineKey] = new Engine({ kind: "datastore", face: this }, engineServices);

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

  [releaseResources](): void {
    this[engineKey].load();
  }

  [newPipe](syntax: string): Pipe | undefined {
    return pipeInto(this[engineKey], syntax);
  }

  [asPdf](): Uint8Array | undefined {
    return pdfOf(this[engineKey], true);
  }
}
