import { join } from "node:path";
import { readInputs } from "../../packages/parser/src/index.js";

export const oddSourcesFolder = join(import.meta.dirname, "../../fixtures/odd-sources");

const chinese = join(oddSourcesFolder, "f_gbk.srf");
const decoded = readInputs([chinese], { encoding: "gbk" }).targets[0]!.objects[0]!;

/** The decoded objects of fixtures/odd-sources. */
export const oddSources = readInputs([oddSourcesFolder]).targets[0]!.objects.map((object) =>
  object.file === chinese ? decoded : object,
);

export const oddScripts = oddSources.filter(
  ({ kind }) => kind !== "datawindow" && kind !== "query" && kind !== "pipeline",
);
export const oddDataWindows = oddSources.filter(({ kind }) => kind === "datawindow");
export const oddQueries = oddSources.filter(({ kind }) => kind === "query");
