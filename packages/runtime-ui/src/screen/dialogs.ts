// What the dialogs show, and what the keys do in them.
import { win32 } from "node:path";
import { keyCodeOf } from "../desktop/keyboard.js";
import type { FileRequest, MessageRequest } from "../host/host.js";
import type { KeyInput, MessageDialog, SaveDialog, UploadDialog } from "../protocol/index.js";

export function messageDialog(request: MessageRequest): MessageDialog {
  const { title, text, icon, buttons, defaultButton } = request;
  return {
    kind: "message",
    title,
    text,
    icon: icon.slice(0, -1) as MessageDialog["icon"],
    buttons,
    focused: defaultButton,
    cancellable: cancelButtonOf(buttons) > 0,
  };
}

/** The button that Escape and the close box stand for, or 0. */
export function cancelButtonOf(buttons: readonly string[]): number {
  return buttons.length === 1 ? 1 : buttons.indexOf("Cancel") + 1;
}

/** The number of the button that a key presses, or else the dialog as the key leaves it. */
export function pressInMessage(dialog: MessageDialog, input: KeyInput): number | MessageDialog {
  const { buttons, focused } = dialog;
  const key = keyCodeOf(input.key);
  if (key === "keyenter!" || key === "keyspacebar!") return focused;
  if (key === "keyescape!") return cancelButtonOf(buttons) || dialog;
  if (key === "keytab!" || key.endsWith("arrow!")) {
    const step = /left|up/.test(key) || (key === "keytab!" && input.shift) ? -1 : 1;
    return { ...dialog, focused: ((focused - 1 + step + buttons.length) % buttons.length) + 1 };
  }
  // OK and Cancel have no letter.
  const lettered = (label: string) =>
    label !== "OK" && label !== "Cancel" && key === `key${label.charAt(0).toLowerCase()}!`;
  return buttons.findIndex(lettered) + 1 || dialog;
}

/** A filter is `Text (*.txt),*.txt,Pictures,*.bmp;*.png`. For `*.*`, the extension is empty. */
function typesIn(filter: string): { label: string; extensions: string[] }[] {
  const parts = filter.split(",").map((part) => part.trim());
  return parts.flatMap((label, index) => {
    const patterns = index % 2 === 0 ? parts[index + 1]?.split(";") : undefined;
    const extensions = patterns?.map((each) => /\.\w+$/.exec(each.trim())?.[0].toLowerCase() ?? "");
    return extensions ? [{ label, extensions }] : [];
  });
}

export function uploadDialog({ title, multiple, filter }: FileRequest): UploadDialog {
  const extensions = typesIn(filter).flatMap((type) => type.extensions);
  return { kind: "upload", title, multiple, extensions: extensions.includes("") ? [] : extensions };
}

export function saveDialog({ title, filter, initialPath, extension }: FileRequest): SaveDialog {
  const types = typesIn(filter).map(({ label, extensions: [first = ""] }) => ({
    label,
    extension: first,
  }));
  const usual = `.${extension?.toLowerCase()}`;
  types.sort((a, b) => Number(b.extension === usual) - Number(a.extension === usual));
  const name = win32.extname(initialPath) ? win32.basename(initialPath) : "";
  return { kind: "save", title, name, types };
}
