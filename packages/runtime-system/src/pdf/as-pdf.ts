/**
 * The method by which a DataWindow or a RichTextEdit gives its pages to PDF Builder, which lies below
 * them. It returns the bytes of a PDF, or undefined when there is nothing to print.
 */
export const asPdf: unique symbol = Symbol("asPdf");
