import {
  type Any,
  type Double,
  type Encoding,
  type grDataType,
  type grObjectType,
  type grResetType,
  type grSymbolType,
  type Integer,
  type Long,
  type Ref,
  type SaveAsType,
} from "@pb2ts/runtime-core";
import {
  changeGraphStyle,
  grAxis,
  GraphData,
  graphNumber,
  GraphStyles,
  grDispAttr,
  queryGraphStyle,
  readGraphStyle,
  readGraphValue,
  toGraphValue,
  writeGraphStyle,
  type DataPoint,
  type GraphValue,
  type StyleChange,
  type StyleQuery,
} from "@pb2ts/runtime-datawindow";
import { reportGraphPart, saveGraph } from "@pb2ts/runtime-datawindow/control";
import {
  chartPartAt,
  writeBitmap,
  type ChartPart,
  type DisplayList,
  type Page,
} from "@pb2ts/runtime-graphics";
import { pointerIn } from "../../desktop/pointer.js";
import { GraphBase } from "../../generated/Graph.base.js";
import { currentHost } from "../../host/current-host.js";
import { drawingView, ownDrawing } from "../../objects/own-drawing.js";
import {
  ImpossibleInputError,
  userInput,
  type Aiming,
  type InputBehavior,
} from "../../objects/user-input.js";
import { viewContent, type Content, type ViewContext } from "../../objects/view-content.js";
import type { GraphView } from "../../protocol/index.js";
import { clickable } from "../static-controls.js";
import { drawGraph, sizeOfGraph, summaryOf } from "./graph-drawing.js";
import { importGraphFile, importGraphText, type ImportRange } from "./graph-exchange.js";

type Position = Long | null;
type Name = string | null;
/** A data point, a series in the legend, or with neither the background. */
type Spot = [series?: number, point?: number];

