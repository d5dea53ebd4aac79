import type { Control } from "../model/control.js";
import type { Engine } from "./engine.js";

/** The name of the DataWindow object in a drop-down column or a report; empty for other controls. */
export function childNameOf(control: Control): string {
  if (control.kind === "report") return control.text("dataobject");
  return control.kind === "column" && control.editStyle === "dddw" ? control.text("dddw.name") : "";
}

/** A new child of a DataWindow, with the DataWindow object of that name. */
export function newChild(parent: Engine, name: string): Engine {
  const child = parent.services.newChild();
  child.parent = parent;
  child.loadNamed(name);
  return child;
}

/** The child in a drop-down column or a report, made on first use and kept until it is renamed. */
export function childEngineOf(dw: Engine, control: Control | undefined): Engine | undefined {
  const name = control && childNameOf(control);
  if (!name) return undefined;
  let child = dw.children.get(control);
  if (child?.dataObject !== name) dw.children.set(control, (child = newChild(dw, name)));
  return child.hasObject ? child : undefined;
}
