// What the toolbar's buttons, and their keys, do to the selection.
import type { KeyCode } from "@pb2ts/runtime-core";
import type { RichTextTool } from "../../protocol/index.js";
import type { RichDocument } from "./document.js";

const styles = ["bold", "italic", "underline", "strikeout"] as const;
const alignments = ["left", "center", "right", "justify"] as const;
const sizes = [6, 8, 9, 10, 11, 12, 14, 16, 18, 20, 24, 28, 36, 48, 72];

/** With Ctrl. */
export const toolKeys: Partial<Record<KeyCode, RichTextTool>> = {
  "keyb!": "bold",
  "keyi!": "italic",
  "keyu!": "underline",
  "keyl!": "left",
  "keye!": "center",
  "keyr!": "right",
  "keyj!": "justify",
  "keyleftbracket!": "smaller",
  "keyrightbracket!": "larger",
};

export function pressedTools({ story }: RichDocument): RichTextTool[] {
  const { format, paragraph } = story;
  return [
    ...styles.filter((style) => format[style]),
    ...alignments.filter((alignment) => paragraph.alignment === `${alignment}!`),
  ];
}

/** A name that is no tool's does nothing. */
export function useTool({ story }: RichDocument, name: string): void {
  const { format } = story;
  const style = styles.find((each) => each === name);
  const alignment = alignments.find((each) => each === name);
  const size =
    name === "larger"
      ? sizes.find((each) => each > format.size)
      : name === "smaller" && sizes.findLast((each) => each < format.size);
  if (style) story.formatCharacters({ [style]: !format[style] });
  else if (alignment) story.formatParagraphs({ alignment: `${alignment}!` });
  else if (size) story.formatCharacters({ size });
}
