import { statSync } from "node:fs";
import path from "node:path";
import { readInputs } from "@pb2ts/parser";
import { nearestConfig } from "../settings/load-settings.js";
import type { Settings } from "../settings/schema.js";

/** The extensions of sources, libraries, targets and workspaces. */
export const inputExtensions =
  "sra srd srf srm srp srq srs sru srw srx pbs pbl pbg pbt pbproj pbw pbsln".split(" ");

/** The files and folders in which a change can change the conversion. */
export function watchedPaths(settings: Settings): string[] {
  const { inputs = [], sourceEncoding: encoding, target, supplied } = settings;
  const { targets } = readInputs(inputs, { encoding, target });
  const paths = [
    ...inputs,
    ...targets.flatMap(({ libraries }) => libraries.map((library) => library.path)),
    // The exports that a .pbg lists may lie anywhere.
    ...targets.flatMap(({ objects }) => objects.map(({ file }) => fileHolding(file))),
    supplied,
    (inputs[0] && nearestConfig(inputs[0])) ?? nearestConfig("."),
  ];
  const distinct = new Set(paths.flatMap((each) => (each ? path.resolve(each) : [])));
  return [...distinct].filter((each) => !distinct.has(path.dirname(each)));
}

/** The file itself, or the binary library that it is an entry of. */
export function fileHolding(file: string): string {
  const folder = path.dirname(file);
  return statSync(folder, { throwIfNoEntry: false })?.isFile() ? folder : file;
}
