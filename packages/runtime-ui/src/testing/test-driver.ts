import {
  findGlobalVariable,
  HaltSignal,
  isValid,
  ref,
  type Any,
  type KeyCode,
  type Maybe,
  type PbClass,
  type Ref,
} from "@pb2ts/runtime-core";
import type { Application } from "../application/application.js";
import { runInput, runPending } from "../application/event-loop.js";
import { disconnectAll, resetProgram, startApplication } from "../application/run.js";
import { useHost } from "../application/start-up.js";
import { guarded } from "../application/system-errors.js";
import { nextDeadline } from "../application/timers.js";
import { holdingKeys, virtualKeyOf } from "../desktop/keyboard.js";
import type { MessageRequest, PrintRequest } from "../host/host.js";
import { perform } from "../input/perform.js";
import { obstacleTo, requireMenuItem, requireReach } from "../input/reach.js";
import type { Menu } from "../menus/menu.js";
import { allItemsOf } from "../menus/window-menus.js";
import type { DragObject } from "../objects/drag-object.js";
import { changeDragMode, draggedObject } from "../objects/dragging.js";
import { storeParameter } from "../objects/instantiation.js";
import { prepareToPaint } from "../objects/painting.js";
import {
  ImpossibleInputError,
  userInput,
  type Aiming,
  type AimingText,
} from "../objects/user-input.js";
import { viewIdOf } from "../objects/view-ids.js";
import type { MouseInput, Part } from "../protocol/index.js";
import { openWindow } from "../windows/life-cycle.js";
import { microHelpOf } from "../windows/micro-help.js";
import { openWindows, stateOf } from "../windows/window-state.js";
import type { Window } from "../windows/window.js";
import { ScriptedHost } from "./scripted-host.js";

/** A control that understands some kind of input. */
type Accepting<Input> = DragObject & { [userInput](): Input };

export type ButtonLabel = "OK" | "Cancel" | "Yes" | "No" | "Retry" | "Abort" | "Ignore";

/**
 * Plays the user in a test. Each action runs the events that it causes and all that they post.
 * Answers are given beforehand, since a script waits inside the action that asked.
 */
export class TestDriver {
  readonly #host = new ScriptedHost();
  readonly #previousHost = useHost(this.#host);
  #application: Application | undefined;
  #halted = false;
  #depth = 0;

  constructor() {
    resetProgram();
  }

