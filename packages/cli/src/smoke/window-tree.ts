import type { SourceObject } from "@pb2ts/parser";

/** What the painted parts of windows and menus say of them. Names are in lower case. */
export class WindowTree {
  readonly windows = new Map<string, SourceObject>();
  readonly #menus = new Map<string, string>();
  readonly #ancestors = new Map<string, string>();

  constructor(objects: readonly SourceObject[]) {
    for (const object of objects.filter(({ kind }) => kind === "window" || kind === "menu")) {
      const name = object.name.toLowerCase();
      const ancestor = /^\s*global\s+type\s+\S+\s+from\s+([^\s;]+)/im.exec(object.text)?.[1];
      this.#ancestors.set(name, ancestor?.toLowerCase() ?? "");
      if (object.kind === "window") this.windows.set(name, object);
    }
    for (const name of this.windows.keys())
      this.#menus.set(name, this.#find(name, /^string menuname ?= ?"([^"]*)/im) ?? "");
  }

  hasDescendants(name: string): boolean {
    return [...this.#ancestors.values()].includes(name);
  }

  /** A window or a menu, then its ancestors in the project. */
  lineage(name: string): string[] {
    const lineage: string[] = [];
    for (let at = name; this.#ancestors.has(at) && !lineage.includes(at);) {
      lineage.push(at);
      at = this.#ancestors.get(at) ?? "";
    }
    return lineage;
  }

  typeOf(window: string): string {
    return this.#find(window, /^windowtype windowtype ?= ?(\S+)/im) ?? "main!";
  }

  menuOf(window: string): string {
    return this.#menus.get(window) ?? "";
  }

  hasControl(window: string, name: string): boolean {
    const pattern = new RegExp(`^type (${escapedForPattern(name)}) from `, "im");
    return this.#find(window, pattern) !== undefined;
  }

  /** The windows in which the scripts of a window or a menu run. */
  windowsRunning(object: string): string[] {
    return [...this.windows.keys()].filter((name) =>
      this.lineage(this.windows.has(object) ? name : this.menuOf(name)).includes(object),
    );
  }

  #find(window: string, pattern: RegExp): string | undefined {
    for (const each of this.lineage(window)) {
      const found = pattern.exec(this.windows.get(each)?.text ?? "");
      if (found) return found[1]?.toLowerCase();
    }
    return undefined;
  }
}

export function escapedForPattern(text: string): string {
  return text.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&");
}
