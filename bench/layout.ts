// The layout's costs: a viewport among many rows and few, a long report against the PDF library
// alone, how the time grows with the rows, and the memory. Run it with `npm run bench:layout`.
import { createRequire } from "node:module";
import { PbDate } from "@pb2ts/runtime-core";
import { defineDataWindow } from "@pb2ts/runtime-datawindow";
import { Engine, engineKey } from "@pb2ts/runtime-datawindow/control";
import { type DisplayList, shippedFontFile, shippedStyles } from "@pb2ts/runtime-graphics";
import type PdfDocument from "pdfkit";
import { viewOf } from "../packages/runtime-datawindow/dist/layout/index.js";
import { printSheets } from "../packages/runtime-datawindow/dist/printing/job.js";
import { pdfOf } from "../packages/runtime-datawindow/dist/printing/pdf.js";
import { Row } from "../packages/runtime-datawindow/dist/rows/row.js";
import { row } from "./measure.js";
import { printRatio } from "./ratio.js";

const PAGES = Number(process.argv[2] ?? 1000);
const FIELDS = [
  { name: "id", type: "long", width: 300, format: "0" },
  { name: "customer", type: "char(30)", width: 700, format: "[general]" },
  { name: "note", type: "char(80)", width: 900, format: "[general]" },
  { name: "ordered", type: "date", width: 400, format: "yyyy-mm-dd" },
  { name: "qty", type: "long", width: 300, format: "#,##0" },
  { name: "price", type: "decimal(2)", width: 400, format: "#,##0.00" },
];

/** Six columns in groups of 100 rows, with totals, a colour by expression and page numbers. */
function orders(name: string, autosize: boolean) {
  const xOf = (at: number) => FIELDS.slice(0, at).reduce((x, { width }) => x + width + 20, 0);
  const place = (at: number) => ({ x: xOf(at), y: 4, width: FIELDS[at]?.width ?? 0, height: 56 });
  return defineDataWindow({
    name,
    bands: {
      header: { height: 80 },
      detail: { height: 64, "height.autosize": autosize },
      footer: { height: 80 },
    },
    columns: FIELDS.map(({ name, type }) => ({ name, type })),
    groups: [{ level: 1, by: ["Int(id / 100)"], "header.height": 64, "trailer.height": 64 }],
    controls: [
      ...FIELDS.flatMap(({ name, format }, at) => [
        { control: "text", name: `${name}_t`, band: "header", text: name, ...place(at) },
        {
          control: "column",
          name,
          id: at + 1,
          format,
          ...place(at),
          "height.autosize": autosize && name === "note",
          ...(name === "qty" && { color: "0\tIf(qty < 10, 255, 0)" }),
        },
      ]),
      {
        control: "compute",
        name: "batch",
        band: "header.1",
        expression: "'Batch ' + Int(id / 100)",
        ...place(1),
      },
      {
        control: "compute",
        name: "total",
        band: "trailer.1",
        expression: "Sum(qty for group 1)",
        ...place(4),
      },
      {
        control: "compute",
        name: "pages",
        band: "footer",
        expression: autosize ? "Page()" : "'Page ' + Page() + ' of ' + PageCount()",
        ...place(1),
        visible: Number(!autosize),
      },
    ],
  });
}

const [fixed, growing] = [orders("d_fixed", false), orders("d_growing", true)];
const WORDS = "alder birch cedar damson elm fir gorse hazel ivy juniper".split(" ");
const notes = WORDS.map((_, count) => WORDS.slice(0, count + 1).join(" "));
const customers = Array.from({ length: 500 }, (_, number) => `Customer ${number}`);
const days = Array.from({ length: 3650 }, (_, day) => PbDate.fromEpochDay(16_000 + day) ?? null);

function filled(dw: Engine, count: number): Engine {
  for (let id = 0; id < count; id++) {
    const mixed = Math.imul(id, 2_654_435_761) >>> 0;
    const price = dw.model.columns[5]?.store((mixed % 100_000) / 100) ?? null;
    dw.buffers.primary.push(
      new Row([
        id,
        customers[mixed % 499] ?? "",
        notes[mixed % 10] ?? "",
        days[mixed % 3650] ?? null,
        mixed % 97,
        price,
      ]),
    );
  }
  return dw;
}

