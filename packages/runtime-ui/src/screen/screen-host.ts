import { settings } from "@pb2ts/runtime-core";
import { jobFileName, type Picture } from "@pb2ts/runtime-graphics";
import { withKeysReleased } from "../desktop/keyboard.js";
import type {
  Display,
  FileRequest,
  Host,
  Input,
  MessageRequest,
  PrintRequest,
  WaitRequest,
} from "../host/host.js";
import { perform } from "../input/perform.js";
import { closeMenus, startTracking, trackedMenus } from "../menus/menu-tracking.js";
import type { Menu } from "../menus/menu.js";
import { ImpossibleInputError } from "../objects/user-input.js";
import { viewIdOf } from "../objects/view-ids.js";
import type { AnswerInput, Dialog, UserInput } from "../protocol/index.js";
import { reportWindowSize, windowToRefit } from "../windows/sizing.js";
import type { ScreenChannel } from "./channel.js";
import {
  cancelButtonOf,
  messageDialog,
  pressInMessage,
  saveDialog,
  uploadDialog,
} from "./dialogs.js";
import { PageLink } from "./page-link.js";
import { mostInputs } from "./page-messages.js";
import { ProgressPacing } from "./progress-pacing.js";
import { Scene } from "./scene.js";

/** Windows must keep some room, however small the page is. */
const smallestScreen = 200;
const mostPictureUrls = 2000;