  /**
   * Forgets every window, timer and posted event, and gives the host back. After `start`, it also
   * disconnects the application's transactions.
   */
  dispose(): void {
    if (this.#application) disconnectAll();
    resetProgram();
    useHost(this.#previousHost);
  }

  /** Every message box so far. */
  get messages(): readonly MessageRequest[] {
    return this.#host.messages;
  }

  /** The web addresses and help files that the program has opened. */
  get externalTargets(): readonly string[] {
    return this.#host.opened;
  }

  /** Every finished print job, with the text of its pages. */
  get printed(): readonly PrintRequest[] {
    return this.#host.printed;
  }

  /** The open windows, front to back. */
  get windows(): readonly Window[] {
    return openWindows();
  }

  /** Whether a script has run HALT. */
  get halted(): boolean {
    return this.#halted;
  }

  microHelp(window: Window): string {
    return microHelpOf(window) ?? "";
  }

  /** Creates the application object and runs its Open event. */
  start<App extends Application>(type: PbClass<App>, commandLine = ""): App {
    const application = startApplication(globalVariableOf(type), type);
    this.#application = application;
    this.#act(() => application.onOpen(commandLine));
    return application;
  }

  /** Opens a window into its global variable, as Open or OpenWithParm does. */
  open<Opened extends Window>(type: PbClass<Opened>, ...parameter: [parameter?: Any]): Opened {
    if (parameter.length > 0) storeParameter(parameter[0]);
    const window = new type();
    globalVariableOf(type).value = window;
    this.#act(() => openWindow(window, {}));
    return window;
  }

  /** The frontmost open window of a class. */
  window<Found extends Window>(type: PbClass<Found>): Found {
    const found = openWindows().find((window): window is Found => window instanceof type);
    if (!found) throw new ImpossibleInputError(`No ${type.name} is open.`);
    return found;
  }

  /** Clicks a window's close box. Returns whether the window has closed. */
  close(window: Window): boolean {
    this.#act(() => perform({ kind: "window", target: viewIdOf(window), action: "close" }, window));
    return !stateOf(window);
  }

  click<Target extends unknown[]>(
    control: Accepting<Aiming<Target>>,
    ...target: NoInfer<Target>
  ): void {
    this.#actOn(control, () =>
      useMouse(control, inputOf<Aiming<Target>>(control).aim(...target), "left", ["down", "up"]),
    );
  }

  doubleClick<Target extends unknown[]>(
    control: Accepting<Aiming<Target>>,
    ...target: NoInfer<Target>
  ): void {
    this.#actOn(control, () => {
      const part = inputOf<Aiming<Target>>(control).aim(...target);
      useMouse(control, part, "left", ["down", "up", "double", "up"]);
    });
  }

  /** In a list, a tree or a Tab, the click is on the current item. */
  rightClick(control: DragObject): void {
    this.#actOn(control, () =>
      useMouse(control, control[userInput]().currentPart?.(), "right", ["down", "up"]),
    );
  }

  /** Replaces a control's text, a key at a time. Modified fires when the focus leaves, or on Enter. */
  type<Target extends unknown[]>(
    control: Accepting<AimingText<Target>>,
    text: string,
    ...target: NoInfer<Target>
  ): void {
    this.#actOn(control, () => {
      if (inputOf<AimingText<Target>>(control).aimText(text, ...target)) typeOver(control, text);
    });
  }

  /** Presses a key in the control that has the focus. */
  press(key: KeyCode): void {
    this.#act(() => perform({ kind: "key", key: virtualKeyOf(key) }, undefined));
  }

  /** Holds keys such as Shift and Ctrl down during other actions. */
  holding(keys: readonly KeyCode[], actions: () => void): void {
    holdingKeys(keys, actions);
  }

  /** Drags one control onto another, or onto an item of it by its index or handle. */
  drag(source: DragObject, target: DragObject, item: number = 0): void {
    requireReach(target);
    this.#actOn(source, () => {
      if (draggedObject() !== source) changeDragMode(source, "begin!");
      useMouse(target, String(item), "left", ["move", "up"]);
    });
  }

  /** Chooses an item from a window's menu, by its text or as the object itself. */
  chooseMenu(window: Window, item: Menu | string): void {
    requireReach(window);
    const chosen = typeof item === "string" ? itemWithText(window.menuID, item) : item;
    this.#act(() => perform({ kind: "menu", target: viewIdOf(chosen), action: "choose" }, chosen));
  }

  /** Moves the clock that timers follow, and runs each tick on the way. */
  advance(seconds: number): void {
    const end = this.#host.clock + seconds * 1000;
    this.#settle();
    for (let next = nextDeadline(); next && next.due <= end; next = nextDeadline()) {
      this.#host.clock = Math.max(this.#host.clock, next.due);
      this.#settle();
    }
    this.#host.clock = Math.max(this.#host.clock, end);
  }

  /** Gives the buttons for the next message boxes that have more than one. */
  answer(...buttons: ButtonLabel[]): void {
    this.#host.answers.push(...buttons);
  }

  /** Gives the paths for the next file or folder dialog. None cancels it. */
  answerFiles(...paths: string[]): void {
    this.#host.files.push(paths);
  }

  /** Gives the color for the next color dialog. None cancels it. */
  answerColor(color?: number): void {
    this.#host.colors.push(color);
  }

  /** Gives the text of the item to choose from the next pop-up menu. None dismisses it. */
  answerMenu(text?: string): void {
    this.#host.menuChoices.push((menu) => {
      const item = text === undefined ? undefined : itemWithText(menu, text);
      if (item) requireMenuItem(item);
      return item;
    });
  }

  /** Says what the user does in the next response window of a class. */
  whenOpened<Opened extends Window>(
    type: PbClass<Opened>,
    actions: (window: Opened) => void,
  ): void {
    this.#host.visits.push({ type, run: actions });
  }

  #actOn(control: DragObject, action: () => void): void {
    this.#act(() => {
      perform({ kind: "focus", target: viewIdOf(control) }, control);
      // Leaving the previous control runs scripts, which may close the window.
      if (isValid(control)) action();
    });
  }

  #act(action: () => void): void {
    this.#untilHalt(() => runInput(action));
    this.#settle();
  }

  #settle(): void {
    this.#untilHalt(() => {
      while (runPending());
      guarded(prepareToPaint);
      while (runPending());
    });
  }

  /** HALT unwinds through the actions in a response window, to the outermost action. */
  #untilHalt(action: () => void): void {
    this.#depth++;
    try {
      action();
    } catch (signal) {
      if (!(signal instanceof HaltSignal) || this.#depth > 1) throw signal;
      this.#halted = true;
      if (signal.close) this.#application?.onClose();
      resetProgram();
    } finally {
      this.#depth--;
    }
  }
}

function inputOf<Input>(control: { [userInput](): Input }): Input {
  return control[userInput]();
}

/** Stops early if a script takes the control out of reach. */
function useMouse(
  control: DragObject,
  part: Part | undefined,
  button: MouseInput["button"],
  actions: readonly MouseInput["action"][],
): void {
  for (const action of actions) {
    if (action !== "up" && obstacleTo(control)) return;
    perform(
      { kind: "mouse", target: viewIdOf(control), part, action, button, x: 0, y: 0 },
      control,
    );
  }
}

function typeOver(control: DragObject, text: string): void {
  const [target, everything] = [viewIdOf(control), Number.MAX_SAFE_INTEGER];
  const to = text === "" ? everything : 0;
  perform({ kind: "edit", target, from: 0, to, text: "", anchor: 0, caret: everything }, control);
  for (const character of text.match(/\r\n|./gsu) ?? []) {
    if (!isValid(control)) return;
    const key = /^[a-z\d ]$/i.test(character) ? character.toUpperCase().charCodeAt(0) : 0;
    perform({ kind: "key", key, text: character }, undefined);
  }
}

function globalVariableOf<Instance extends Window | Application>(
  type: PbClass<Instance>,
): Ref<Maybe<Instance>> {
  return (findGlobalVariable(type.name) as Ref<Maybe<Instance>> | undefined) ?? ref(undefined);
}

/** Matches the text without its accelerator mark and its shortcut. */
function itemWithText(menu: Maybe<Menu>, text: string): Menu {
  const item = allItemsOf(menu).find(
    (each) => each.text?.replace(/&(.)/g, "$1").replace(/\t.*/, "") === text,
  );
  if (!item) throw new ImpossibleInputError(`The menu has no item ${text}.`);
  return item;
}
