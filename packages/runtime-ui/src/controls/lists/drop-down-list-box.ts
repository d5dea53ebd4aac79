import { type Integer, type Long, type Maybe, type Ref } from "@pb2ts/runtime-core";
import { DropDownListBoxBase } from "../../generated/DropDownListBox.base.js";
import { isPlaced } from "../../objects/containers.js";
import { userInput } from "../../objects/user-input.js";
import { viewContent, type Content, type ViewContext } from "../../objects/view-content.js";
import type { DropDownView } from "../../protocol/index.js";
import { editorOf, newEditor, TextEditor } from "../edits/text-editor.js";
import type { StaticText } from "../static-controls.js";
import { listDirectory, selectedDirectoryEntry } from "./directory-list.js";
import { droppedListOf, type DropDownBehavior } from "./dropped-list.js";
import { listOf } from "./item-list.js";

export class DropDownListBox extends DropDownListBoxBase {
  override get text(): string | null {
    return editorOf(this).text;
  }

  /** Selects the item with this text. A list that cannot be edited takes no other text. */
  override set text(text: string | null) {
    if (isPlaced(this)) {
      const list = listOf(this);
      const index = list.indexOfText(text ?? "");
      if (index > 0 || this.allowEdit) list.selectOnly(index);
      if (!this.allowEdit) text = index > 0 ? list.selectedText : this.text;
    }
    editorOf(this).setText(text ?? "");
  }

  override [userInput](): DropDownBehavior {
    return droppedListOf(this).behavior();
  }

  override [viewContent](context: ViewContext): Content<DropDownView> {
    return droppedListOf(this).view(context);
  }

  /** Typing leaves no item selected. */
  [newEditor](changed: () => void): TextEditor {
    const editor = new TextEditor(this, () => {
      if (editor.changedByUser) listOf(this).selectOnly(0);
      changed();
    });
    return editor;
  }

  override addItem(item: string | null): Integer | null {
    return listOf(this).add(item);
  }

  override deleteItem(index: Long | null): Integer | null {
    if (index === listOf(this).selectedIndex && !this.allowEdit) editorOf(this).setText("");
    return listOf(this).delete(index);
  }

  override findItem(text: string | null, after: Long | null): Integer | null {
    return listOf(this).find(text, after);
  }

  override insertItem(item: string | null, index: Long | null): Integer | null {
    return listOf(this).insert(item, index);
  }

  override itemText(index: Long | null): string | null {
    return listOf(this).textAt(index);
  }

  override totalItems(): Integer {
    return listOf(this).items.length;
  }

  override dirList(
    pattern: string | null,
    attributes: Long | null,
    label?: Maybe<StaticText>,
  ): boolean | null {
    return listDirectory(listOf(this), pattern, attributes, label);
  }

  override dirSelect(selection: Ref<string>): boolean {
    return selectedDirectoryEntry(listOf(this), selection);
  }

  override reset(): Integer {
    listOf(this).clear();
    editorOf(this).setText("");
    return 1;
  }

  /** Selects by number, or by the start of the text. Number 0 clears the edit box. */
  override selectItem(item: Long | string | null, after?: Long | null): Integer | null {
    return item === null || after === null ? null : this.#select(item, after);
  }

  override clear(): Integer {
    return this.allowEdit ? editorOf(this).clear() : -1;
  }

  override copy(): Integer {
    return this.allowEdit ? editorOf(this).copy() : -1;
  }

  override cut(): Integer {
    return this.allowEdit ? editorOf(this).cut() : -1;
  }

  override paste(): Integer {
    return this.allowEdit ? editorOf(this).paste() : -1;
  }

  override position(): Integer {
    return editorOf(this).start + 1;
  }

  override replaceText(text: string | null): Integer | null {
    return editorOf(this).replaceText(text);
  }

  override selectedLength(): Integer {
    return this.allowEdit ? editorOf(this).selected.length : -1;
  }

  override selectedStart(): Integer {
    return editorOf(this).start + 1;
  }

  override selectedText(): string {
    return this.allowEdit ? editorOf(this).selected : "";
  }

  override selectText(start: Long | null, length: Long | null): Integer | null {
    return editorOf(this).select(start, length);
  }

  #select(item: Long | string, after?: Long): Integer {
    const list = listOf(this);
    const index = list.select(item, after);
    if (index > 0 || typeof item === "number") editorOf(this).setText(list.selectedText);
    return index;
  }
}
