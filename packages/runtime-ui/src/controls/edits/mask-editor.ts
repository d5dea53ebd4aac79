import { regionalSettings, type MaskDataType } from "@pb2ts/runtime-core";
import type { FieldView } from "../../protocol/index.js";
import { applyMask, fixedPatternOf, momentIn, placeholderOf, unmaskedString } from "./masks.js";
import { TextEditor, type EditSettings } from "./text-editor.js";

export interface Mask {
  /** With none, it is a plain editor. */
  readonly mask: string;
  readonly type: MaskDataType;
}

/**
 * The editor of an edit mask. Strings, and dates and times of a fixed width, are typed over position
 * by position. Numbers and other dates are typed freely, and take the mask's form at `finish`.
 */
export class MaskEditor extends TextEditor {
  /** What has been typed since the caret was last put at the start. */
  #typed: { text: string; caret: number } | undefined;

  constructor(
    settings: EditSettings,
    changed: () => void,
    private readonly maskOf: () => Mask,
  ) {
    super(settings, changed);
  }

  /** The text in the mask's form. An impossible date is all zeros. */
  get value(): string {
    const { mask, type } = this.maskOf();
    const typed = this.#typed?.text ?? "";
    // A date may be typed in another form than the mask's, such as 1/2/24 or 2024-01-02.
    const loose = /\d\D+\d/.test(typed) && this.#complete(typed) && momentIn(typed, mask, type);
    return applyMask(loose ? typed : this.text, mask, type);
  }

  /** Whether the caret has passed the last position, for AutoSkip. */
  get full(): boolean {
    const slots = this.#slots();
    return slots !== undefined && !/[#x]/.test(slots.slice(this.caret));
  }

  override finish(): void {
    const { value } = this;
    this.#typed = undefined;
    if (value === this.text) return;
    this.text = value;
    this.moveCaret(Math.min(this.caret, value.length), false);
  }

  /** Readies the text for typing, as the Tab key brings the focus. */
  prepare(): void {
    this.select(1, this.#slots() === undefined ? this.text.length : 0);
  }

  override setText(text: string): void {
    this.#typed = undefined;
    super.setText(text);
  }

  override view(everyKey = false): FieldView {
    if (this.maskOf().mask === "") return super.view(everyKey);
    return { ...super.view(true), slots: this.#slots(), limit: undefined };
  }

  override enter(text: string): void {
    const { mask, type } = this.maskOf();
    const slots = this.#slots();
    if (this.readOnly || mask === "") return super.enter(text);
    if (slots === undefined) {
      const kept = /date|time/.test(type) ? text : numberCharactersOf(text);
      return kept === "" && text !== "" ? undefined : super.enter(kept);
    }
    const dated = type !== "stringmask!";
    const earlier =
      this.#typed?.caret === this.caret && !this.selected ? this.#typed.text : undefined;
    const typed = earlier ?? (this.start === 0 ? "" : undefined);
    let [shown, caret] = [this.#withoutSelection(slots, dated), this.start];
    for (const character of text) {
      [shown, caret] = dated
        ? typeInDate(shown, caret, character, slots)
        : typeInString(shown, caret, character, mask);
    }
    this.#typed = dated && text && typed !== undefined ? { text: typed + text, caret } : undefined;
    this.changedByUser = true;
    this.rewrite(shown, caret);
  }

  #complete(typed: string): boolean {
    const fields = (text: string, digit: RegExp) => text.match(digit)?.length ?? 0;
    return fields(typed, /\d+/g) >= Math.min(fields(this.#slots() ?? "", /#+/g), 3);
  }

  #slots(): string | undefined {
    const { mask, type } = this.maskOf();
    if (mask === "" || type === "numericmask!" || type === "decimalmask!") return undefined;
    if (type !== "stringmask!") return fixedPatternOf(mask, type)?.replace(/[a-z]/g, "#");
    return mask.replace(/[ax!^]/gi, "x");
  }

  #withoutSelection(slots: string, dated: boolean): string {
    const { text, start, caret } = this;
    if (dated) {
      const kept = (at: number) => (at < start || at >= caret) && /\d/.test(text.charAt(at));
      return slots.replace(/#/g, (_, at: number) => (kept(at) ? text.charAt(at) : "0"));
    }
    if (start === caret) return text;
    const { mask } = this.maskOf();
    const after = unmaskedString(text.slice(caret), mask.slice(caret) || " ");
    return applyMask(text.slice(0, start) + after, mask, "stringmask!");
  }
}

function numberCharactersOf(text: string): string {
  const point = regionalSettings().decimalSeparator;
  return text.replace(/[^\d(-]/gu, (character) => (character === point ? point : ""));
}

function typeInString(shown: string, caret: number, typed: string, mask: string): [string, number] {
  let at = Math.min(caret, shown.length);
  for (; at < mask.length && !placeholderOf(mask.charAt(at)); at++) {
    if (mask[at] === typed) return [shown + mask.slice(shown.length, at + 1), at + 1];
  }
  if (!placeholderOf(mask.charAt(at))?.test(typed)) return [shown, caret];
  const filled = (shown + mask.slice(shown.length, at)).slice(0, at) + typed + shown.slice(at + 1);
  return [applyMask(filled, mask, "stringmask!"), at + 1];
}

/** A digit takes the next position. Punctuation ends a field that is partly typed. */
function typeInDate(shown: string, caret: number, typed: string, slots: string): [string, number] {
  const at = slots.indexOf("#", caret);
  if (at < 0) return [shown, caret];
  if (/\d/.test(typed)) return [shown.slice(0, at) + typed + shown.slice(at + 1), at + 1];
  if (at !== caret || slots[at - 1] !== "#" || /\p{L}/u.test(typed)) return [shown, caret];
  const start = slots.slice(0, at).search(/#+$/);
  const end = at + slots.slice(at).search(/[^#]|$/);
  const field = shown.slice(start, at).padStart(end - start, "0");
  return [shown.slice(0, start) + field + shown.slice(end), end];
}
