export * from "./generated/index.js";
export { runApplication, runScript } from "./application/run.js";
export { useHost } from "./application/start-up.js";
export { ApplicationTerminated } from "./application/system-errors.js";
export { HeadlessHost } from "./host/headless-host.js";
export type {
  FileRequest,
  Host,
  Input,
  MessageRequest,
  PrintRequest,
  WaitRequest,
} from "./host/host.js";
export { ImpossibleInputError } from "./objects/user-input.js";
export { pbUnit, type PbUnitOptions } from "./pbunit/pbunit.js";
export { UnansweredError } from "./testing/scripted-host.js";
export { TestDriver, type ButtonLabel } from "./testing/test-driver.js";
export { ResponseWindowError } from "./windows/life-cycle.js";
export type { ScreenChannel, UserFiles } from "./screen/channel.js";
export { ScreenHost } from "./screen/screen-host.js";
export { tryWindow } from "./smoke/try-window.js";
export type { Trial, TrialEvent } from "./smoke/trial.js";