/** The host for a user in a browser. */
export class ScreenHost implements Host {
  readonly #link: PageLink;
  readonly #pacing = new ProgressPacing();
  readonly #pictureUrls = new Map<string, string>();
  readonly #display = {
    size: { width: 1280, height: 720 },
    progressed: (announces: boolean) => {
      if (!this.#drawing) this.#pacing.pace(announces, () => this.#show(true));
    },
    dragWindow: (window: object) => this.#link.cause({ kind: "drag-window", id: viewIdOf(window) }),
    wantClipboard: () => {
      if (!this.#watchesClipboard) this.#link.cause({ kind: "watch-clipboard" });
      this.#watchesClipboard = true;
    },
  };
  #scene: Scene | undefined;
  #drawing = false;
  #dialog: (Dialog & { id: number }) | undefined;
  #dialogs = 0;
  /** Input that closed a pop-up menu or crossed with a dialog, and still has to be done. */
  readonly #putOff: UserInput[] = [];
  #clipboard = "";
  #watchesClipboard = false;
  #error: string | undefined;

  constructor(private readonly channel: ScreenChannel) {
    this.#link = new PageLink(channel);
  }

  get display(): Display {
    return this.#display;
  }

  get clipboard(): string {
    return this.#clipboard;
  }

  set clipboard(text: string) {
    this.#clipboard = text;
    this.#link.cause({ kind: "clipboard", text });
  }

  /** Waits until a page has said how large it is. Call it before the application starts. */
  waitForPage(): void {
    while (!this.#link.hasPage) this.#take(Infinity);
  }

  /** Tells the page that the program has ended. */
  end(): void {
    this.#show(false);
    this.channel.send({ type: "end", error: this.#error });
  }

  showMessage(request: MessageRequest): number {
    const { buttons, defaultButton } = request;
    const [button] = this.#ask(messageDialog(request));
    if (typeof button === "number" && buttons[button - 1]) return button;
    return cancelButtonOf(buttons) || defaultButton;
  }

  showError(text: string): void {
    const reference = this.channel.logError(text);
    const quote = reference ? ` If you ask for help, quote ${reference}.` : "";
    this.#error = `The application met an error and has stopped.${quote}`;
  }

  chooseFiles(request: FileRequest): readonly string[] {
    const { files } = this.channel;
    if (request.kind === "folder") return [files.folder()];
    const opens = request.kind === "open";
    const names = this.#ask(opens ? uploadDialog(request) : saveDialog(request)).map(String);
    const extended = (name: string) =>
      request.extension && !/\.\w+$/.test(name) ? `${name}.${request.extension}` : name;
    return names
      .slice(0, opens && request.multiple ? undefined : 1)
      .flatMap((name) => (opens ? files.uploadedPath(name) : files.savePath(extended(name))) ?? []);
  }

  chooseColor(initial: number): number | undefined {
    const [color] = this.#ask({ kind: "color", color: initial & 0xff_ff_ff });
    return typeof color === "number" && color <= 0xff_ff_ff ? color : undefined;
  }

  chooseMenuItem(menu: Menu, at = { x: 0, y: 0 }): Menu | undefined {
    let chosen: Menu | undefined;
    const menus = startTracking({ root: menu, bar: false, at, chosen: (item) => (chosen = item) });
    while (trackedMenus() === menus) {
      const input = this.#await(Infinity);
      if (input?.kind === "key" || input?.kind === "menu") this.#perform(input);
      else if (input && !(input.kind === "mouse" && /up|move/.test(input.action))) {
        this.#putOff.push(input);
        closeMenus();
      }
    }
    return chosen;
  }

  /** A web address opens in the browser, and a file is downloaded. */
  openExternal(target: string): void {
    const address = target.trim().replace(/^(?=www\.)/i, "https://");
    if (/^(?:https?|mailto|tel):/i.test(address))
      return this.#link.cause({ kind: "open", url: address, name: address });
    const file = this.channel.files.offer?.(address.replace(/#[^\\/]*$/, ""));
    if (file) this.#link.cause({ kind: "download", ...file });
  }

  print({ name, pages, pdf }: PrintRequest): void {
    const file = `${jobFileName(name)}.${pdf ? "pdf" : "txt"}`;
    const url = pdf
      ? this.channel.files.publish(pdf, "application/pdf", file)
      : this.channel.files.publish(Buffer.from(pages.join("\f")), "text/plain", file);
    this.#link.cause({ kind: "open", url, name: file });
  }

  beep(): void {
    this.#link.cause({ kind: "beep" });
  }

  now(): number {
    return performance.now();
  }

  pollInput(): Input | undefined {
    const input = this.#putOff.shift() ?? this.#take(0);
    if (input) return () => this.#perform(input);
    const refit = windowToRefit();
    return refit && (() => reportWindowSize(refit));
  }

  waitForInput({ deadline }: WaitRequest): Input | "deadline" {
    const input = this.#await(Math.max((deadline ?? Infinity) - this.now(), 0));
    return input ? () => this.#perform(input) : "deadline";
  }

  /** The next input. The screen is brought up to date only if none is waiting. */
  #await(timeout: number): UserInput | undefined {
    const waiting = this.#take(0);
    if (waiting) return waiting;
    this.#show(false);
    const input = this.#take(timeout);
    this.#pacing.restart();
    return input;
  }

  #take(timeout: number): UserInput | undefined {
    const input = this.#link.take(timeout);
    if (input?.kind === "clipboard") this.#clipboard = input.text.replace(/\r?\n/g, "\r\n");
    else if (input?.kind === "viewport") {
      const [width, height] = [input.width, input.height].map((length) =>
        Math.max(Math.round(length), smallestScreen),
      ) as [number, number];
      this.#display.size = { width, height };
    }
    return input;
  }

  /** Input that is impossible is dropped: the page may only be behind the times. */
  #perform(input: UserInput): void {
    if (input.kind === "answer" || input.kind === "viewport" || input.kind === "clipboard") return;
    const target = input.kind === "key" ? undefined : this.#scene?.objectOf(input.target);
    try {
      withKeysReleased(() => perform(input, target));
    } catch (error) {
      if (!(error instanceof ImpossibleInputError)) throw error;
    }
  }

  #ask(dialog: Dialog): AnswerInput["values"] {
    const [outer, id] = [this.#dialog, ++this.#dialogs];
    closeMenus();
    this.#dialog = { ...dialog, id };
    try {
      for (;;) {
        const input = this.#await(Infinity);
        if (input?.kind === "answer" && input.dialog === id) return input.values;
        // The user was typing as a timer opened the dialog.
        if (input?.kind === "edit" && this.#putOff.length < mostInputs) this.#putOff.push(input);
        if (input?.kind !== "key" || this.#dialog.kind !== "message") continue;
        const result = pressInMessage(this.#dialog, input);
        if (typeof result === "number") return [result];
        this.#dialog = { ...result, id };
      }
    } finally {
      this.#dialog = outer;
    }
  }

  #show(busy: boolean): void {
    if (!busy) {
      for (const file of this.channel.files.takeDownloads())
        this.#link.cause({ kind: "download", ...file });
    }
    // A DataWindow's expressions may call scripts while it is drawn.
    if (!this.#drawing) {
      this.#drawing = true;
      try {
        this.#scene = new Scene(
          this.#scene,
          (picture) => this.#urlOf(picture),
          (bytes, type) => this.channel.files.publish(bytes, type),
        );
      } finally {
        this.#drawing = false;
      }
    }
    const screen = this.#scene?.screen ?? { views: {}, windows: [] };
    this.#link.show({ ...screen, dialog: this.#dialog, language: settings.locale }, busy);
  }

  #urlOf({ id, bytes, type }: Picture): string {
    if (this.#pictureUrls.size > mostPictureUrls) this.#pictureUrls.clear();
    const url = this.#pictureUrls.get(id) ?? this.channel.files.publish(bytes, type);
    this.#pictureUrls.set(id, url);
    return url;
  }
}
