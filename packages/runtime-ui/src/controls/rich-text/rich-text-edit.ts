import type { Integer, Long } from "@pb2ts/runtime-core";
import { asPdf } from "@pb2ts/runtime-system";
import { RichTextEditBase } from "../../generated/RichTextEdit.base.js";
import { buildContents } from "../../objects/containers.js";
import {
  ImpossibleInputError,
  userInput,
  type InputBehavior,
  type Typing,
} from "../../objects/user-input.js";
import { drawInJob } from "../../printing/print-job.js";
import { documentExchangeMethods } from "./document-exchange.js";
import { documentOf, type RichDocument } from "./document.js";
import { formFieldMethods, textFrameMethods } from "./form-fields.js";
import { richFormatMethods } from "./format-methods.js";
import { inputFieldMethods } from "./input-fields.js";
import { richPageMethods } from "./pages.js";
import { documentPdf, printDocument } from "./printing.js";
import { tableMethods } from "./tables.js";
import { richTextMethods } from "./text-methods.js";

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

  override [userInput](): InputBehavior & Typing {
    return {
      keyEventId: "pbm_renkey",
      type: (text) => {
        if (this.displayOnly)
          throw new ImpossibleInputError(`${this.className()} is display-only.`);
        this.selectTextAll();
        this.replaceText(text);
      },
    };
  }

  /**
   * Prints the document, or puts the control's picture in a print job.
   * @headless
   */
  override print(
    first: Long | null,
    second: Long | string | null | undefined,
    ...rest: (Long | boolean | null | undefined)[]
  ): Integer | null {
    if (first === null || second === null || rest.includes(null)) return null;
    if (typeof second !== "string") return drawInJob(first);
    return printDocument(documentOf(this), first, second, rest[0] === true);
  }
}