export class Graph extends GraphBase {
  readonly #data = new GraphData(() => {
    const order = this.categorySort;
    return order === "ascending!"
      ? "ascending"
      : order === "descending!"
        ? "descending"
        : "unsorted";
  });
  readonly #styles = new GraphStyles(() => this.#data);
  /** What a test clicked, which has no place on a screen. */
  #aimedAt: ChartPart | undefined;

  constructor() {
    super();
    this.titleDispAttr = new grDispAttr();
    this.legendDispAttr = new grDispAttr();
    this.pieDispAttr = new grDispAttr();
    this.series = newAxis("adttext!");
    this.category = newAxis("adttext!");
    this.values = newAxis("adtdouble!");
  }

  override [userInput](): InputBehavior & Aiming<Spot> {
    const clicks = clickable(this);
    return {
      ...clicks,
      aim: (series, point) => {
        if (series !== undefined && !this.#data.point(series, point ?? 1))
          throw new ImpossibleInputError(`${this.className()} has no such series or data point.`);
        return `${series ?? 0} ${point ?? 0}`;
      },
      mouse: (mouse) => {
        const [series = 0, point = 0] =
          mouse.part?.split(" ").map((each) => Number(each) || 0) ?? [];
        const kind = point ? "data" : series ? "series" : "graph";
        this.#aimedAt = mouse.part === undefined ? undefined : { kind, series, point };
        clicks.mouse?.(mouse);
      },
    };
  }

  override [viewContent](context: ViewContext): Content<GraphView> {
    const drawing = drawingView(this, this[ownDrawing](), context);
    const label = this.accessibleName || this.title || "Graph";
    return { kind: "graph", drawing, label, summary: summaryOf(this.#data) };
  }

  [ownDrawing](): DisplayList {
    return drawGraph(this, this.#data, this.#styles).items;
  }

  override objectAtPointer(series: Ref<Integer>, point: Ref<Integer>): grObjectType {
    const part =
      this.#aimedAt ?? chartPartAt(drawGraph(this, this.#data, this.#styles), pointerIn(this));
    return reportGraphPart(part, series, point);
  }

  override addSeries(name: Name): Integer | null {
    return this.insertSeries(name, 0);
  }

  override insertSeries(name: Name, position: Position): Integer | null {
    return name === null || position === null ? null : this.#data.insertSeries(name, position);
  }

  override deleteSeries(name: Name): Integer | null {
    if (name === null) return null;
    this.#styles.forget(name);
    return this.#data.deleteSeries(name);
  }

  override findSeries(name: Name): Integer | null {
    return name === null ? null : this.#data.findSeries(name);
  }

  override seriesCount(): Integer {
    return this.#data.series.length;
  }

  override seriesName(series: Position): string | null {
    return series === null ? null : this.#data.seriesName(series);
  }

  override addCategory(category: Any): Integer | null {
    return this.insertCategory(category, 0);
  }

  override insertCategory(category: Any, position: Position): Integer | null {
    return position === null
      ? null
      : withValue(category, (value) => this.#data.insertCategory(value, position));
  }

  override deleteCategory(category: Any): Integer | null {
    return withValue(category, (value) => this.#data.deleteCategory(value));
  }

  override findCategory(category: Any): Integer | null {
    return withValue(category, (value) => this.#data.findCategory(value));
  }

  /** The picture takes the place of the clipboard's text. */
  override clipboard(): Integer {
    currentHost().clipboard = "";
    currentHost().copyPicture?.(writeBitmap(this.#picture(), "png"));
    return 1;
  }

  override categoryCount(): Integer {
    return this.#data.categories.length;
  }

  override categoryName(category: Position): string | null {
    return category === null ? null : this.#data.categoryName(category);
  }

  /** In a scatter graph the two values are x and y. */
  override addData(series: Position, value: Any, category?: Any): Long | null {
    return this.insertData(series, 0, value, category);
  }

  override insertData(
    series: Position,
    position: Position,
    value: Any,
    category?: Any,
  ): Long | null {
    if (series === null || position === null) return null;
    return this.#withPoint(value, category, (...point) =>
      this.#data.insertData(series, position, ...point),
    );
  }

  override modifyData(
    series: Position,
    position: Position,
    value: Any,
    category?: Any,
  ): Integer | null {
    if (series === null || position === null) return null;
    return this.#withPoint(value, category, (...point) =>
      this.#data.modifyData(series, position, ...point),
    );
  }

  override deleteData(series: Position, position: Position): Integer | null {
    return series === null || position === null ? null : this.#data.deleteData(series, position);
  }

  override dataCount(series: Name): Long | null {
    return series === null ? null : this.#data.dataCount(series);
  }

  override getData(series: Position, point: Position, axis?: grDataType | null): Double | null {
    return graphNumber(this.#data, series, point, axis);
  }

  override getDataValue(
    series: Position,
    point: Position,
    value: Ref<GraphValue>,
    axis?: grDataType | null,
  ): Integer | null {
    return readGraphValue(this.#data, series, point, value, axis);
  }

  override reset(what: grResetType | null): Integer | null {
    if (what === null) return null;
    const series = what === "all!" || what === "series!";
    this.#data.reset({ series, categories: what === "all!" || what === "category!" });
    if (series) this.#styles.forget();
    return 1;
  }

  override getSeriesStyle(series: Name, ...query: StyleQuery): Integer | null {
    return queryGraphStyle(this.#styles, [series], query);
  }

  override getDataStyle(series: Position, point: Position, ...query: StyleQuery): Integer | null {
    return queryGraphStyle(this.#styles, [series, point], query);
  }

  override setSeriesStyle(series: Name, ...change: StyleChange): Integer | null {
    return changeGraphStyle(this.#styles, [series], change);
  }

  override setDataStyle(series: Position, point: Position, ...change: StyleChange): Integer | null {
    return changeGraphStyle(this.#styles, [series, point], change);
  }

  override getSeriesSymbol(series: Name, into: Ref<grSymbolType>): Integer | null {
    return readGraphStyle(this.#styles, [series], "symbol", into);
  }

  override getSeriesOverlay(series: Name, into: Ref<boolean>): Integer | null {
    return readGraphStyle(this.#styles, [series], "overlay", into);
  }

  override getDataSymbol(
    series: Position,
    point: Position,
    into: Ref<grSymbolType>,
  ): Integer | null {
    return readGraphStyle(this.#styles, [series, point], "symbol", into);
  }

  override getSeriesLabelling(series: Name, into: Ref<boolean>): Integer | null {
    return readGraphStyle(this.#styles, [series], "labelling", into);
  }

  override setSeriesLabelling(series: Name, value: boolean | null): Integer | null {
    return writeGraphStyle(this.#styles, [series], "labelling", value);
  }

  override getDataLabelling(series: Name, point: Position, into: Ref<boolean>): Integer | null {
    return readGraphStyle(this.#styles, [series, point], "labelling", into);
  }

  override setDataLabelling(series: Name, point: Position, value: boolean | null): Integer | null {
    return writeGraphStyle(this.#styles, [series, point], "labelling", value);
  }

  override getSeriesTransparency(series: Name, into: Ref<Integer>): Integer | null {
    return readGraphStyle(this.#styles, [series], "transparency", into);
  }

  override setSeriesTransparency(series: Name, value: Integer | null): Integer | null {
    return writeGraphStyle(this.#styles, [series], "transparency", value);
  }

  override getDataTransparency(
    series: Position,
    point: Position,
    into: Ref<Integer>,
  ): Integer | null {
    return readGraphStyle(this.#styles, [series, point], "transparency", into);
  }

  override setDataTransparency(
    series: Position,
    point: Position,
    value: Integer | null,
  ): Integer | null {
    return writeGraphStyle(this.#styles, [series, point], "transparency", value);
  }

  override getDataPieExplode(
    series: Position,
    point: Position,
    into: Ref<Integer>,
  ): Integer | null {
    return readGraphStyle(this.#styles, [series, point], "pieExplode", into);
  }

  override setDataPieExplode(
    series: Position,
    point: Position,
    value: Integer | null,
  ): Integer | null {
    return writeGraphStyle(this.#styles, [series, point], "pieExplode", value);
  }

  override resetDataColors(series: Position, point: Position): Integer | null {
    return series === null || point === null ? null : this.#styles.resetColors(series, point);
  }

  override importString(text: Name, ...range: ImportRange): Long | null {
    return importGraphText(this, "text!", text, range);
  }

  override importStringAs(type: SaveAsType | null, text: Name, ...range: ImportRange): Long | null {
    return importGraphText(this, type, text, range);
  }

  override importFile(path: Name, ...range: ImportRange): Long | null {
    return importGraphFile(
      this,
      path?.toLowerCase().endsWith(".csv") ? "csv!" : "text!",
      path,
      range,
    );
  }

  override importFileAs(type: SaveAsType | null, path: Name, ...range: ImportRange): Long | null {
    return importGraphFile(this, type, path, range);
  }

  override importClipboard(...args: (SaveAsType | Position | undefined)[]): Long | null {
    const type = args.find((each) => typeof each === "string") ?? "text!";
    const range = args.filter((each) => typeof each !== "string");
    return importGraphText(this, type, currentHost().clipboard, range);
  }

  override saveAs(
    path?: Name,
    type?: SaveAsType | null,
    headings?: boolean | null,
    encoding?: Encoding | null,
  ): Integer | null {
    if (path === null || type === null || headings === null || encoding === null) return null;
    return saveGraph(this.#data, () => this.#picture(), path, type, headings, encoding);
  }

  #picture(): Page {
    return { ...sizeOfGraph(this), items: this[ownDrawing]() };
  }

  #withPoint(
    first: Any,
    second: Any,
    action: (point: DataPoint, category?: GraphValue) => number,
  ): number | null {
    return withValue(first, (value) => {
      if (second === undefined) return action({ value });
      const scatter = this.graphType === "scattergraph!";
      return withValue(second, (other) =>
        scatter ? action({ x: value, value: other }) : action({ value }, other),
      );
    });
  }
}

function withValue(given: Any, action: (value: GraphValue) => number | null): number | null {
  const value = toGraphValue(given);
  if (value === null) return null;
  return value === undefined ? -1 : action(value);
}

function newAxis(dataType: grAxis["dataType"]): grAxis {
  return Object.assign(new grAxis(), {
    dataType,
    dispAttr: new grDispAttr(),
    labelDispAttr: new grDispAttr(),
  });
}
