import type { RichDocument } from "./document.js";
import { scrollToRow } from "./input-fields.js";
import { bodyPages, printDocument, printedPages } from "./printing.js";
import { lineAt, scrollTo } from "./viewport.js";

function pageStarts(document: RichDocument): number[] {
  return bodyPages(document, document.row).map(({ lines }) => lines[0]?.start ?? 0);
}

function selectedPage(document: RichDocument): number {
  const { end } = document.storyOf("detail!");
  return pageStarts(document).filter((start) => start <= end).length;
}

/** Past either end of the document, it goes on to the next or the prior row's. */
function scrollPage(document: RichDocument, step: 1 | -1): number {
  const [starts, { row }] = [pageStarts(document), document];
  let start = starts[selectedPage(document) - 1 + step];
  if (start === undefined && scrollToRow(document, row + step) === 1 && document.row !== row)
    start = starts.at(step > 0 ? 0 : -1);
  if (start === undefined) return -1;
  document.storyOf("detail!").select(start);
  scrollTo(document, { x: 0, y: lineAt(document, start)?.y ?? 0 });
  return 1;
}

/** @methodsOf RichTextEdit */
export const richPageMethods = {
  selectedPage,
  pageCount: (document: RichDocument): number => pageStarts(document).length,
  scrollNextPage: (document: RichDocument): number => scrollPage(document, 1),
  scrollPriorPage: (document: RichDocument): number => scrollPage(document, -1),
  printEx: (document: RichDocument, _cancelDialog?: boolean): number => printDocument(document),
  isPreview: (document: RichDocument): boolean => document.preview !== undefined,

  preview(document: RichDocument, previewing: boolean): number {
    document.preview = previewing ? printedPages(document) : undefined;
    document.scrolled = { x: 0, y: 0 };
    return 1;
  },

  showHeadFoot(document: RichDocument, editing: boolean, inHeader = true): number {
    document.preview = undefined;
    document.band = !editing ? "detail!" : inHeader ? "header!" : "footer!";
    return 1;
  },
};
