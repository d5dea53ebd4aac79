// What must hold of any report, whatever its bands, groups and rows.
import type { ControlDefinition, DataWindowDefinition } from "@pb2ts/parser/datawindow/definition";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { engineKey } from "../engine/faces.js";
import { pdfOf } from "../printing/pdf.js";
import { linesIn, onPaper, onScreen, sheetsOf } from "../testing/laid-out.js";
import { type Top, viewOf } from "./index.js";

const LINE = 13;
const MARGIN = 20;
const height = (most: number) => fc.oneof(fc.constant(0), fc.integer({ min: LINE, max: most }));

const reports = fc.record({
  length: fc.integer({ min: 260, max: 600 }),
  header: height(40),
  footer: fc.integer({ min: LINE, max: 40 }),
  summary: height(60),
  detail: fc.oneof(
    { weight: 9, arbitrary: fc.integer({ min: 2 * LINE, max: 70 }) },
    { weight: 1, arbitrary: fc.constant(700) },
  ),
  kind: fc.constantFrom("fixed", "n-up", "autosize", "nested"),
  columns: fc.constantFrom(1, 1, 2),
  nestedRows: fc.integer({ min: 0, max: 45 }),
  groups: fc.array(
    fc.record({
      header: height(30),
      trailer: height(30),
      newpage: fc.boolean(),
      suppress: fc.boolean(),
    }),
    { maxLength: 2 },
  ),
  rows: fc.array(
    fc.record({
      breaks: fc.constantFrom(0, 0, 0, 1, 2),
      lines: fc.constantFrom(0, 1, 1, 2, 5, 60),
    }),
    { maxLength: 24, size: "max" },
  ),
});
type Plan = typeof reports extends fc.Arbitrary<infer Value> ? Value : never;

const box = { width: 150, height: LINE };
const field = (band: string, expression: string, more = {}): ControlDefinition => ({
  control: "compute",
  band,
  expression,
  ...box,
  ...more,
});
const numbers = (count: number) => Array.from({ length: count }, (_, at) => at + 1);

function reportFrom(plan: Plan) {
  onPaper(
    [400, 400],
    {
      bands: { header: { height: LINE }, detail: { height: LINE } },
      columns: [{ name: "n", type: "long" }],
      data: numbers(plan.nestedRows).map((n) => [n]),
      controls: [field("header", "'inner'"), field("detail", "'nested' + n")],
    },
    "d_inner",
  );
  const keys = [0, 0];
  const data = plan.rows.map(({ breaks, lines }, at) => {
    if (breaks > 0) keys[breaks - 1] = at;
    return [
      at + 1,
      ...keys,
      numbers(lines)
        .map((line) => `line${at + 1}.${line}`)
        .join("\n"),
    ];
  });
  const extras: Record<Plan["kind"], ControlDefinition[]> = {
    fixed: [],
    "n-up": [
      { control: "column", id: 1, format: "'row'0", row_in_detail: 2, x: 160, ...box, width: 40 },
    ],
    autosize: [{ control: "column", id: 4, y: LINE, "height.autosize": true, ...box }],
    nested: [
      { control: "report", dataobject: "d_inner", y: LINE, "height.autosize": true, ...box },
    ],
  };
  const grows = plan.kind === "autosize" || plan.kind === "nested";
  const definition: DataWindowDefinition = {
    datawindow: {
      "print.margin.top": MARGIN,
      "print.margin.bottom": MARGIN,
      "print.columns": plan.columns,
      rows_per_detail: plan.kind === "n-up" ? 2 : 1,
    },
    bands: {
      header: { height: plan.header },
      footer: { height: plan.footer },
      summary: { height: plan.summary },
      detail: { height: plan.detail, "height.autosize": grows },
    },
    columns: [
      ...["id", "outer", "inner"].map((name) => ({ name, type: "long" })),
      { name: "note", type: "char(999)" },
    ],
    data,
    groups: plan.groups.map((group, at) => ({
      level: at + 1,
      by: [at === 0 ? "outer" : "inner"],
      newpage: group.newpage,
      "header.height": group.header,
      "header.suppress": group.suppress,
      "trailer.height": group.trailer,
    })),
    controls: [
      field("detail", "'row' + id"),
      ...extras[plan.kind],
      ...(grows ? [field("detail", "'end' + id", { y: 2 * LINE, slideup: "allabove" })] : []),
      field("summary", "'summary'"),
      field("footer", "'page' + Page() + '/' + PageCount()", { hidesnaked: 1 }),
      ...plan.groups.map((_, at) =>
        field(`trailer.${at + 1}`, `'sum${at + 1}:' + Count(id for group ${at + 1})`),
      ),
    ],
  };
  return onPaper([420, plan.length], definition);
}

function pagesOf(plan: Plan) {
  const store = reportFrom(plan);
  const sheets = sheetsOf(store);
  const pages = numbers(sheets.pages.count).map((page) => [
    ...linesIn(sheets.sheet(page - 1, 0).items),
  ]);
  return { store, sheets, pages };
}

