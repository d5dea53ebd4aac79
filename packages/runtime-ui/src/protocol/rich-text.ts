export interface RichTextView {
  readonly kind: "richtext";
}
