import type { DataWindowDefinition } from "@pb2ts/parser/datawindow/definition";
import { type Any, fireEventId, type PowerObject, untag } from "@pb2ts/runtime-core";
import type { Column, Item } from "../model/column.js";
import type { Control } from "../model/control.js";
import { Model } from "../model/model.js";
import { findDataWindow } from "../model/registry.js";
import { Row } from "../rows/row.js";
import { type Desktop, programDesktop } from "./desktop.js";
import type { EngineServices } from "./services.js";
import { SharedRows, stopSharing } from "./sharing.js";
import { ViewState } from "./view-state.js";

/** The DataStore, DataWindowChild or control that an engine works for. */
export interface EngineOwner {
  readonly kind: "datastore" | "child" | "control";
  /** The object whose events fire. */
  readonly face: PowerObject;
  readonly desktop?: Desktop;
  /** The height of the area that shows rows, in PowerBuilder units. Absent without a screen. */
  viewHeight?(): number | undefined;
  viewWidth?(): number | undefined;
  /** Told of the changes with which a long script shows how far it has got. */
  progressed?(): void;
}

/** A retrieval argument's value; an array for a `numberlist` and its kin. */
export type ArgumentValue = Item | readonly Item[];

type StateClass<State> = new (dw: Engine) => State;

const NO_OBJECT: DataWindowDefinition = {};

/** The state behind one DataStore, DataWindowChild or DataWindow control. */
export class Engine {
  model = new Model(NO_OBJECT);
  shared = new SharedRows(this);
  /** Those of `shared`, at hand. */
  buffers = this.shared.buffers;
  view = new ViewState();
  /** The DataObject property. Empty for an object that Create made. */
  dataObject = "";
  /** The name of the DataWindow object. After SetFullState it is not the DataObject property. */
  objectName = "";
  /** The DataWindow in which this one is a drop-down or a report. */
  parent: Engine | undefined;
  /** The drop-downs and reports that have been used. */
  readonly children = new Map<Control, Engine>();
  /** The result that SetActionCode gave for the running event. */
  actionCode: number | undefined;
  #arguments: ReadonlyMap<string, ArgumentValue> = new Map();
  readonly #states = new Map<StateClass<object>, object>();

  constructor(
    readonly owner: EngineOwner,
    readonly services: EngineServices,
  ) {}

  /** Whether a DataWindow object is assigned. Without one, most methods return -1. */
  get hasObject(): boolean {
    return this.model.definition !== NO_OBJECT;
  }

  get rowCount(): number {
    return this.buffers.primary.length;
  }

  get desktop(): Desktop {
    return this.owner.desktop ?? this.parent?.desktop ?? programDesktop();
  }

  /** The arguments of the last Retrieve, by lower-case name. Expressions read them. */
  get arguments(): ReadonlyMap<string, ArgumentValue> {
    return this.#arguments;
  }

  set arguments(values: ReadonlyMap<string, ArgumentValue>) {
    this.#arguments = values;
    this.buffers.regroup();
  }

  /** Of the last change that an expression can see. */
  get revision(): number {
    return Math.max(this.contentRevision, this.view.focusRevision);
  }

  /** As `revision`, but for the current row and the selection. */
  get contentRevision(): number {
    let latest = Math.max(this.model.revision, this.buffers.revision, this.view.shapeRevision);
    for (const child of this.children.values()) latest = Math.max(latest, child.contentRevision);
    return latest;
  }

  /** Of the last change to the groups. As in PowerBuilder, SetItem regroups only at GroupCalc. */
  get groupingRevision(): number {
    return Math.max(this.model.meaningRevision, this.buffers.groupingRevision);
  }

  /** What a higher folder keeps of this DataWindow: made on first use, and dropped by `load`. */
  stateOf<State extends object>(kind: StateClass<State>): State {
    let state = this.#states.get(kind);
    if (!state) this.#states.set(kind, (state = new kind(this)));
    return state as State;
  }

  /** Assigns the DataObject property. A name that no object has leaves the engine without one. */
  loadNamed(name: string): void {
    this.load(findDataWindow(name)?.definition, name);
  }

  /** Starts afresh with that DataWindow object and its stored rows. No event fires. */
  load(definition: DataWindowDefinition = NO_OBJECT, dataObject = ""): void {
    const model = new Model(definition);
    stopSharing(this);
    this.model = model;
    this.dataObject = dataObject;
    this.objectName = dataObject.trim().toLowerCase();
    this.view = new ViewState();
    this.#arguments = new Map();
    this.#states.clear();
    this.children.clear();
    this.useRows(new SharedRows(this));
    for (const stored of definition.data ?? []) {
      const items = model.columns.map(
        (column) => column.fromStored(stored[column.index] ?? null) ?? null,
      );
      this.buffers.primary.push(new Row(items));
    }
    this.view.rewind(this.rowCount);
  }

  /** Shows those rows from now on. */
  useRows(shared: SharedRows): void {
    this.shared = shared;
    this.buffers = shared.buffers;
    shared.viewers.add(this);
    this.view.forgetRows();
    // The other rows may have an earlier revision than those that the caches were made from.
    this.model.redefined();
  }

  /** Fires the event with that ID, such as "pbm_dwnretrieveend", and gives its return code. */
  fire(eventId: string, ...args: Any[]): number {
    if (this.owner.kind === "child") return 0;
    const outer = this.actionCode;
    this.actionCode = undefined;
    try {
      const result = untag(fireEventId(this.owner.face, eventId, ...args));
      return this.actionCode ?? (typeof result === "number" ? result : 0);
    } finally {
      this.actionCode = outer;
    }
  }

  /** The DWObject that an event passes for a column, shown by that control. */
  objectOf(column: Column, control: Control | undefined): PowerObject {
    return this.services.objectFor(this, control?.text("name").toLowerCase() || column.name);
  }

  /** Shows a message of the DataWindow's own, such as a failed validation. */
  showMessage(text: string): void {
    const { datawindow } = this.model;
    if (!datawindow.flag("nouserprompt"))
      this.desktop.showMessage(datawindow.text("message.title"), text);
  }
}
