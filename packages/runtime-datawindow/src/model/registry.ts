import type { DataWindowDefinition } from "@pb2ts/parser/datawindow/definition";

/** Where an object stood among the PowerBuilder libraries. */
export interface LibraryEntry {
  readonly name: string;
  /** The library's name, with no folder or extension. */
  readonly library?: string | undefined;
  readonly comment?: string | undefined;
}

export interface DataWindowEntry extends LibraryEntry {
  readonly definition: DataWindowDefinition;
}

export interface QueryEntry extends LibraryEntry {
  /** SQL, or the painter's PBSELECT form. */
  readonly select: string;
}

export const dataWindows = new Map<string, DataWindowEntry>();
export const queries = new Map<string, QueryEntry>();

export function findDataWindow(name: string): DataWindowEntry | undefined {
  return dataWindows.get(name.trim().toLowerCase());
}
