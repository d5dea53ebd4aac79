// What the page and the server say to each other, beside the messages that pass to and from the
// program. The server knows of those only that `input` means that the user is there.

/** The first message on a socket. With no session, it starts a program. */
export interface Attach {
  readonly type: "attach";
  readonly session?: string | undefined;
  /** Made up anew at each load of the page, so that it tells a lost line from another tab. */
  readonly page: string;
  /** The user has asked to go on here, although another tab has the session. */
  readonly takeOver?: boolean | undefined;
}

export type ToServer =
  | Attach
  /** Answers `state`, which shows that the line works. */
  | { readonly type: "beat" }
  /** Answers the warning about being idle. */
  | { readonly type: "stay" }
  | { readonly type: "stop" };

export interface Attached {
  readonly type: "attached";
  readonly session: string;
  /** No other page has had the session since this one last did. */
  readonly continued: boolean;
  readonly messageBytes: number;
  readonly uploadBytes: number;
}

/** Sent when it changes, and every few seconds. */
export interface State {
  readonly type: "state";
  /** A script has been running for so long that the user may want to stop it. */
  readonly stuck?: boolean | undefined;
  /** The seconds until an idle session ends. */
  readonly idleEndsIn?: number | undefined;
  /** The seconds until the server stops. */
  readonly closesIn?: number | undefined;
  /** What the operator wants every user to know. */
  readonly notice?: string | undefined;
}

/** Why a program has ended. */
export type Ending =
  | "finished"
  | "stopped"
  | "idle"
  | "abandoned"
  | "endless"
  | "memory"
  | "crashed"
  | "shutdown"
  | "replaced"
  | "signed-out";

/** Why a page gets no program, or loses its hold on one that goes on. */
export type Refusal =
  "gone" | "in-use" | "taken" | "full" | "too-many" | "draining" | "too-fast" | "malformed";

/** The last message on a socket. */
export interface Closed {
  readonly type: "closed";
  readonly reason: Ending | Refusal;
}

export type FromServer = Attached | State | Closed;
