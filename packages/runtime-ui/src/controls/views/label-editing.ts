import { fireEventId, type KeyCode } from "@pb2ts/runtime-core";
import type { DragObject } from "../../objects/drag-object.js";
import {
  command,
  ImpossibleInputError,
  type AimingText,
  type InputBehavior,
} from "../../objects/user-input.js";
import type { FieldView } from "../../protocol/index.js";
import { TextEditor } from "../edits/text-editor.js";

interface LabelledView extends DragObject {
  editLabels: boolean | null;
}

/** The items of a view, by handle or by index. */
export interface Labels {
  current(): number | undefined;
  read(item: number): string;
  write(item: number, label: string): void;
}

/** The editing of an item's label in a TreeView (`tvn` events) or a ListView (`lvn`). */
export class LabelEditing {
  #editing: { readonly item: number; readonly editor: TextEditor } | undefined;

  constructor(
    private readonly control: LabelledView,
    private readonly family: "tvn" | "lvn",
    private readonly labels: Labels,
  ) {}

  begin(item: number): boolean {
    this.end(true);
    const allowed =
      this.control.editLabels === true &&
      fireEventId(this.control, `pbm_${this.family}beginlabeledit`, item) !== 1;
    if (!allowed) return false;
    const editor = new TextEditor({}, () => {});
    editor.setText(this.labels.read(item));
    editor.select(1, editor.text.length);
    this.control.setFocus();
    this.#editing = { item, editor };
    return true;
  }

  /** EndLabelEdit gets a null for an edit that is given up or has changed nothing. */
  end(keep: boolean): void {
    const editing = this.#editing;
    if (!editing) return;
    this.#editing = undefined;
    const label = keep && editing.editor.changedByUser ? editing.editor.text : null;
    const code = fireEventId(this.control, `pbm_${this.family}endlabeledit`, editing.item, label);
    if (code !== 1 && label !== null) this.labels.write(editing.item, label);
  }

  fieldOf(item: number): FieldView | undefined {
    return this.#editing?.item === item ? this.#editing.editor.view() : undefined;
  }

  /** The view's own behavior, which has the keys and the mouse only while no label is edited. */
  around<Behavior extends InputBehavior>(usual: Behavior): Behavior & AimingText {
    const beginCurrent = () => {
      const item = this.labels.current();
      return item !== undefined && this.begin(item);
    };
    const editor = this.#editing?.editor;
    return {
      ...usual,
      commands: { ...usual.commands, edit: command([], beginCurrent) },
      editor: () => editor,
      character: editor ? (text: string) => editor.enter(text) : usual.character?.bind(usual),
      currentPart: () => (editor ? "label" : usual.currentPart?.()),
      leave: () => this.end(true),
      mouse: (mouse) => {
        if (mouse.part === "label") return;
        if (mouse.action === "down") this.end(true);
        usual.mouse?.(mouse);
      },
      press: (key: KeyCode) => {
        if (!editor) return key === "keyf2!" ? beginCurrent() : (usual.press?.(key) ?? false);
        const ends = key === "keyenter!" || key === "keyescape!";
        if (ends) this.end(key === "keyenter!");
        return ends;
      },
      // A test types a whole label, and presses Enter.
      aimText: (text) => {
        if (!this.#editing && !beginCurrent())
          throw new ImpossibleInputError(
            `${this.control.className()} has no label that can be edited now.`,
          );
        this.#editing?.editor.select(1, Number.MAX_SAFE_INTEGER);
        this.#editing?.editor.enter(text);
        this.end(true);
        return false;
      },
    };
  }
}