const stored = (count: number) => filled(fixed.createStore()[engineKey], count);

/** The same object in a control of 800 by 600 pixels. */
function shown(object: typeof fixed, count: number): Engine {
  const { owner, services } = object.createStore()[engineKey];
  const dw = new Engine(
    { kind: "child", face: owner.face, viewWidth: () => 3657, viewHeight: () => 2400 },
    services,
  );
  dw.loadNamed(object.name);
  return filled(dw, count);
}

/** Jumps about with the scroll bar, changing an item each time so that nothing drawn can be reused. */
function scrolling(dw: Engine): () => boolean {
  return () => {
    let cells = 0;
    for (let jump = 0; jump <= 100; jump++) {
      const view = viewOf(dw);
      const top = view.topAt((view.scroll({ row: 1, offset: 0 }).maximum * jump) / 100);
      const first = dw.buffers.primary.at(top.row - 1);
      if (first) dw.buffers.setItem(first, 1, `Jump ${jump}`);
      cells += viewOf(dw)
        .viewport(top)
        .bands.flatMap((band) => band.cells).length;
    }
    return cells > 100 * 50;
  };
}

type Piece = readonly [text: string, x: number, y: number];

function* piecesOf(items: DisplayList, left = 0, top = 0): Generator<Piece> {
  for (const item of items) {
    if (item.kind === "field") yield* piecesOf(item.items, left, top);
    else if (item.kind === "group") yield* piecesOf(item.items, left + item.x, top + item.y);
    else if (item.kind === "text")
      for (const { text } of item.lines)
        yield [text, (left + item.x) * 0.75, (top + item.y) * 0.75];
  }
}

/** Text that is already formatted and placed, written with pdfkit in the same font. */
function withLibraryAlone(pages: readonly (readonly Piece[])[]): number {
  const Document = createRequire(import.meta.url)("pdfkit") as typeof PdfDocument;
  const document = new Document({ autoFirstPage: false });
  const [regular] = shippedStyles;
  if (regular) document.font(shippedFontFile(regular), 8);
  for (const pieces of pages) {
    document.addPage({ margin: 0 });
    for (const [text, x, y] of pieces) document.text(text, x, y, { lineBreak: false });
  }
  document.end();
  const chunks: Uint8Array[] = [];
  for (let chunk: unknown; (chunk = document.read()) instanceof Uint8Array;) chunks.push(chunk);
  return pageCountOf(Buffer.concat(chunks));
}

function pageCountOf(pdf: Uint8Array | undefined): number {
  return (
    Buffer.from(pdf ?? [])
      .toString("latin1")
      .match(/\/Type \/Page\b/g)?.length ?? 0
  );
}

const rowsFor = (pages: number) => Math.round(pages * 57.8);
const [long, short] = [stored(rowsFor(PAGES)), stored(rowsFor(PAGES / 10))];

/** Its result, and the CPU seconds that it took. Each of these is long enough to be timed once. */
function timed<Result>(work: () => Result): [Result, number] {
  const start = process.cpuUsage();
  const result = work();
  const { user, system } = process.cpuUsage(start);
  return [result, (user + system) / 1e6];
}

pdfOf(short);
const [, tenth] = timed(() => pdfOf(short));
const [pdf, whole] = timed(() => pdfOf(long));
const peak = Math.round(process.resourceUsage().maxRSS / 1024);
console.log(`A report of ${pageCountOf(pdf)} pages took at most ${peak} MB of memory.`);
row("Its PDF", whole, ["a tenth of the rows", tenth]);

const pages: Piece[][] = [];
printSheets(long, ({ items }) => pages.push([...piecesOf(items)]));
const [count, alone] = timed(() => withLibraryAlone(pages.splice(0)));
if (count !== pageCountOf(pdf)) throw new Error(`The library alone wrote ${count} pages.`);
row("Its PDF", whole, ["the library alone", alone]);

for (const [name, object] of [
  ["fixed rows", fixed],
  ["autosized rows", growing],
] as const)
  printRatio(
    `Viewports, ${name}: 1,000,000 against 1,000`,
    scrolling(shown(object, 1_000_000)),
    scrolling(shown(object, 1000)),
    5,
  );
