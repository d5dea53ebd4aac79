export interface CodeTableEntry {
  readonly display: string;
  readonly data: string;
  /** It was given as one value, which is both. */
  readonly single?: boolean;
}

/** Reads "Bolt~tB". A value with no tab is its own display value. */
export function codeTableEntry(text: string): CodeTableEntry {
  const tab = text.indexOf("\t");
  return tab < 0
    ? { display: text, data: text, single: true }
    : { display: text.slice(0, tab), data: text.slice(tab + 1) };
}

/** A column's Values: "Bolt~tB/Nut~tN/". A tilde keeps a slash from ending an entry. */
export function parseCodeTable(text: string): CodeTableEntry[] {
  // A display value such as "N/A" needs no tilde, since an entry cannot end before its tab.
  const pattern = text.includes("\t") ? /[^\t]*\t(?:~\/|[^/])*\/?|[^\t]+$/g : /(?:~\/|[^/])+\/?/g;
  return (text.match(pattern) ?? []).map((entry) =>
    codeTableEntry(entry.replace(/(?<!~)\/$/, "").replaceAll("~/", "/")),
  );
}

export function codeTableText(entries: readonly CodeTableEntry[]): string {
  return entries.map(({ display, data }) => `${display}\t${data.replaceAll("/", "~/")}/`).join("");
}
