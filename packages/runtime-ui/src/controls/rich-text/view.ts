import type { DisplayList } from "@pb2ts/runtime-graphics";
import { drawingView } from "../../objects/own-drawing.js";
import { flag, type ViewContext } from "../../objects/view-content.js";
import type { RichTextView } from "../../protocol/index.js";
import type { RichDocument } from "./document.js";
import { pressedTools } from "./tools.js";
import { boxIn, caretBoxOf, contentsOf, toolbarHeightOf, viewSizeOf } from "./viewport.js";

/** A selected paragraph mark shows as this much. */
const markWidth = 4;

/** What is in view, with `margin` more above and below. */
function itemsInView(document: RichDocument, margin: number): DisplayList {
  const [from, to] = [
    document.scrolled.y - margin,
    document.scrolled.y + viewSizeOf(document).height + margin,
  ];
  return contentsOf(document).pieces.flatMap(({ y, height, item }) =>
    y < to && y + height > from ? [item] : [],
  );
}

export function richTextDrawing(document: RichDocument): DisplayList {
  const { x, y } = document.scrolled;
  return [{ kind: "group", x: -x, y: -y, items: itemsInView(document, 0) }];
}

export function richTextView(document: RichDocument, context: ViewContext): RichTextView {
  const { control, story, scrolled, preview } = document;
  const { height } = viewSizeOf(document);
  const selected = preview || story.start === story.end ? [] : document.shown.lines;
  const selection = selected
    .filter(
      (line) =>
        line.start < story.end &&
        line.end >= story.start &&
        Math.abs(line.y - scrolled.y) < 2 * height,
    )
    .map((line) => boxIn(line, story.start, story.end))
    .map((box) => ({ ...box, width: box.width || markWidth }));
  const toolbarHeight = toolbarHeightOf(document);
  const font = `${story.format.font} ${story.format.size}`;
  return {
    kind: "richtext",
    extent: contentsOf(document).extent,
    top: scrolled.y,
    left: scrolled.x,
    drawing: drawingView(control, itemsInView(document, height), context),
    selection,
    caret: preview ? undefined : caretBoxOf(document),
    readOnly: flag(control.displayOnly || preview),
    previewing: flag(preview),
    toolbar:
      toolbarHeight > 0
        ? { height: toolbarHeight, pressed: pressedTools(document), font }
        : undefined,
  };
}
