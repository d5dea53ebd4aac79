import type { ObjectKind } from "../source-object.js";

/** Projects are stored and exported like the other objects, but not converted. */
export type EntryKind = ObjectKind | "project";

const kinds = new Map<string, EntryKind>([
  ["pbs", "script"],
  ["sra", "application"],
  ["srd", "datawindow"],
  ["srf", "function"],
  ["srj", "project"],
  ["srm", "menu"],
  ["srp", "pipeline"],
  ["srq", "query"],
  ["srs", "structure"],
  ["sru", "userobject"],
  ["srw", "window"],
  ["srx", "proxy"],
]);

/** The last part of a Windows or POSIX path, as its stem and its extension in lower case. */
export function splitFileName(path: string): { stem: string; extension: string } {
  const name = path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1);
  const dot = name.lastIndexOf(".");
  if (dot < 0) return { stem: name, extension: "" };
  return { stem: name.slice(0, dot), extension: name.slice(dot + 1).toLowerCase() };
}

export function kindOfFile(path: string): EntryKind | undefined {
  return kinds.get(splitFileName(path).extension);
}

/** Makes a name from an input fit to be one part of a path, on any system. */
export function safeName(name: string): string {
  const safe = name.replace(/[\p{Cc}<>:"/\\|?*]|^\.|[. ]$/gu, "_").slice(0, 200) || "_";
  return /^(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$)/i.test(safe) ? `_${safe}` : safe;
}

/** The name of the library that a file or folder is: `a.pbl`, `a.pbl.src` and `a` all give `a`. */
export function libraryName(path: string): string {
  const name = path.split(/[\\/]/).findLast((part) => part !== "") ?? "";
  return safeName(name.replace(/\.pb[ldg](?:\.src)?$/i, ""));
}

const ancestorKinds = new Map<string, ObjectKind>([
  ["application", "application"],
  ["function_object", "function"],
  ["menu", "menu"],
  ["structure", "structure"],
  ["window", "window"],
]);

/** Whether objects of this kind are PowerScript types, which share one namespace. */
export function definesClass(kind: EntryKind): boolean {
  return !["datawindow", "pipeline", "project", "query", "script"].includes(kind);
}

export function globalTypeIn(text: string): { name: string; ancestor: string } | undefined {
  const [, name, ancestor] = /^global[ \t]+type[ \t]+(\S+)[ \t]+from[ \t]+(\S+)/im.exec(text) ?? [];
  return name && ancestor ? { name, ancestor } : undefined;
}

/** The kind of text that has neither an export header nor a known extension. */
export function recognizeKind(text: string): ObjectKind {
  if (/^\s*release\s+[\d.]+\s*;/i.test(text)) return "datawindow";
  if (/^\s*PBSELECT\s*\(/i.test(text)) return "query";
  if (/^\s*PIPELINE\s*\(\s*source_connect/i.test(text)) return "pipeline";
  const type = globalTypeIn(text);
  return type ? (ancestorKinds.get(type.ancestor.toLowerCase()) ?? "userobject") : "script";
}
