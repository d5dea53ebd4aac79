import type { PDFDocument, PDFPage } from "@cantoo/pdf-lib";
import { failingAs, PdfFailure, pdfLib } from "./library.js";
import { type Document, type Page, PDF_CODES, type Size } from "./messages.js";
import { Painter } from "./painter.js";

const load = (bytes: Uint8Array, password: string) =>
  failingAs(PDF_CODES.sourceNotOpened, () => pdfLib.PDFDocument.load(bytes, { password }));

/** Undefined for a file that cannot be opened. */
export function pageSizes(bytes: Uint8Array, password: string): Promise<Size[] | undefined> {
  return load(bytes, password)
    .then((source) => source.getPages().map((page) => page.getSize()))
    .catch(() => undefined);
}

/** The pages of one source are copied together, so that they go on sharing its fonts and images. */
async function importPages(pdf: PDFDocument, pages: readonly Page[]): Promise<Map<Page, PDFPage>> {
  const copies = new Map<Page, PDFPage>();
  for (const page of pages) {
    if (!page.source || copies.has(page)) continue;
    const { bytes, password } = page.source;
    const group = pages.filter(({ source }) => source?.bytes === bytes);
    const indexes = group.map(({ source }) => source?.index ?? 0);
    const copied = await pdf.copyPages(await load(bytes, password), indexes);
    copied.forEach((copy, at) => copies.set(group[at] ?? page, copy));
  }
  return copies;
}

/** The file and the characters that could not be drawn, or an error code. */
export async function write(
  document: Document,
  namedFonts: readonly string[],
): Promise<{ bytes: Uint8Array; undrawn: string } | number> {
  const { pages, properties, watermark, attachments, security } = document;
  if (pages.length === 0) return PDF_CODES.general;
  try {
    const pdf = await pdfLib.PDFDocument.create();
    const imported = await importPages(pdf, pages);
    for (const page of pages) pdf.addPage(imported.get(page)).setSize(page.width, page.height);
    const painter = new Painter(pdf, namedFonts);
    for (const [index, { contents, rightMargin }] of pages.entries()) {
      for (const placed of contents) await painter.place(pdf.getPage(index), placed, rightMargin);
      if (watermark) await painter.watermark(pdf.getPage(index), watermark);
    }
    for (const { name, bytes } of attachments) await pdf.attach(bytes, name);
    pdf.setTitle(properties.title);
    pdf.setAuthor(properties.author);
    pdf.setSubject(properties.subject);
    pdf.setKeywords([properties.keywords]);
    pdf.setCreator(properties.application);
    if (security) pdf.encrypt(security);
    return { bytes: await pdf.save(), undrawn: [...painter.typesetter.undrawn].join("") };
  } catch (error) {
    if (error instanceof PdfFailure) return error.code;
    throw error;
  }
}
