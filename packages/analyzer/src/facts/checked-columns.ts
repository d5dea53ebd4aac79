import type { BoundOf } from "../bound/expressions.js";
import { asWritten } from "../bound/walk.js";
import type { ProjectIndex } from "../project/project-index.js";
import { type ClassSymbol, inheritsFromSystem, type ObjectSymbol } from "../project/symbols.js";
import { isText, type PbType } from "../types/pb-type.js";
import { isNumeric } from "../types/promotion.js";
import { type FieldKind, fieldsOf, getters } from "./data-object-fields.js";
import { dataObjectsOfClass, isPainted } from "./data-objects.js";

/** The DataWindow object against which TypeScript checks a control's column names. */
export interface CheckedDataObject {
  readonly object: ObjectSymbol;
  readonly fields: readonly (readonly [name: string, kind: FieldKind])[];
}

/** Undefined unless the painter gave the control a DataObject, and nothing gives it another. */
export function checkedDataObject(
  index: ProjectIndex,
  control: ClassSymbol,
): CheckedDataObject | undefined {
  if (!control.container || !inheritsFromSystem(control, "datawindow")) return undefined;
  const [name, other] = dataObjectsOfClass(index, control)?.own ?? [];
  if (name === undefined || other !== undefined || !isPainted(index, control)) return undefined;
  const [object, fields] = [index.object(name, "datawindow"), fieldsOf(index.facts, name)];
  return object && fields.length > 0 ? { object, fields } : undefined;
}

/** The functions whose column TypeScript checks, and the position of that argument. */
const checkedArguments = new Map([
  ...[...getters.keys(), "SetItem", "GetItemStatus", "SetItemStatus"].map(
    (name) => [name, 1] as const,
  ),
  ["SetColumn", 0],
]);

/**
 * The position of a column's name that TypeScript would refuse, though the source has it. A script
 * may have made that column, and at worst the call fails as it does in PowerBuilder.
 */
export function refusedName(index: ProjectIndex, call: BoundOf<"call">): number | undefined {
  const position = call.callee.builtin && checkedArguments.get(call.callee.name);
  const type = call.receiver?.type;
  const argument = position === undefined ? undefined : call.arguments[position];
  if (!argument || !isText(argument.type) || type?.kind !== "class") return undefined;
  const known = checkedDataObject(index, type.class);
  const name = asWritten(argument);
  if (!known || (name.kind !== "literal" && !name.pinned)) return undefined;
  const key = name.kind === "literal" ? String(name.value).toLowerCase() : undefined;
  const item = call.callee.name === "SetItem" ? call.arguments[2] : undefined;
  const wanted = getters.get(call.callee.name);
  const kinds = known.fields.flatMap(([field, kind]) => (field === key ? kind : []));
  if (kinds.includes("compute") || kinds.includes("alias")) return undefined;
  // Two columns may have one name, and the row's type is then that of either.
  const columns = kinds.filter((kind) => kind !== "argument" && kind !== "control");
  const fits = (kind: FieldKind) => wanted?.includes(kind) ?? (!item || holds(kind, item.type));
  return columns.length > 0 && columns.every(fits) ? undefined : position;
}

/** Whether TypeScript is sure to take a value of that type for such a column. */
function holds(kind: FieldKind, type: PbType): boolean {
  if (isText(type)) return kind === "string";
  if (isNumeric(type)) return getters.get("GetItemNumber")?.includes(kind) === true;
  return type.kind === "any" || type.kind === kind;
}
