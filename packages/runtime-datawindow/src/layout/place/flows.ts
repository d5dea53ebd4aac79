// Chooses the flow for a presentation style, and ties the knot by which reports nest.
import type { Size } from "@pb2ts/runtime-graphics";
import type { Engine } from "../../engine/engine.js";
import { ownReportIn, reportIn } from "../../presentation/reports.js";
import type { ControlDesign } from "../design/control-design.js";
import type { At } from "../design/properties.js";
import { arrange, fixedHeightOf, type Nest } from "../measure/arrangement.js";
import { type Arrangement, ENDLESS, type Frame } from "../measure/frame.js";
import { type Report, reportOf } from "../sequence/report.js";
import type { Slot } from "../sequence/sequence.js";
import { BandFlow } from "./band-flow.js";
import { DocumentFlow } from "./document-flow.js";
import type { Flow, Target } from "./flow.js";
import { LabelFlow } from "./label-flow.js";

export function flowOf(report: Report, target: Target): Flow {
  const { model } = report.dw;
  if (model.is("label")) return new LabelFlow(report, target);
  return model.is("richtext")
    ? new DocumentFlow(report, target)
    : new BandFlow(report, target, nest);
}

function isWithin(dw: Engine | undefined, dataObject: string): boolean {
  return dw !== undefined && (dw.dataObject === dataObject || isWithin(dw.parent, dataObject));
}

/** A report that contains itself goes only as deep as rows were retrieved for it. */
function nestedIn({ dw }: Report, { control }: ControlDesign, { row }: At): Report | undefined {
  const nested = reportIn(dw, control, row);
  // As in PowerBuilder, a rich text document cannot be nested.
  if (!nested || nested.model.is("richtext")) return undefined;
  if (isWithin(dw, nested.dataObject) && !ownReportIn(dw, control, row)) return undefined;
  return reportOf(nested);
}

/** Until its pages are known, all of a nested report's rows count as one page. */
const UNPAGED = { breaks: [0] };

const nest: Nest = (parent, control, at, rooms, footerTrails) => {
  const report = nestedIn(parent, control, at);
  if (!report || report.dw.model.is("graph")) return undefined;
  const flow = flowOf(report, { rooms, width: control.box(at).width, isPaper: true, footerTrails });
  report.within(UNPAGED, () => {
    while (!flow.isDone) flow.step();
  });
  return flow.frames;
};

/** As much of a nested report as a box of fixed size holds. */
export function frameInBox(
  parent: Report,
  control: ControlDesign,
  at: At,
  { width, height }: Size,
): Frame | undefined {
  const report = nestedIn(parent, control, at);
  if (!report) return undefined;
  const rooms = { first: height, rest: height };
  const flow = flowOf(report, { rooms, width, isPaper: false, footerTrails: true });
  report.within(UNPAGED, () => {
    while (flow.frames.length === 0) flow.step();
  });
  return flow.frames[0];
}

/** A band in one piece. */
export function arrangementOf(report: Report, slot: Slot): Arrangement {
  return arrange(report, slot, ENDLESS, nest);
}

export function heightOf(report: Report, slot: Slot): number {
  return fixedHeightOf(report, slot) ?? arrangementOf(report, slot).height;
}
