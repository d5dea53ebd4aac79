import { win32 } from "node:path";
import {
  assign,
  PbArray,
  type HelpCommand,
  type Integer,
  type Long,
  type Maybe,
  type Ref,
} from "@pb2ts/runtime-core";
import { currentHost } from "../host/current-host.js";
import type { DragObject } from "../objects/drag-object.js";

type FileDialogArguments = [
  title: string | null,
  pathname: Ref<string>,
  filename: Ref<string> | PbArray<string | null>,
  extension?: string | null,
  filter?: string | null,
  initialFolder?: string | null,
  flags?: Long | null,
];

/** Asks for existing files. With several chosen, `pathname` is their folder. */
export function getFileOpenName(...args: FileDialogArguments): Integer | null {
  return chooseFile("open", args);
}

/** Asks for a file to write. */
export function getFileSaveName(...args: FileDialogArguments): Integer | null {
  return chooseFile("save", args);
}

function chooseFile(kind: "open" | "save", args: FileDialogArguments): Integer | null {
  const [title, pathname, filename, extension, filter, initialFolder] = args;
  if (title === null || args.includes(null)) return null;
  const suffix = extension?.replace(/^\*?\./, "");
  // Windows path rules take either separator.
  const paths = currentHost()
    .chooseFiles({
      kind,
      title,
      multiple: filename instanceof PbArray,
      filter: filter ?? "",
      initialPath: pathname.value || (initialFolder ?? ""),
      ...(suffix && { extension: suffix }),
    })
    .map((path) => (suffix && !win32.extname(path) ? `${path}.${suffix}` : path));
  const [first] = paths;
  if (first === undefined) return 0;
  if (filename instanceof PbArray) {
    assign(
      filename,
      paths.map((path) => win32.basename(path)),
    );
    pathname.value = paths.length > 1 ? win32.dirname(first) : first;
  } else {
    filename.value = win32.basename(first);
    pathname.value = first;
  }
  return 1;
}

/** Asks for a folder. */
export function getFolder(title: string | null, directory: Ref<string>): Integer | null {
  if (title === null) return null;
  const initialPath = directory.value ?? "";
  const [path] = currentHost().chooseFiles({
    kind: "folder",
    title,
    multiple: false,
    filter: "",
    initialPath,
  });
  if (path === undefined) return 0;
  directory.value = path;
  return 1;
}

/** Asks for a color. The custom colors are left as they are. */
export function chooseColor(color: Ref<Long>, _customColors?: PbArray<Long | null>): Integer {
  const chosen = currentHost().chooseColor(color.value ?? 0);
  if (chosen === undefined) return 0;
  color.value = chosen;
  return 1;
}

/** Hands a help file to the host. */
export function showHelp(file: string, command: HelpCommand, topic?: string | Long): Integer;
export function showHelp(
  file: string | null,
  command: HelpCommand | null,
  topic?: string | Long | null,
): Integer | null;
export function showHelp(
  file: string | null,
  command: HelpCommand | null,
  topic?: string | Long | null,
): Integer | null {
  if (file === null || command === null || topic === null) return null;
  currentHost().openExternal(topic === undefined ? file : `${file}#${topic}`);
  return 1;
}

/** Hands a help topic to the host. */
export function showPopupHelp(
  file: string | null,
  control: Maybe<DragObject>,
  topic: Long | null,
): Integer | null {
  return control === null ? null : showHelp(file, "topic!", topic);
}

/** Hands a web address to the host. */
export function openURL(url: string): Integer;
export function openURL(url: string | null): Integer | null;
export function openURL(url: string | null): Integer | null {
  if (url === null) return null;
  currentHost().openExternal(url);
  return 1;
}
