import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import type { EmittedModule } from "@pb2ts/emitter";
import {
  libraryMember,
  suppliedModule,
  suppliedNames,
  type SuppliedNames,
} from "@pb2ts/emitter/project";
import type { Settings } from "../settings/schema.js";
import { UsageError } from "../usage-error.js";

export const suppliedPath = suppliedModule.path;

/** The user's own versions of what the runtime lacks. */
export interface Supplied extends SuppliedNames {
  readonly text: string;
  /** Where it was read from, if anywhere. */
  readonly file?: string;
}

export function readSupplied(settings: Settings, out: string | undefined): Supplied {
  if (settings.supplied && !existsSync(settings.supplied)) {
    throw new UsageError(`--supplied: ${settings.supplied} does not exist.`);
  }
  const file = settings.supplied ?? (out && path.join(out, suppliedPath));
  const text = file && existsSync(file) ? readFileSync(file, "utf8") : suppliedModule.text;
  return { file, text, ...suppliedNames(text) };
}

export function builtinState(
  { name, state }: EmittedModule["builtinCalls"][number],
  supplied: Supplied,
) {
  return state === "missing" && supplied.builtin.has(name.toLowerCase()) ? "supplied" : state;
}

export function isSuppliedDependency(
  { kind, name, member }: EmittedModule["dependencies"][number],
  supplied: Supplied,
): boolean {
  if (kind === "database") return false;
  return supplied[kind].has(kind === "ole" ? name.toLowerCase() : libraryMember(name, member));
}