describe("on paper", () => {
  it("each row, line, nested row and total is printed once, whole and in order", () => {
    fc.assert(
      fc.property(reports, (plan) => {
        const lines = pagesOf(plan).pages.flat();
        const texts = (start: RegExp) =>
          lines.map(({ text }) => text).filter((text) => start.test(text));
        const expected = plan.rows.flatMap(({ lines: count }, at) => [
          `row${at + 1}`,
          ...(plan.kind === "autosize"
            ? numbers(count).map((line) => `line${at + 1}.${line}`)
            : []),
          ...(plan.kind === "nested" ? numbers(plan.nestedRows).map((n) => `nested${n}`) : []),
          ...(plan.kind === "autosize" || plan.kind === "nested" ? [`end${at + 1}`] : []),
        ]);
        expect(texts(/^(?:row|line|nested|end)/)).toEqual(expected);
        expect(texts(/^summary/)).toHaveLength(plan.summary > 0 ? 1 : 0);
        for (const [at, { trailer }] of plan.groups.entries()) {
          const counted = texts(new RegExp(`^sum${at + 1}:`)).reduce(
            (sum, text) => sum + Number(text.slice(5)),
            0,
          );
          expect(counted).toBe(trailer > 0 ? plan.rows.length : 0);
        }
        expect(lines.filter(({ isCut }) => isCut)).toEqual([]);
      }),
      { numRuns: 120 },
    );
  });

  it("no band crosses a margin or another band", () => {
    fc.assert(
      fc.property(reports, (plan) => {
        const { sheets, pages } = pagesOf(plan);
        for (const [page, lines] of pages.entries()) {
          const bottoms = new Map<number, number>();
          const faults = sheets.bandsOn(page, 0, "paper").filter(({ x, y, width, height }) => {
            const above = bottoms.get(x) ?? 0;
            bottoms.set(x, y + height);
            return (
              y < above - 0.02 ||
              y + height > plan.length - 2 * MARGIN + 0.02 ||
              x < 0 ||
              x + width > 420
            );
          });
          expect(faults).toEqual([]);
          expect(
            lines.filter(
              ({ top, bottom }) => top < MARGIN - 0.02 || bottom > plan.length - MARGIN + 0.02,
            ),
          ).toEqual([]);
        }
      }),
      { numRuns: 60 },
    );
  });

  it("Page, PageCount, the printed footers and the PDF agree", () => {
    fc.assert(
      fc.property(reports, (plan) => {
        const { store, pages } = pagesOf(plan);
        const texts = pages.map((lines) => lines.map(({ text }) => text));
        const evaluate = (expression: string, row: number) =>
          store.describe(`Evaluate("${expression}", ${row})`);
        expect(texts.map((page) => page.filter((text) => text.startsWith("page")))).toEqual(
          pages.map((_, at) => [`page${at + 1}/${pages.length}`]),
        );
        const rows = numbers(plan.rows.length);
        expect(rows.map((row) => evaluate("Page() + '/' + PageCount()", row))).toEqual(
          rows.map(
            (row) => `${texts.findIndex((page) => page.includes(`row${row}`)) + 1}/${pages.length}`,
          ),
        );
        const pdf = Buffer.from(pdfOf(store[engineKey]) ?? []).toString("latin1");
        expect(pdf.match(/\/Type \/Page\b/g)).toHaveLength(pages.length);
      }),
      { numRuns: 25 },
    );
  });
});

describe("on a screen", () => {
  it("paging down shows every row, and ends where the scroll bar does or beyond", () => {
    fc.assert(
      fc.property(reports, (plan) => {
        const view = viewOf(onScreen(reportFrom(plan), 400, plan.length / 2));
        const seen = new Set<number>();
        let top: Top = { row: 1, offset: 0 };
        for (
          let before: Top | undefined;
          before?.row !== top.row || before.offset !== top.offset;
          top = view.byPage(top, 1)
        ) {
          const { first, last } = view.rowsInView((before = top));
          for (let row = first; row > 0 && row <= last; row++) seen.add(row);
        }
        expect([...seen]).toEqual(numbers(plan.rows.length));
        const { position, maximum } = view.scroll(top);
        expect(position).toBe(maximum);
      }),
      { numRuns: 60 },
    );
  });

  it("a row that is revealed is in view, and its band is drawn", () => {
    fc.assert(
      fc.property(reports, fc.nat(), fc.nat(), fc.boolean(), (plan, from, to, previews) => {
        fc.pre(plan.rows.length > 0);
        const dw = onScreen(reportFrom(plan), 400, previews ? plan.length : plan.length / 2);
        dw.model.datawindow.set("print.preview", previews);
        const [view, row] = [viewOf(dw), (to % plan.rows.length) + 1];
        const top = view.reveal({ row: (from % plan.rows.length) + 1, offset: 0 }, row);
        const { firstRow, lastRow, bands } = view.viewport(top);
        expect([firstRow <= row, row <= lastRow]).toEqual([true, true]);
        expect(
          bands.some(
            ({ band, cells }) => band === "detail" && cells.some((cell) => cell.row === row),
          ),
        ).toBe(true);
      }),
      { numRuns: 60 },
    );
  });
});
