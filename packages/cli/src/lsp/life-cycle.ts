import {
  ErrorCodes,
  Message,
  type MessageStrategy,
  type MessageWriter,
  type ResponseMessage,
} from "vscode-languageserver";

type Phase = "new" | "serving" | "shut down";

/**
 * Holds an editor to the protocol's order. Before `initialize` and after `shutdown`, a request gets
 * an error and a notification other than `exit` is dropped.
 */
export function inProtocolOrder(
  writer: MessageWriter,
): MessageStrategy & { isShutDown(): boolean } {
  let phase: Phase = "new";
  return {
    isShutDown: () => phase === "shut down",
    handleMessage(message, next) {
      if (Message.isNotification(message) && phase !== "serving" && message.method !== "exit")
        return;
      if (!Message.isRequest(message)) return next(message);
      const error = refusalOf(message.method, phase);
      if (error) {
        const response: ResponseMessage = { jsonrpc: "2.0", id: message.id, error };
        return void writer.write(response);
      }
      phase = message.method === "shutdown" ? "shut down" : "serving";
      next(message);
    },
  };
}

function refusalOf(method: string, phase: Phase): ResponseMessage["error"] {
  const invalid = (message: string) => ({ code: ErrorCodes.InvalidRequest, message });
  if (phase === "shut down") return invalid("The server has been shut down.");
  if (method === "initialize") {
    return phase === "new" ? undefined : invalid("The server is initialized already.");
  }
  const message = "Send initialize first.";
  return phase === "new" ? { code: ErrorCodes.ServerNotInitialized, message } : undefined;
}
