import { deflateRawSync, inflateRawSync } from "node:zlib";
import type { CompiledModule } from "./compile-object.js";

type Bulk = Pick<CompiledModule, "text" | "mappings" | "scripts">;

/** Each step after conversion goes through the modules one by one, so one unpacked is enough. */
let open: { readonly packed: Uint8Array; readonly bulk: Bulk } | undefined;

/** The same module in a tenth of the memory. Its text and mappings are unpacked when asked for. */
export function packModule(module: CompiledModule): CompiledModule {
  const { text, mappings, scripts, ...rest } = module;
  const json = JSON.stringify({ text, mappings, scripts });
  // A copy, since the result is a part of a larger buffer.
  return unpacking(rest, new Uint8Array(deflateRawSync(json, { level: 1 })));
}

function unpacking(rest: Omit<CompiledModule, keyof Bulk>, packed: Uint8Array): CompiledModule {
  const bulk = () => {
    if (open?.packed !== packed) {
      open = { packed, bulk: JSON.parse(inflateRawSync(packed).toString()) as Bulk };
    }
    return open.bulk;
  };
  return {
    ...rest,
    reliance: { keys: [], digest: rest.reliance.digest },
    get text() {
      return bulk().text;
    },
    get mappings() {
      return bulk().mappings;
    },
    get scripts() {
      return bulk().scripts;
    },
  };
}
