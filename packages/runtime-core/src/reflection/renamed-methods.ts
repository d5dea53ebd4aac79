import type { PbClass } from "../objects/power-object.js";
import { renameMethods } from "./class-info.js";
import { whenLoaded } from "./project.js";

type Methods = Readonly<Record<string, (...args: never[]) => unknown>>;

/**
 * For a converted project's `src/lookups.ts`: gives each class's methods under the names that
 * `reflection.json` has for them, so that look-ups by name still find one that has been renamed.
 */
export function methodsByName(list: () => readonly (readonly [PbClass, Methods])[]): void {
  whenLoaded(() => {
    for (const [type, methods] of list()) {
      const renamed = Object.entries(methods).filter(([listed, { name }]) => listed !== name);
      if (renamed.length > 0)
        renameMethods(type, new Map(renamed.map(([listed, { name }]) => [listed, name])));
    }
  });
}
