// What a trial of one window is told, and what it tells. It is all plain data.
import type { ScriptPlace } from "@pb2ts/runtime-core";
import type { ScreenView } from "../protocol/index.js";

export type Given =
  | string
  | number
  | boolean
  /** A global variable, or a path from one such as `w_main.dw_1`. */
  | { readonly variable: string }
  /** A new structure or object. */
  | { readonly type: string; readonly values?: Readonly<Record<string, Given>> | undefined };

/** How to open a window. Names are in lower case. */
export interface Opening {
  readonly window: string;
  /** The frame that it is a sheet of, or true for whichever is open. */
  readonly frame?: string | true | undefined;
  readonly layered?: boolean | undefined;
  readonly parameter?: Given | undefined;
}

export interface Login {
  /** By `control` or `datawindow.column`. */
  readonly fields?: Readonly<Record<string, string>> | undefined;
  readonly button?: string | undefined;
}

export interface Trial {
  /** The name of the application object, if there is one. */
  readonly application?: string | undefined;
  /** Opened in order after the start-up, unless they are open. */
  readonly before: readonly Opening[];
  readonly target: Opening;
  readonly login?: Login | undefined;
  /** The database is made up, so a login can be too. */
  readonly madeUp: boolean;
  readonly callProcedures: boolean;
}

export interface Failure {
  readonly kind: "runtime" | "missing" | "database" | "halt";
  readonly text: string;
  readonly statement?: string | undefined;
  /** Innermost first. */
  readonly trace: readonly ScriptPlace[];
}

export type TrialEvent =
  /** The start-up is over. */
  | { readonly type: "started" }
  | { readonly type: "failure"; readonly inStartUp: boolean; readonly failure: Failure }
  /** Something that was done in the user's place, or that they would want to know. */
  | { readonly type: "note"; readonly inStartUp: boolean; readonly text: string }
  /** The login of the settings left its window open. */
  | { readonly type: "login-refused"; readonly window: string }
  /** The time was up while these scripts ran. */
  | { readonly type: "overdue"; readonly trace: readonly ScriptPlace[] }
  /** The last event. There is no screen if it could not be drawn. */
  | { readonly type: "done"; readonly screen?: ScreenView | undefined };
