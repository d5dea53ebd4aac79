import type { SourceObject } from "@pb2ts/parser";
import { projectDeclarations } from "../preview/project-declarations.js";
import { QuickIndex } from "../preview/quick-index.js";
import { type CompiledModule, compileObject, parseObject } from "./compile-object.js";
import { ObjectCompiler } from "./object-compiler.js";
import { type Project, sameObject, withObject } from "./project.js";

/** Converts and formats one object as a part of a project. */
export async function previewObject(around: Project, given: SourceObject): Promise<CompiledModule> {
  const project = withObject(around, given);
  const source = project.objects.find((each) => sameObject(each, given)) ?? given;
  const { simplify, define, formatter } = project.settings;
  try {
    const { declarations, key, cache } = projectDeclarations(project, source);
    const quick = new QuickIndex(project, cache);
    const slot = `preview ${source.kind} ${source.name}`;
    const inputs = `${key} ${simplify} ${formatter} ${quick.key}`;
    const known = cache.get<CompiledModule>(slot, inputs);
    if (known) return known;
    const parsed = parseObject(source, define);
    const index = quick.open(declarations, [{ source, parsed }]);
    const module = await compileObject(source, parsed, index, {
      format: true,
      formatter,
      simplify,
    });
    cache.set(slot, inputs, module);
    return module;
  } catch {
    return onWorkers(project, source);
  }
}

/** As `convert` does it: with a deep stack, and with a diagnostic if pb2ts itself fails. */
async function onWorkers(project: Project, source: SourceObject): Promise<CompiledModule> {
  const compiler = new ObjectCompiler(project);
  try {
    const index = await compiler.index();
    const [module] = await compiler.compile(index, true, [source]);
    if (!module) throw new Error(`${source.name} is not in its own project`);
    return module;
  } finally {
    await compiler.close();
  }
}
