import { readFileSync } from "node:fs";
import path from "node:path";
import {
  decodePDFRawStream,
  PDFArray,
  PDFDict,
  PDFDocument,
  PDFName,
  type PDFObject,
  type PDFPage,
  PDFRawStream,
} from "@cantoo/pdf-lib";
import { expect, test } from "vitest";
import { runSnippet, scratchFolder } from "../support/index.js";

const dot =
  "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8BQDwAEhQGAhKmMIQAAAABJRU5ErkJggg==";

/** Each piece of text on a page, after the x at which it starts. */
function textOf(page: PDFPage): string[] {
  const streams = (page.node.Contents() as PDFArray).asArray();
  const { context } = page.doc;
  const read = (stream: PDFObject | undefined) =>
    Buffer.from(decodePDFRawStream(context.lookup(stream) as PDFRawStream).decode()).toString();
  // Text is written as glyphs, and each font says which characters those are.
  const decoded = (font: string, glyphs: string) => {
    const fonts = page.node.Resources()!.lookup(PDFName.of("Font"), PDFDict);
    const map = read(fonts.lookup(PDFName.of(font), PDFDict).get(PDFName.of("ToUnicode")));
    const pairs = map.slice(map.indexOf("beginbfchar"));
    return glyphs.replace(/.{4}/g, (glyph) =>
      String.fromCharCode(parseInt(new RegExp(`<${glyph}> <(\\w+)>`).exec(pairs)![1]!, 16)),
    );
  };
  const operators = streams.map(read).join("");
  return Array.from(
    operators.matchAll(/\/(\S+) [\d.]+ Tf[^]*?([\d.]+) [\d.]+ Tm\s+<(\w*)> Tj/g),
    ([, font, x, hex]) => `${Math.round(Number(x))} ${decoded(font!, hex!)}`,
  );
}

test("PDF Builder lays out pages, merges files and protects the result", async () => {
  const folder = scratchFolder({ "dot.png": Buffer.from(dot, "base64") });
  const file = (name: string) => path.join(folder, name);
  const lines = await runSnippet(`
    pdfdocument doc, merged
    pdfpage cover, second
    pdftext title
    pdfmultilinetext body
    pdfimage image
    doc = create pdfdocument
    merged = create pdfdocument
    cover = create pdfpage
    second = create pdfpage
    title = create pdftext
    body = create pdfmultilinetext
    image = create pdfimage
    cover.SetLeftMargin(50)
    title.Content = "Café"
    title.Font.Bold = true
    title.TextColor.G = 1
    title.SetPosition(10, 20)
    title.LinkToObject(image)
    MessageBox("rgb", title.TextColor.RGB)
    body.Content = "one two three~r~nfour"
    body.Y = 60
    body.Width = 50
    image.FileName = "${file("absent.png")}"
    image.SetSize(100, 100)
    cover.AddContent(title)
    cover.AddContent(body)
    MessageBox("owned", second.AddContent(title))
    second.SetPageSize(PDFPage_Letter!)
    second.AddContent(image)
    doc.AddPage(cover)
    doc.AddPage(second)
    MessageBox("no image", doc.Save("${file("one.pdf")}"))
    image.FileName = "${file("dot.png")}"
    MessageBox("saved", doc.Save("${file("one.pdf")}"))

    MessageBox("no source", merged.ImportPDF("${file("absent.pdf")}"))
    merged.ImportPDF("${file("one.pdf")}")
    merged.ImportPDF("${file("one.pdf")}", 2, 2, 1)
    merged.RemovePage(3)
    merged.GetPage(1).ImportContent("${file("one.pdf")}", 1, 0, 0, 200, 200)
    merged.Watermark.Text.Content = "DRAFT"
    merged.Properties.Title = "Both"
    merged.Security.MasterPassword = "master"
    merged.Security.UserPassword = "user"
    MessageBox("merged", merged.Save("${file("two.pdf")}"))`);
  expect(lines).toEqual([
    "rgb: 256",
    "owned: -33",
    "no image: -30",
    "saved: 1",
    "no source: -26",
    "merged: 1",
  ]);

  const cover = (await PDFDocument.load(readFileSync(file("one.pdf")))).getPage(0);
  expect(textOf(cover)).toEqual(["60 Café", "50 one two", "50 three", "50 four"]);
  expect(cover.node.Annots()?.size()).toBe(1);

  const protectedFile = readFileSync(file("two.pdf"));
  await expect(PDFDocument.load(protectedFile)).rejects.toThrow(/encrypted/);
  const merged = await PDFDocument.load(protectedFile, { password: "user" });
  expect(merged.getPages().map((page) => page.getWidth())).toEqual([612, 595]);
  expect(textOf(merged.getPage(1)).at(-1)).toMatch(/ DRAFT$/);
});
