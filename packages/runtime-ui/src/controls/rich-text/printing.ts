// A RichTextEdit's document on paper.
import { fireEventId, type Band } from "@pb2ts/runtime-core";
import {
  defaultPaper,
  pageNumbersIn,
  pixelsPerInch,
  PrintSpool,
  writePdf,
  type Page,
  type Rectangle,
  type Size,
} from "@pb2ts/runtime-graphics";
import { layOutRichText, type RichPage } from "@pb2ts/runtime-graphics/rich-text";
import { currentHost } from "../../host/current-host.js";
import { pixelsOf, unprintableMargin } from "../../printing/print-job.js";
import type { RichDocument } from "./document.js";

const mostCopies = 1000;
/** The manual sets margins in inches, and the painter writes thousandths. */
const widestInInches = 10;
const bandGap = 12;

function paperOf({ control }: RichDocument): Size {
  const usual = defaultPaper();
  const width = pixelsOf(control.paperWidth ?? 0) || usual.width;
  const height = pixelsOf(control.paperHeight ?? 0) || usual.height;
  const turned = control.paperOrientation === "paperlandscape!" && width < height;
  return turned ? { width: height, height: width } : { width, height };
}

function printAreaOf(document: RichDocument): Rectangle {
  const { leftMargin, topMargin, rightMargin, bottomMargin } = document.control;
  const [x = 0, y = 0, right = 0, bottom = 0] = [leftMargin, topMargin, rightMargin, bottomMargin]
    .map((margin) => margin ?? 0)
    .map((margin) => (margin <= widestInInches ? margin * pixelsPerInch : pixelsOf(margin)))
    .map((margin) => Math.max(margin, unprintableMargin));
  const { width, height } = paperOf(document);
  const [across, down] = [width - x - right, height - y - bottom];
  return { x, y, width: Math.max(across, pixelsPerInch), height: Math.max(down, pixelsPerInch) };
}

/** A header or a footer, unless it is empty. */
function marginal(document: RichDocument, band: Band, row: number): RichPage | undefined {
  const { glyphs, length } = document.storyOf(band);
  const size = { width: printAreaOf(document).width, height: Infinity };
  return length > 0
    ? layOutRichText(glyphs, size, (field) => document.dataOf(field, row))[0]
    : undefined;
}

const roomFor = (band: RichPage | undefined): number => (band ? band.height + bandGap : 0);

/** The body's pages, with the data of one row in the input fields. */
export function bodyPages(document: RichDocument, row: number): RichPage[] {
  const { width, height } = printAreaOf(document);
  const [header, footer] = [marginal(document, "header!", row), marginal(document, "footer!", row)];
  const size = { width, height: height - roomFor(header) - roomFor(footer) };
  return layOutRichText(document.storyOf("detail!").glyphs, size, (field) =>
    document.dataOf(field, row),
  );
}

/** The document once for each row of its DataWindow. The events may change or skip a header or footer. */
export function printedPages(document: RichDocument): Page[] {
  const { control } = document;
  const rows = Array.from(
    { length: document.sourceEngine?.rowCount ?? 1 },
    (_, index) => index + 1,
  );
  const bodies = rows.flatMap((row) => bodyPages(document, row).map((body) => ({ row, body })));
  const { x, y, height } = printAreaOf(document);
  return bodies.map(({ row, body }, index) => {
    const [header, footer] = (["header", "footer"] as const).map((band) =>
      fireEventId(control, `pbm_renprint${band}`, index + 1, bodies.length, row) === 1
        ? undefined
        : marginal(document, `${band}!`, row),
    );
    const tops = [y, y + roomFor(header), y + height - (footer?.height ?? 0)];
    const items = [header, body, footer].map(
      (band, n) => ({ kind: "group", x, y: tops[n] ?? y, items: band?.items ?? [] }) as const,
    );
    return { ...paperOf(document), items };
  });
}

export function documentPdf(document: RichDocument): Uint8Array {
  return writePdf(printedPages(document), { title: document.control.documentName ?? "" });
}

/** A range is like "2,5,8-10". */
export function printDocument(
  document: RichDocument,
  copies = 1,
  range = "",
  collate = true,
): number {
  const isWanted = pageNumbersIn(range);
  const pages = printedPages(document).filter((_, index) => isWanted?.(index + 1));
  if (copies < 1 || copies > mostCopies || pages.length === 0) return -1;
  const repeated = <Item>(item: Item): Item[] => Array.from({ length: copies }, () => item);
  const spool = new PrintSpool(document.control.documentName ?? "");
  for (const page of collate ? repeated(pages).flat() : pages.flatMap(repeated))
    spool.addPage(page);
  currentHost().print(spool.finish());
  return 1;
}
