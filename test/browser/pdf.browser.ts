// What a reader of PDFs finds in them. These need Poppler and a font with Chinese characters.
import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { pb2ts, scratchFolder } from "../support/index.js";

const words = "Zoë Ελλάδα Россия 中文";

test("a job and a PDF Builder document have text to search, in embedded subsets of fonts", async () => {
  const folder = scratchFolder({
    "pb2ts.config.json": JSON.stringify({ runtime: { printFolder: "jobs" } }),
    "main.pbs": `long job
job = PrintOpen("Names")
Print(job, "${words}")
PrintClose(job)

PDFDocument document
PDFPage page
PDFText line
document = create PDFDocument
page = create PDFPage
line = create PDFText
line.content = "Ελλάδα Россия"
page.AddContent(line)
document.AddPage(page)
document.Save("built.pdf")`,
  });
  expect(await pb2ts(["run", "main.pbs"], { cwd: folder })).toMatchObject({ status: 0 });
  expect(readdirSync(path.join(folder, "jobs"))).toEqual(["Names.pdf"]);
  const read = (program: string, ...args: string[]) =>
    execFileSync(program, args, { cwd: folder, encoding: "utf8" });
  expect(read("pdftotext", "jobs/Names.pdf", "-").trim()).toBe(words);
  expect(read("pdftotext", "built.pdf", "-").trim()).toBe("Ελλάδα Россия");
  expect(read("pdffonts", "jobs/Names.pdf").match(/ yes yes yes /g)).toHaveLength(2);
  expect(read("pdffonts", "built.pdf")).toMatch(/Arimo.* yes +\w+ +yes /);
});
