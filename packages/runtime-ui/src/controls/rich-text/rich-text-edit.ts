import type { Integer, Long } from "@pb2ts/runtime-core";
import type { DisplayList } from "@pb2ts/runtime-graphics";
import { asPdf } from "@pb2ts/runtime-system";
import { RichTextEditBase } from "../../generated/RichTextEdit.base.js";
import { buildContents } from "../../objects/containers.js";
import { ownDrawing } from "../../objects/own-drawing.js";
import {
  userInput,
  type Aiming,
  type AimingText,
  type InputBehavior,
} from "../../objects/user-input.js";
import { viewContent, type Content, type ViewContext } from "../../objects/view-content.js";
import { printControl } from "../../printing/screen-pictures.js";
import type { RichTextView } from "../../protocol/index.js";
import { documentExchangeMethods } from "./document-exchange.js";
import { documentOf, type RichDocument } from "./document.js";
import { richTextInput } from "./editing.js";
import { formFieldMethods, textFrameMethods } from "./form-fields.js";
import { richFormatMethods } from "./format-methods.js";
import { inputFieldMethods } from "./input-fields.js";
import { richPageMethods } from "./pages.js";
import { documentPdf, printDocument } from "./printing.js";
import { tableMethods } from "./tables.js";
import { richTextMethods } from "./text-methods.js";
import { richTextDrawing, richTextView } from "./view.js";

/** Each takes the document, and then the script's arguments. */
const methods: Record<string, (document: RichDocument, ...args: never[]) => unknown> = {
  ...richTextMethods,
  ...richFormatMethods,
  ...richPageMethods,
  ...documentExchangeMethods,
  ...inputFieldMethods,
  ...formFieldMethods,
  ...textFrameMethods,
  ...tableMethods,
};

/** A formatted document with a header and a footer, input fields, form fields and tables. */
export class RichTextEdit extends RichTextEditBase {
  static {
    for (const [name, method] of Object.entries(methods)) {
      const value = function (this: RichTextEdit, ...args: never[]) {
        return args.some((each) => each === null) ? null : method(documentOf(this), ...args);
      };
      Object.defineProperty(this.prototype, name, { value, writable: true, configurable: true });
    }
  }

  override get selectedStartPos(): Long | null {
    return documentOf(this).story.start;
  }

  override set selectedStartPos(start: Long | null) {
    if (start !== null) documentOf(this).story.select(start);
  }

  override get selectedTextLength(): Long | null {
    return this.selectedLength();
  }

  override set selectedTextLength(length: Long | null) {
    const { story } = documentOf(this);
    if (length !== null) story.select(story.start, story.start + Math.max(length, 0));
  }

  /** The painter's values come under names of their own, such as `initWordWrap`. */
  [buildContents](): void {
    for (const [key, value] of Object.entries(this)) {
      const property = key.replace(/^init([A-Z])/, (_, first: string) => first.toLowerCase());
      if (property !== key && key in RichTextEdit.prototype) Reflect.set(this, property, value);
    }
  }

  [asPdf](): Uint8Array {
    return documentPdf(documentOf(this));
  }

  override [userInput](): InputBehavior & Aiming & AimingText {
    return richTextInput(documentOf(this));
  }

  override [viewContent](context: ViewContext): Content<RichTextView> {
    return richTextView(documentOf(this), context);
  }

  [ownDrawing](): DisplayList {
    return richTextDrawing(documentOf(this));
  }

  /** Prints the document, or puts the control's picture in a print job. */
  override print(
    first: Long | null,
    second: Long | string | null | undefined,
    ...rest: (Long | boolean | null | undefined)[]
  ): Integer | null {
    if (first === null || second === null || rest.includes(null)) return null;
    if (typeof second !== "string")
      return printControl(this, [
        first,
        second,
        ...rest.filter((each) => typeof each === "number"),
      ]);
    return printDocument(documentOf(this), first, second, rest[0] === true);
  }
}
