import type { PowerObject } from "@pb2ts/runtime-core";
import { contains } from "@pb2ts/runtime-graphics";
import type { DragObject } from "../objects/drag-object.js";
import { boxOf } from "../objects/looks.js";
import { userInput } from "../objects/user-input.js";
import type { WindowObject } from "../objects/window-object.js";

/** The method that lists the controls which a container shows now. */
export const shownControls = Symbol("shownControls");

interface Container extends PowerObject {
  [shownControls]?(): readonly WindowObject[];
}

/** The controls of the window or user object that holds a control, itself among them. */
export function siblingsOf({ parent }: PowerObject): readonly WindowObject[] {
  return (parent as Container | undefined)?.[shownControls]?.() ?? [];
}

/** The controls directly inside an object that a person can see and use. */
export function usableControlsOf(container: Container): DragObject[] {
  return (container[shownControls]?.() ?? []).filter(
    (control): control is DragObject =>
      userInput in control &&
      control.visible !== false &&
      !("enabled" in control && control.enabled === false),
  );
}

/** Every usable control of a window, at any depth. */
export function allUsableControlsOf(container: Container): DragObject[] {
  return usableControlsOf(container).flatMap((control) => [
    control,
    ...allUsableControlsOf(control),
  ]);
}

/** The controls that the Tab key visits, in order. A user object's controls take its place. */
export function tabStopsOf(container: Container): DragObject[] {
  return usableControlsOf(container)
    .filter((control) => (control.tabOrder ?? 0) > 0 || container.typeOf() === "tab!")
    .sort((a, b) => (a.tabOrder ?? 0) - (b.tabOrder ?? 0))
    .flatMap((control) => {
      const inside = tabStopsOf(control);
      const type = control.typeOf();
      if (type === "groupbox!") return radioStopIn(control);
      return type === "userobject!" ? inside : [control, ...inside];
    });
}

/** A group box with a tab order stands for its radio buttons, which have none. */
function radioStopIn(group: DragObject): DragObject[] {
  const buttons = (group.parent ? usableControlsOf(group.parent) : []).filter(
    (each) => each.typeOf() === "radiobutton!" && contains(boxOf(group), boxOf(each)),
  );
  if (buttons.some(({ tabOrder }) => tabOrder)) return [];
  const checked = buttons.filter((button) => "checked" in button && button.checked);
  return [...checked, ...buttons].slice(0, 1);
}
