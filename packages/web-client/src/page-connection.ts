import type { PageMessage, ProgramMessage } from "@pb2ts/runtime-ui/protocol";

/** Carries messages for the page. The page numbers, keeps and resends them itself. */
export interface Connection {
  /** While the line is down, the message may be dropped. */
  send(message: PageMessage): void;
  /** Puts a file in the user's folder, and gives the name that the program knows it by. */
  upload(file: File): Promise<string>;
}

/** Something to tell the user about the connection or the session. */
export interface Notice {
  readonly text: string;
  /** It covers the page, and no input is taken. Otherwise it is a banner. */
  readonly blocking?: boolean;
  readonly actions?: readonly { readonly label: string; run(): void }[];
}

export interface ConnectionListener {
  /** The line is up, for the first time or again. Never call it before `Connect` has returned. */
  opened(): void;
  received(message: ProgramMessage): void;
  /** Shows a notice in place of the one before, or none. */
  notify(notice: Notice | undefined): void;
}

export type Connect = (listener: ConnectionListener) => Connection;
