// What the command uses of @pb2ts/web-server and @pb2ts/runtime-ui, which say what each part means.
import { webServer } from "../serve/web-server.js";
import type { SmokeSettings } from "../settings/smoke-settings.js";

export type WindowSettings = NonNullable<SmokeSettings["windows"]>[string];

export interface Opening {
  readonly window: string;
  readonly frame?: string | true;
  readonly layered?: boolean;
  readonly parameter?: WindowSettings["parameter"];
}

export interface Trial {
  readonly application?: string;
  readonly before: readonly Opening[];
  readonly target: Opening;
  readonly login?: SmokeSettings["login"];
  readonly madeUp: boolean;
  readonly callProcedures: boolean;
}

export interface ScriptPlace {
  readonly objectName: string;
  readonly className: string;
  readonly routineName: string;
  readonly line: number;
  readonly file: string;
  readonly fileLine: number;
  readonly fileColumn: number;
}

export interface Failure {
  /** The program tells of the first four. */
  readonly kind: "runtime" | "missing" | "database" | "halt" | "time" | "crash";
  readonly text: string;
  readonly statement?: string;
  readonly trace: readonly ScriptPlace[];
}

export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

export interface Screen {
  readonly views: Readonly<Record<number, { readonly name: string; readonly box: Box }>>;
  readonly windows: readonly number[];
}

export type TrialEvent =
  | { readonly type: "started" }
  | { readonly type: "failure"; readonly inStartUp: boolean; readonly failure: Failure }
  | { readonly type: "note"; readonly inStartUp: boolean; readonly text: string }
  | { readonly type: "login-refused"; readonly window: string }
  | { readonly type: "overdue"; readonly trace: readonly ScriptPlace[] }
  | { readonly type: "done"; readonly screen?: Screen };

export interface TrialRecord {
  readonly events: readonly TrialEvent[];
  readonly timedOut: boolean;
  readonly exit: { readonly outcome: string; readonly status: string; readonly output: string };
}

export interface TrialRunner {
  run(
    trial: Trial,
    terms: { folder: string; seconds: number; offline: boolean },
  ): Promise<TrialRecord>;
  close(): Promise<void>;
}

export interface BarePage {
  readonly url: string;
  close(): void;
}

interface TrialServer {
  TrialRunner: new (application: object, trials: number) => TrialRunner;
  serveBarePage(): Promise<BarePage>;
}

export function trialServer(): TrialServer {
  return webServer() as object as TrialServer;
}
