// `preview --out`: a DataWindow object drawn with its stored rows. Nothing is converted, since the
// runtime reads a definition as it is.
import { mkdirSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import type { SourceObject } from "@pb2ts/parser";
import { parseDataWindow } from "@pb2ts/parser/datawindow";
import type { DataWindowDefinition } from "@pb2ts/parser/datawindow/definition";
import { naming } from "../file-errors.js";
import { distFolder } from "../installation.js";
import { type Finding, locate } from "../pipeline/finding.js";
import type { Project } from "../pipeline/project.js";
import { UsageError } from "../usage-error.js";

type DrawingFormat = "pdf" | "svg";

/** The command knows the runtime only as a bundle. */
interface Runtime {
  "@pb2ts/runtime-core": { configure(settings: object): void };
  "@pb2ts/runtime-datawindow": {
    defineDataWindow: (source: DataWindowDefinition & { name: string }) => {
      createStore(): object;
    };
    previewOfDataWindow: (store: object, format: DrawingFormat) => Uint8Array;
  };
}

export function drawingFormatOf(out: string): DrawingFormat {
  const suffix = path.extname(out).toLowerCase();
  if (suffix === ".pdf" || suffix === ".svg") return suffix === ".pdf" ? "pdf" : "svg";
  throw new UsageError(`--out must name a .pdf or an .svg file, and ${out} is neither.`);
}

/** The object, and those of its drop-downs and reports, by lower-case name. */
function definitionsFor(subject: SourceObject, { objects }: Project) {
  const definitions = new Map<string, DataWindowDefinition | undefined>();
  const findings: Finding[] = [];
  const read = (source: SourceObject) => {
    const { definition, diagnostics } = parseDataWindow(source.text);
    definitions.set(source.name.toLowerCase(), definition);
    findings.push(...diagnostics.map((each) => locate(each, source)));
    for (const control of definition?.controls ?? []) {
      const named = control["dataobject"] ?? control["dddw.name"];
      const name = typeof named === "string" ? named.trim().toLowerCase() : "";
      const child = objects.find(
        (each) => each.kind === "datawindow" && each.name.toLowerCase() === name,
      );
      if (child && !definitions.has(name)) read(child);
    }
  };
  read(subject);
  return { definitions, findings };
}

/** Writes the file, unless the object itself cannot be read. Gives what is wrong in the objects. */
export function writeDrawing(source: SourceObject, project: Project, out: string): Finding[] {
  if (source.kind !== "datawindow")
    throw new UsageError(`--out draws DataWindow objects, and ${source.name} is not one.`);
  const { definitions, findings } = definitionsFor(source, project);
  const own = definitions.get(source.name.toLowerCase());
  if (!own) return findings;

  const launcher = createRequire(import.meta.url)(path.join(distFolder, "launch.cjs")) as {
    loadBundle(name: string, purpose: string): Runtime;
  };
  const runtime = launcher.loadBundle("runtime.cjs", "preview");
  const { defineDataWindow, previewOfDataWindow } = runtime["@pb2ts/runtime-datawindow"];
  const applicationFolders = [...project.fileFolders, path.dirname(source.file)];
  runtime["@pb2ts/runtime-core"].configure({ applicationFolders, ...project.runtime });
  for (const [name, definition] of definitions)
    if (definition) defineDataWindow({ ...definition, name });
  const store = defineDataWindow({ ...own, name: source.name }).createStore();
  const bytes = previewOfDataWindow(store, drawingFormatOf(out));
  naming("write", out, () => {
    mkdirSync(path.dirname(out), { recursive: true });
    writeFileSync(out, bytes);
  });
  return findings;
}
