import { readdirSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { isValid, type Long, type Maybe, type Ref } from "@pb2ts/runtime-core";
import { attemptFileOperation, nativePath } from "@pb2ts/runtime-system";
import type { StaticText } from "../static-controls.js";
import type { ItemList } from "./item-list.js";

const withDirectories = 16;
const withoutOrdinaryFiles = 32768;

/** DirList: fills a list with the files that match, and with directories in brackets if asked. */
export function listDirectory(
  list: ItemList,
  pattern: string | null,
  attributes: Long | null,
  label: Maybe<StaticText>,
): boolean | null {
  if (pattern === null || attributes === null) return null;
  const nameStart = pattern.search(/[^\\/]*$/);
  const wildcard = pattern.slice(nameStart) || "*";
  const folder = resolve(nativePath(pattern.slice(0, nameStart) || "."));
  let names: string[];
  try {
    names = readdirSync(folder);
  } catch {
    return false;
  }
  list.clear();
  const matches = wildcardPattern(wildcard);
  for (const name of ["..", ...names.sort()].filter((each) => matches.test(each))) {
    if (attemptFileOperation(false, () => statSync(join(folder, name)).isDirectory())) {
      if (attributes & withDirectories) list.add(`[${name}]`);
    } else if (!(attributes & withoutOrdinaryFiles)) {
      list.add(name);
    }
  }
  if (isValid(label)) label.text = folder;
  return true;
}

/** As in Windows, `*.*` also matches a name with no dot. */
function wildcardPattern(wildcard: string): RegExp {
  const source = wildcard
    .replace(/\*\.\*$/, "*")
    .replace(/[^\w*?]/g, "\\$&")
    .replaceAll("?", ".")
    .replace(/\*+/g, ".*");
  return new RegExp(`^${source}$`, "i");
}

/** DirSelect: stores the selected name, and returns whether it is a directory. */
export function selectedDirectoryEntry(list: ItemList, selection: Ref<string>): boolean {
  const directory = /^\[(.*)]$/.exec(list.selectedText)?.[1];
  selection.value = directory === undefined ? list.selectedText : `${directory}\\`;
  return directory !== undefined;
}
