import { fireEventId } from "@pb2ts/runtime-core";
import { listensFor } from "../../objects/system-events.js";
import {
  ImpossibleInputError,
  type Aiming,
  type AimingText,
  type InputBehavior,
} from "../../objects/user-input.js";
import type { DragObject } from "../../objects/drag-object.js";
import type { FieldView } from "../../protocol/index.js";
import { windowOf } from "../../windows/window-state.js";
import { editorOf, type Editable } from "./text-editor.js";

export type EditBehavior = InputBehavior & AimingText & Aiming;

/** The input of an edit box. Modified fires on Enter or on leaving, if the user changed the text. */
export function typing(control: Editable, modifiedEventId: string): EditBehavior {
  const editor = editorOf(control);
  const leave = () => {
    editor.finish();
    if (!editor.changedByUser) return;
    editor.changedByUser = false;
    fireEventId(control, modifiedEventId);
  };
  return {
    leave,
    editor: () => editor,
    aim: () => undefined,
    aimText() {
      if (control.displayOnly)
        throw new ImpossibleInputError(`${control.className()} is display-only.`);
      return true;
    },
    press(key) {
      if (key === "keyenter!") leave();
      return false;
    },
  };
}

/** Whether a script must see each key that is typed in a control, or what it does to the text. */
export function listensToKeys(control: DragObject, ...ownIds: string[]): boolean {
  const window = windowOf(control);
  return (
    listensFor(control, "pbm_keydown", "pbm_keyup", "pbm_char", ...ownIds) ||
    (ownIds.length === 0 && window !== undefined && listensFor(window, "pbm_keydown"))
  );
}

export function fieldOf(control: Editable): FieldView {
  const changes = listensFor(control, "pbm_enchange", "pbm_cbneditchange");
  return editorOf(control).view(changes || listensToKeys(control));
}
