import { settings } from "@pb2ts/runtime-core";
import { pixelsPerInch, type Size } from "../drawing/index.js";
import "../platform/settings.js";

const inches = (width: number, height: number): Size => ({
  width: width * pixelsPerInch,
  height: height * pixelsPerInch,
});

const papers = {
  letter: inches(8.5, 11),
  legal: inches(8.5, 14),
  a4: inches(210 / 25.4, 297 / 25.4),
};
const letterCountries = new Set("US CA MX PH CL CO VE CR GT PA PR DO SV NI BZ".split(" "));

/** The paper of a job that asks for none, upright. */
export function defaultPaper(): Size {
  const { region = "" } = new Intl.Locale(settings.locale).maximize();
  return papers[settings.paper ?? (letterCountries.has(region) ? "letter" : "a4")];
}
