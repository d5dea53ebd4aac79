import type { Any, grDataType, Ref } from "@pb2ts/runtime-core";
import { writeBitmap } from "@pb2ts/runtime-graphics";
import type { Engine } from "../engine/engine.js";
import type { SaveArguments } from "../exchange/save-as.js";
import { graphPicture } from "../graph/draw-control.js";
import type { GraphValue } from "../graph/graph-data.js";
import {
  changeGraphStyle,
  graphNumber,
  queryGraphStyle,
  readGraphStyle,
  readGraphValue,
  type StyleChange,
  type StyleQuery,
  toGraphValue,
  writeGraphStyle,
} from "../graph/graph-functions.js";
import { graphIn, graphNamed, type RowGraph } from "../graph/graph-of-rows.js";
import type { GraphStyle } from "../graph/graph-styles.js";
import { saveGraph } from "../exchange/save-graph.js";

type Series = string | number;

/** A method whose first argument names the graph. It gives `failure` when there is no such graph. */
function ofGraph<Arguments extends unknown[], Result>(
  method: (graph: RowGraph, ...args: Arguments) => Result,
  failure: NoInfer<Result>,
) {
  return (dw: Engine, name: string, ...args: Arguments): Result => {
    const graph = graphIn(dw, name);
    return graph ? method(graph, ...args) : failure;
  };
}

const seriesGetter = <Part extends keyof GraphStyle>(part: Part) =>
  ofGraph(
    ({ styles }, series: Series, into: Ref<GraphStyle[Part]>) =>
      readGraphStyle(styles, [series], part, into),
    -1,
  );

const seriesSetter = <Part extends keyof GraphStyle>(part: Part) =>
  ofGraph(
    ({ styles }, series: Series, value: GraphStyle[Part]) =>
      writeGraphStyle(styles, [series], part, value),
    -1,
  );

const pointGetter = <Part extends keyof GraphStyle>(part: Part) =>
  ofGraph(
    ({ styles }, series: Series, point: number, into: Ref<GraphStyle[Part]>) =>
      readGraphStyle(styles, [series, point], part, into),
    -1,
  );

const pointSetter = <Part extends keyof GraphStyle>(part: Part) =>
  ofGraph(
    ({ styles }, series: Series, point: number, value: GraphStyle[Part]) =>
      writeGraphStyle(styles, [series, point], part, value),
    -1,
  );

/** @methodsOf DataStore DataWindow */
export const graphMethods = {
  categoryCount: ofGraph(({ data }) => data.categories.length, -1),
  categoryName: ofGraph(({ data }, category: number) => data.categoryName(category), ""),
  seriesCount: ofGraph(({ data }) => data.series.length, -1),
  seriesName: ofGraph(({ data }, series: number) => data.seriesName(series), ""),
  dataCount: ofGraph(({ data }, series: string) => data.dataCount(series), -1),
  findSeries: ofGraph(({ data }, series: string) => data.findSeries(series), -1),
  findCategory: ofGraph(({ data }, category: Any) => {
    const value = toGraphValue(category) ?? undefined;
    return value === undefined ? -1 : data.findCategory(value);
  }, -1),
  /** 0 for a series that is not there, and -1 for a point that is not. */
  getData: ofGraph(({ data }, series: number, point: number, axis?: grDataType) => {
    const count = data.series[series - 1]?.points.length;
    return count !== undefined && (point < 1 || point > count)
      ? -1
      : graphNumber(data, series, point, axis);
  }, -1),
  getDataValue: ofGraph(
    ({ data }, series: number, point: number, into: Ref<GraphValue>, axis?: grDataType) =>
      readGraphValue(data, series, point, into, axis),
    -1,
  ),
  getSeriesStyle: ofGraph(
    ({ styles }, series: string, ...query: StyleQuery[number][]) =>
      queryGraphStyle(styles, [series], query as StyleQuery),
    -1,
  ),
  setSeriesStyle: ofGraph(
    ({ styles }, series: string, ...change: StyleChange[number][]) =>
      changeGraphStyle(styles, [series], change as StyleChange),
    -1,
  ),
  getDataStyle: ofGraph(
    ({ styles }, series: number, point: number, ...query: StyleQuery[number][]) =>
      queryGraphStyle(styles, [series, point], query as StyleQuery),
    -1,
  ),
  setDataStyle: ofGraph(
    ({ styles }, series: number, point: number, ...change: StyleChange[number][]) =>
      changeGraphStyle(styles, [series, point], change as StyleChange),
    -1,
  ),
  resetDataColors: ofGraph(
    ({ styles }, series: number, point: number) => styles.resetColors(series, point),
    -1,
  ),
  getSeriesSymbol: seriesGetter("symbol"),
  getSeriesOverlay: seriesGetter("overlay"),
  getSeriesLabelling: seriesGetter("labelling"),
  setSeriesLabelling: seriesSetter("labelling"),
  getSeriesTransparency: seriesGetter("transparency"),
  setSeriesTransparency: seriesSetter("transparency"),
  getDataSymbol: pointGetter("symbol"),
  getDataLabelling: pointGetter("labelling"),
  setDataLabelling: pointSetter("labelling"),
  getDataPieExplode: pointGetter("pieExplode"),
  setDataPieExplode: pointSetter("pieExplode"),
  getDataTransparency: pointGetter("transparency"),
  setDataTransparency: pointSetter("transparency"),

  saveGraphAs(dw: Engine, name: string, ...args: SaveArguments): number {
    const [control, graph] = [graphNamed(dw, name), graphIn(dw, name)];
    return control && graph ? saveGraph(graph.data, () => graphPicture(dw, control), ...args) : -1;
  },

  clipboard(dw: Engine, name: string): number {
    const control = graphNamed(dw, name);
    if (control) dw.desktop.copyPicture?.(writeBitmap(graphPicture(dw, control), "png"));
    return control ? 1 : -1;
  },
};
