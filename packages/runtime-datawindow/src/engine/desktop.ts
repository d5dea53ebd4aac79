import type { PowerObject } from "@pb2ts/runtime-core";

/** What a DataWindow needs of the user's computer. */
export interface Desktop {
  readClipboard(): string;
  writeClipboard(text: string): void;
  copyPicture?(png: Uint8Array): void;
  /** The path that the user picks; undefined when they cancel. */
  chooseFile(kind: "open" | "save", title: string): string | undefined;
  print(job: { name: string; pages: readonly string[]; pdf?: Uint8Array }): void;
  /** The title is empty unless the DataWindow object has one of its own. */
  showMessage(title: string, text: string): void;
  /** Lets the user write sort criteria or a filter. Absent, or null, where there is nobody to ask. */
  askCriteria?(face: PowerObject, kind: "sort" | "filter"): boolean | null;
  /** What GetTheme gives in an expression. */
  theme(): string;
}

class NoScreen implements Desktop {
  #clipboard = "";

  readClipboard(): string {
    return this.#clipboard;
  }

  writeClipboard(text: string): void {
    this.#clipboard = text;
  }

  chooseFile(): undefined {
    return undefined;
  }

  print(): void {
    console.error("With no screen, a DataWindow was not printed.");
  }

  showMessage(title: string, text: string): void {
    console.log(`${title || "DataWindow Error"}: ${text}`);
  }

  theme(): string {
    return "";
  }
}

let current: Desktop = new NoScreen();

/** The desktop of whatever is on no window: DataStores, which scripts create with no argument. */
export function programDesktop(): Desktop {
  return current;
}

/** To be called when the program gets a screen. */
export function useDesktop(desktop: Desktop): void {
  current = desktop;
}
