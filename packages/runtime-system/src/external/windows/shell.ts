import { homedir } from "node:os";
import { join } from "node:path";
import { statsOf } from "../../files/file-system.js";
import { splitArguments } from "../../process/command-line.js";
import { launch, openOnDesktop } from "../../process/run.js";
import type { Win32Call, Win32Functions } from "./win32-call.js";

const MAX_PATH = 260;
const E_INVALIDARG = 0x8007_0057;
/** ShellExecute returns more than 32 for success. */
const SHELL = { fileNotFound: 2, noAssociation: 31, started: 42 };

/** By CSIDL: where these folders lie under the user's home folder. */
const FOLDERS = new Map([
  [0, "Desktop"],
  [5, "Documents"],
  [13, "Music"],
  [14, "Videos"],
  [16, "Desktop"],
  [21, "Templates"],
  [26, ".config"],
  [28, ".local/share"],
  [32, ".cache"],
  [35, ".local/share"],
  [39, "Pictures"],
  [40, ""],
]);

function putFolder(call: Win32Call, index: number, csidl: number): boolean {
  // The upper bits are flags.
  const folder = FOLDERS.get(csidl & 0xff);
  call.putText(index, MAX_PATH, folder === undefined ? "" : join(homedir(), folder));
  return folder !== undefined;
}

function shellExecute(call: Win32Call): number {
  if (!["", "open", "explore", "edit"].includes(call.text(1).toLowerCase()))
    return SHELL.noAssociation;
  const started = (success: boolean) => (success ? SHELL.started : SHELL.noAssociation);
  if (/^(?:[a-z][\w+.-]+:|www\.)/i.test(call.text(2))) return started(openOnDesktop(call.text(2)));
  const path = call.path(2, "read");
  const stats = statsOf(path);
  if (stats && !(stats.isFile() && stats.mode & 0o111)) return started(openOnDesktop(path));
  const cwd = call.text(4) ? call.path(4) : undefined;
  return launch(path, splitArguments(call.text(3)), { cwd }) ? SHELL.started : SHELL.fileNotFound;
}

export const shellFunctions: Win32Functions = {
  ShellExecute: shellExecute,
  SHGetFolderPath: (call) => (putFolder(call, 4, call.flags(1)) ? 0 : E_INVALIDARG),
  SHGetSpecialFolderPath: (call) => putFolder(call, 1, call.flags(2)),
  IsUserAnAdmin: () => process.geteuid?.() === 0,
};
