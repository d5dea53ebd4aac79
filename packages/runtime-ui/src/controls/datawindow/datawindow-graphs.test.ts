import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { create, date, ref } from "@pb2ts/runtime-core";
import { DataStore } from "@pb2ts/runtime-datawindow";
import { afterAll, expect, test } from "vitest";
import { clipboard, DataWindow, HeadlessHost, useHost } from "../../index.js";

const folder = mkdtempSync(join(tmpdir(), "pb2ts-graphs-"));
afterAll(() => rmSync(folder, { recursive: true }));

function graphOf(settings: string, type: typeof DataWindow | typeof DataStore = DataWindow) {
  const dw = create(type);
  dw.create(`release 19; datawindow(processing=3)
    table(column=(type=char(9) name=town) column=(type=date name=day) column=(type=long name=mm))
    data("York", 2024-01-02, 10, "York", 2024-01-01, 5, "Bath", 2024-01-02, 30, "York", 2024-01-02, 1,)
    group(level=1 by=("town"))
    graph(name=gr ${settings})`);
  return dw;
}
const byTown = 'series="town" category="day" values="sum(mm for graph)"';
const upTo = (count) => Array.from({ length: count }, (_, at) => at + 1);
const seriesIn = (dw) =>
  upTo(dw.seriesCount("gr")).map((series) => {
    const name = dw.seriesName("gr", series);
    return `${name}: ${upTo(dw.dataCount("gr", name))
      .map((point) => dw.getData("gr", series, point))
      .join(" ")}`;
  });

test("each series has a point for each category, and follows the rows", () => {
  const dw = graphOf(byTown);
  expect(seriesIn(dw)).toEqual(["Bath: 0 30", "York: 5 11"]);
  expect([dw.findCategory("gr", date(2024, 1, 2)), dw.findSeries("", "York")]).toEqual([2, 2]);
  dw.setItem(1, "mm", 20);
  dw.deleteRow(3);
  expect(seriesIn(dw)).toEqual(["York: 5 21"]);
  dw.modify("gr.Values='count(mm for graph)'");
  expect(seriesIn(dw)).toEqual(["York: 1 2"]);
});

test("axes sort as their properties say", () => {
  expect(seriesIn(graphOf(`${byTown} series.sort="0" category.sort="2"`))).toEqual([
    "York: 11 5",
    "Bath: 30 0",
  ]);
});

test("several values each have a series, which may be an overlay", () => {
  const dw = graphOf(
    `category="town" series="'Total', '@overlay~~tMost'" values="sum(mm for graph), max(if(mm > 0, mm, 0) for graph)"`,
  );
  const overlay = ref(false);
  expect(seriesIn(dw).toSorted()).toEqual(["Most: 30 10", "Total: 30 16"]);
  expect([dw.getSeriesOverlay("gr", "Most", overlay), overlay.value]).toEqual([1, true]);
});

test("a range of a group covers the current row's", () => {
  const dw = graphOf(`${byTown} range=1`);
  expect(seriesIn(dw)).toEqual(["York: 5 10"]);
  dw.setRow(3);
  expect(seriesIn(dw)).toEqual(["Bath: 30"]);
});

test("a scatter graph has a point for each row", () => {
  const dw = graphOf('graphtype="14" series="town" category="day" values="mm"');
  const x = ref(date(1900, 1, 1));
  expect(seriesIn(dw)).toEqual(["Bath: 30", "York: 10 5 1"]);
  expect([dw.getDataValue("gr", 2, 2, x, "xvalue!"), x.value]).toEqual([1, date(2024, 1, 1)]);
});

test("styles are kept when the data changes", () => {
  const dw = graphOf(byTown);
  const [color, percentage] = [ref(0), ref(0)];
  dw.setSeriesStyle("gr", "York", "foreground!", 7);
  dw.setDataStyle("gr", 2, 1, "foreground!", 9);
  dw.setDataPieExplode("gr", 2, 1, 40);
  dw.setItem(1, "mm", 2);
  expect([dw.getDataStyle("gr", 2, 1, "foreground!", color), color.value]).toEqual([1, 9]);
  dw.resetDataColors("gr", 2, 1);
  dw.getDataStyle("gr", 2, 1, "foreground!", color);
  dw.getDataPieExplode("gr", 2, 1, percentage);
  expect([color.value, percentage.value]).toEqual([7, 40]);
});

test("what is not there gives the error value, as does any graph in a DataStore", () => {
  const [dw, store] = [graphOf(byTown), graphOf(byTown, DataStore)];
  expect([
    dw.categoryCount("mm"),
    dw.getData("gr", 9, 1),
    dw.getData("gr", 1, 9),
    dw.getData("x", 1, 1),
  ]).toEqual([-1, 0, -1, -1]);
  expect([
    dw.seriesName("gr", 9),
    dw.setSeriesLabelling("gr", "Hull", true),
    dw.seriesCount(null),
  ]).toEqual(["", -1, null]);
  expect(graphOf('category="absent" values="mm"').seriesCount("gr")).toBe(-1);
  expect([store.seriesCount("gr"), store.categoryName("gr", 1)]).toEqual([-1, ""]);
});

test("the host supplies the clipboard and the file names that a script leaves out", () => {
  const path = join(folder, "chosen.csv");
  const previous = useHost(Object.assign(new HeadlessHost(), { chooseFiles: () => [path] }));
  const dw = graphOf('category="town" values="sum(mm for graph)"');
  expect(dw.saveGraphAs("gr")).toBe(1);
  expect(readFileSync(path, "utf8")).toBe("series,category,value\r\n,Bath,30\r\n,York,16\r\n");
  expect([dw.saveAs("", "csv!", false), dw.importFile(null)]).toEqual([1, 4]);
  clipboard("Hull\t2024-03-01\t8");
  expect([dw.importClipboard(), dw.rowCount()]).toEqual([1, 9]);
  useHost(previous);
});
