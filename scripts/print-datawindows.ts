// Fills every DataWindow object under some folders with made-up rows, lays it out for a screen and
// writes it as a PDF. Run `npm run build` first, then
// `npm run print:datawindows -- <output folder> <folder>...`. ONLY=<pattern> picks objects by name.
import { mkdirSync, readdirSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";
import { readInputs } from "@pb2ts/parser";
import { parseDataWindow } from "@pb2ts/parser/datawindow";
import { defineDataWindow } from "@pb2ts/runtime-datawindow";
import { Engine, engineKey } from "@pb2ts/runtime-datawindow/control";
import { childEngineOf } from "../packages/runtime-datawindow/dist/engine/children.js";
import { viewOf } from "../packages/runtime-datawindow/dist/layout/index.js";
import type { Column, Item } from "../packages/runtime-datawindow/dist/model/column.js";
import { pivot } from "../packages/runtime-datawindow/dist/presentation/crosstab.js";
import { pdfOf } from "../packages/runtime-datawindow/dist/printing/pdf.js";
import { Row } from "../packages/runtime-datawindow/dist/rows/row.js";

const [ROWS, NESTED_ROWS, DEEPEST] = [60, 5, 3];
const WORDS = "Alder Birch Cedar Damson Elm Fir Gorse Hazel Ivy Juniper Larch Maple".split(" ");
const word = (number: number) => WORDS[number % WORDS.length] ?? "";

function itemFor(column: Column, number: number): Item {
  const entry = column.codeTable[number % column.codeTable.length];
  const words = Array.from(
    { length: (column.size ?? 0) > 99 ? 1 + ((number * 7) % 24) : 1 },
    (_, at) => word(number + column.index + at),
  );
  const day = `2024-${String((number % 12) + 1).padStart(2, "0")}-${String((number % 28) + 1).padStart(2, "0")}`;
  const stored = {
    string: words.join(" ").slice(0, column.size),
    date: day,
    datetime: `${day} 09:30:00`,
    time: "09:30:00",
    blob: null,
    decimal: 10 + ((number * 37) % 900),
    double: 10 + ((number * 37) % 900),
  };
  const own = Object.entries(stored).find(([datatype]) => datatype === column.datatype);
  return column.fromStored(entry?.data ?? (own ? own[1] : number + 1)) ?? null;
}

function crosstabRows({ model }: Engine, count: number): unknown[][] {
  const crosstab = model.section("crosstab");
  const names = crosstab
    .text("sourcenames")
    .split(",")
    .map((name) => name.trim());
  return Array.from({ length: count }, (_, row) =>
    names.map((name, at) =>
      crosstab.text("values").includes(name) || /year/i.test(name)
        ? 2020 + (row % 2)
        : word(at + (Math.floor(row / (at + 1)) % 3)),
    ),
  );
}

/** The columns that groups and graphs go by change slowly. Drop-downs and reports get rows too. */
function fill(dw: Engine, count: number, depth = 0): void {
  const { model } = dw;
  const strideOf = ({ name }: Column) => {
    const level = model.groups.findIndex((group) =>
      group.texts("by").some((by) => by.toLowerCase().includes(name)),
    );
    const isCharted = model.controls.some((each) =>
      `${each.text("category")} ${each.text("series")}`.includes(name),
    );
    return level >= 0
      ? 3 * 2 ** (model.groups.length - level)
      : isCharted || model.section("sparse").text("names").includes(name)
        ? 12
        : 1;
  };
  if (model.is("crosstab")) pivot(dw, crosstabRows(dw, count));
  else if (dw.rowCount === 0) {
    const strides = model.columns.map(strideOf);
    for (let row = 0; row < (model.is("composite") ? 1 : count); row++)
      dw.buffers.primary.push(
        new Row(
          model.columns.map((each) => itemFor(each, Math.floor(row / (strides[each.index] ?? 1)))),
        ),
      );
  }
  for (const control of depth < DEEPEST ? model.controls : []) {
    const child = childEngineOf(dw, control);
    if (child)
      fill(
        child,
        control.kind === "report" && !model.is("composite") ? NESTED_ROWS : count,
        depth + 1,
      );
  }
}

/** The same object in a control, scrolled from top to bottom. */
function scrollThrough(stored: Engine): void {
  const owner = {
    kind: "child",
    face: stored.owner.face,
    viewHeight: () => 1600,
    viewWidth: () => 3200,
  } as const;
  const dw = new Engine(owner, stored.services);
  dw.loadNamed(stored.dataObject);
  fill(dw, ROWS);
  const view = viewOf(dw);
  const { maximum } = view.scroll({ row: 1, offset: 0 });
  for (const share of [0, 0.5, 1]) view.viewport(view.topAt(maximum * share));
}

const [out = ".", ...folders] = process.argv.slice(2);
const only = new RegExp(process.env.ONLY ?? "");
let [objects, faults] = [0, 0];
for (const folder of folders) {
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" })
    .map((file) => path.join(folder, file))
    .filter((file) => /\.(?:srd|pbl)$/i.test(file) && statSync(file).isFile());
  const sources = files.flatMap((file) =>
    readInputs([file]).targets.flatMap((target) => target.objects),
  );
  const distinct = new Map(
    sources.filter(({ kind }) => kind === "datawindow").map((each) => [each.name, each]),
  );
  const defined = [...distinct.values()].flatMap(({ name, text }) => {
    const { definition } = parseDataWindow(text);
    return definition ? defineDataWindow({ ...definition, name }) : [];
  });
  const target = path.resolve(out, path.basename(folder));
  const start = process.cwd();
  mkdirSync(target, { recursive: true });
  // Pictures are named from the application's folder.
  process.chdir(folder);
  for (const object of defined.filter(({ name }) => only.test(name))) {
    objects++;
    try {
      const dw = object.createStore()[engineKey];
      fill(dw, ROWS);
      const pdf = pdfOf(dw, false);
      if (!pdf) throw new Error("It was not printed.");
      writeFileSync(path.join(target, `${object.name}.pdf`), pdf);
      scrollThrough(dw);
    } catch (error) {
      faults++;
      console.log(`${object.name}: ${error instanceof Error ? error.stack : String(error)}`);
    }
  }
  process.chdir(start);
}
console.log(`${objects} DataWindow objects, ${faults} with faults`);
process.exitCode = faults === 0 ? 0 : 1;
