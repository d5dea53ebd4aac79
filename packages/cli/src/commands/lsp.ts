import {
  createConnection,
  StreamMessageReader,
  StreamMessageWriter,
} from "vscode-languageserver/node.js";
import { inProtocolOrder } from "../lsp/life-cycle.js";
import { serve } from "../lsp/server.js";
import { Workspace } from "../lsp/workspace.js";
import { type SettingFlags, settingsFromFlags } from "./flags.js";

export interface LspFlags extends SettingFlags {
  readonly project?: string[];
}

export function lsp(flags: LspFlags): void {
  const settingsNear = (file: string | undefined) =>
    settingsFromFlags({ ...flags, inputs: flags.project }, file);
  const writer = new StreamMessageWriter(process.stdout);
  const order = inProtocolOrder(writer);
  const connection = createConnection(new StreamMessageReader(process.stdin), writer, {
    messageStrategy: order,
  });
  // The library does this itself only when it is given the streams.
  process.stdin.on("end", () => process.exit(order.isShutDown() ? 0 : 1));
  serve(connection, new Workspace(settingsNear));
}
