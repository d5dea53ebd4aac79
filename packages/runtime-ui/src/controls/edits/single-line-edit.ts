import type { Integer, Long } from "@pb2ts/runtime-core";
import { SingleLineEditBase } from "../../generated/SingleLineEdit.base.js";
import { userInput } from "../../objects/user-input.js";
import { viewContent, type Content } from "../../objects/view-content.js";
import type { EditView } from "../../protocol/index.js";
import { editorOf } from "./text-editor.js";
import { fieldOf, typing, type EditBehavior } from "./typing.js";

export class SingleLineEdit extends SingleLineEditBase {
  override get text(): string | null {
    return editorOf(this).text;
  }

  override set text(text: string | null) {
    editorOf(this).setText(text ?? "");
  }

  override [userInput](): EditBehavior {
    return typing(this, "pbm_enmodified");
  }

  override [viewContent](): Content<EditView> {
    return { kind: "edit", field: fieldOf(this), placeholder: this.placeHolder || undefined };
  }

  override clear(): Integer {
    return editorOf(this).clear();
  }

  override copy(): Integer {
    return editorOf(this).copy();
  }

  override cut(): Integer {
    return editorOf(this).cut();
  }

  override paste(): Integer {
    return editorOf(this).paste();
  }

  override position(): Integer {
    return editorOf(this).start + 1;
  }

  override replaceText(text: string | null): Integer | null {
    return editorOf(this).replaceText(text);
  }

  override selectedLength(): Integer {
    return editorOf(this).selected.length;
  }

  override selectedStart(): Integer {
    return editorOf(this).start + 1;
  }

  override selectedText(): string {
    return editorOf(this).selected;
  }

  override selectText(start: Long | null, length: Long | null): Integer | null {
    return editorOf(this).select(start, length);
  }

  override canUndo(): boolean {
    return editorOf(this).canUndo;
  }

  override undo(): Integer {
    return editorOf(this).undo();
  }
}
