import type { Desktop } from "@pb2ts/runtime-datawindow/control";
import { getApplication } from "../../application/application.js";
import { messageBox } from "../../desktop/message-box.js";
import { getTheme } from "../../desktop/screen.js";
import { currentHost } from "../../host/current-host.js";
import { askCriteria } from "./criteria-dialogs.js";

/** The current host, as a DataWindow's engine sees it. */
export const hostDesktop: Desktop = {
  readClipboard: () => currentHost().clipboard,
  writeClipboard: (text) => void (currentHost().clipboard = text),
  chooseFile: (kind, title) =>
    currentHost().chooseFiles({ kind, title, multiple: false, filter: "", initialPath: "" })[0],
  print: (job) => currentHost().print(job),
  showMessage: (title, text) =>
    void messageBox(
      title || (getApplication()?.dwMessageTitle ?? "DataWindow Error"),
      text,
      "exclamation!",
    ),
  copyPicture: (png) => currentHost().copyPicture?.(png),
  askCriteria: (face, kind) => (currentHost().display ? askCriteria(face, kind) : null),
  theme: getTheme,
};
