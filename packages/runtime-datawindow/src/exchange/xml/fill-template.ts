import type { ColumnDatatype } from "@pb2ts/parser/datawindow/definition";
import { childEngineOf } from "../../engine/children.js";
import type { Engine } from "../../engine/engine.js";
import { compileText, propertyInRow } from "../../expressions/evaluation.js";
import { publicValue, type Value } from "../../expressions/values.js";
import type { Control } from "../../model/control.js";
import { reportIn } from "../../presentation/reports.js";
import { valueIn } from "../../items/get-item.js";
import { groupBreaks, runAt } from "../../expressions/groups.js";
import { NO_ROW } from "../../rows/row.js";
import { standardText } from "../../formats/table.js";
import { element, isElement, type XmlElement, type XmlNode } from "../../formats/xml-tree.js";
import type { Shape } from "./metadata.js";
import { BAND, exportTemplate, hasDetail, repeatsFrom, startsDetail } from "./templates.js";

/** Rows of the primary buffer, and the level of the group that they are. */
interface Run {
  readonly start: number;
  readonly end: number;
  readonly level: number;
}

const groupsIterate = ({ model }: Engine) =>
  model.groups.length > 0 && model.section("export.xml").flag("headgroups");

function reportNamed(dw: Engine, node: XmlNode): Control | undefined {
  const control = node.kind === "text" ? dw.model.named(node.text)?.control : undefined;
  return control?.kind === "report" ? control : undefined;
}

class Filler {
  constructor(
    private readonly dw: Engine,
    /** Whether a null is marked as one, which a schema calls for. */
    private readonly marksNulls: boolean,
  ) {}

  root(template: XmlElement): XmlElement {
    const all = { start: 0, end: this.dw.rowCount, level: 0 };
    if (!groupsIterate(this.dw) || !hasDetail(template)) return this.#element(template, all);
    // The first group has no mark: its header is all that the root holds.
    const children = this.#groupsIn(all).flatMap((group) => this.#content(template, group));
    return element(template.name, children, this.#attributes(template, 0));
  }

  #groupsIn(run: Run): Run[] {
    const level = run.level + 1;
    if (level > this.dw.model.groups.length) return [run];
    const breaks = groupBreaks(this.dw, level);
    const groups: Run[] = [];
    for (let at = runAt(breaks, run.start), start = run.start; start < run.end; at++) {
      const end = breaks[at + 1] ?? run.end;
      groups.push({ start, end, level });
      start = end;
    }
    return groups;
  }

  #content(parent: XmlElement, run: Run): XmlNode[] {
    const split = repeatsFrom(parent, groupsIterate(this.dw));
    const nodes = parent.children.slice(0, split).flatMap((child) => this.#node(child, run));
    const repeated = parent.children.slice(split);
    const [first] = repeated;
    if (!first) return nodes;
    const rowAt = (_: unknown, at: number) => ({
      start: run.start + at,
      end: run.start + at + 1,
      level: Infinity,
    });
    const runs = startsDetail(first)
      ? Array.from({ length: run.end - run.start }, rowAt)
      : this.#groupsIn(run);
    for (const each of runs) for (const child of repeated) nodes.push(...this.#node(child, each));
    return nodes;
  }

  #element(template: XmlElement, run: Run): XmlElement {
    const filled = element(
      template.name,
      this.#content(template, run),
      this.#attributes(template, run.start),
    );
    const [only] = template.children;
    const isNull =
      this.marksNulls &&
      filled.children.length === 0 &&
      only?.kind === "text" &&
      this.#value(only.text, run.start) === null;
    return isNull ? element(filled.name, [], { ...filled.attributes, "xsi:nil": "true" }) : filled;
  }

  #node(node: XmlNode, run: Run): XmlNode[] {
    if (isElement(node)) return [this.#element(node, run)];
    if (node.kind !== "text") return [node];
    const report = reportNamed(this.dw, node);
    if (report) {
      const nested = reportIn(this.dw, report, this.dw.buffers.primary.at(run.start));
      return nested ? [fillTemplate(nested, exportTemplate(nested).root, this.marksNulls)] : [];
    }
    const text = node.text.trim() === "" ? "" : this.#text(node.text, run.start);
    return text === "" ? [] : [{ kind: "text", text }];
  }

  /** An attribute holds a name, an expression after `~t`, or else its own value. */
  #attributes({ attributes }: XmlElement, index: number): Record<string, string> {
    const filled: Record<string, string> = {};
    for (const [name, source] of Object.entries(attributes)) {
      if (name === BAND) continue;
      const expression = source.split(/~t|\t/)[1];
      const computed = expression !== undefined || this.dw.model.named(source) !== undefined;
      filled[name] = computed ? this.#text(expression ?? source, index) : source;
    }
    return filled;
  }

  #text(source: string, index: number): string {
    const value = this.#value(source, index);
    return typeof value === "boolean"
      ? String(value)
      : standardText(value, this.dw.model.named(source)?.column?.datatype);
  }

  /** Text that is neither a name nor an expression stands for itself. */
  #value(source: string, index: number): Value {
    const { dw } = this;
    const row = dw.buffers.primary.at(index) ?? NO_ROW;
    const named = dw.model.named(source);
    if (named?.control?.kind === "text")
      return propertyInRow(dw, named.control, "text", row, index);
    if (named) return valueIn(dw, named, row, index) ?? null;
    const formula = compileText(dw, source);
    return formula ? publicValue(formula, formula.run(row, index)) : source;
  }
}

/** The root element of a DataWindow's export. */
export function fillTemplate(dw: Engine, root: XmlElement, marksNulls: boolean): XmlElement {
  return new Filler(dw, marksNulls).root(root);
}

function shapeOf(dw: Engine, template: XmlElement, enclosing: readonly string[]): Shape {
  const shapes = (nodes: readonly XmlNode[]) =>
    nodes.flatMap((node) => {
      if (isElement(node)) return shapeOf(dw, node, enclosing);
      const nested = childEngineOf(dw, reportNamed(dw, node));
      // A report may contain itself.
      return nested && !enclosing.includes(nested.dataObject) ? exportShape(nested, enclosing) : [];
    });
  const split = repeatsFrom(template, groupsIterate(dw));
  const once = shapes(template.children.slice(0, split));
  const texts = template.children.flatMap((node) =>
    (node.kind === "text" || node.kind === "cdata") && node.text.trim() && !reportNamed(dw, node)
      ? node.text
      : [],
  );
  const datatypes = texts.map(
    (text): ColumnDatatype => dw.model.named(text)?.column?.datatype ?? "string",
  );
  return {
    name: template.name,
    attributes: Object.keys(template.attributes).filter((name) => name !== BAND),
    datatype: datatypes.length > 1 ? "string" : datatypes[0],
    children: [...once, ...shapes(template.children.slice(split))],
    repeatsFrom: once.length,
  };
}

/** The structure of a DataWindow's export, whatever its rows. */
export function exportShape(dw: Engine, enclosing: readonly string[] = []): Shape {
  const { root } = exportTemplate(dw);
  const shape = shapeOf(dw, root, [...enclosing, dw.dataObject]);
  return groupsIterate(dw) && hasDetail(root) ? { ...shape, repeatsFrom: 0 } : shape;
}
