import type { FileRequest, Host, Input, MessageRequest, WaitRequest } from "../host/host.js";
import { HeadlessHost } from "../host/headless-host.js";
import type { Dialog, ScreenView } from "../protocol/index.js";
import { openWindows } from "../windows/window-state.js";
import type { ScreenChannel } from "./channel.js";
import { PageLink } from "./page-link.js";

/** The host for a user in a browser. */
export class ScreenHost extends HeadlessHost implements Host {
  readonly #link: PageLink;
  #dialog: ScreenView["dialog"];
  #dialogs = 0;
  #error: string | undefined;

  constructor(private readonly channel: ScreenChannel) {
    super();
    this.#link = new PageLink(channel);
  }

  /** Waits until a page has said how large it is. Call it before the application starts. */
  waitForPage(): void {
    while (!this.#link.hasPage) this.#link.take(Infinity);
  }

  /** Tells the page that the program has ended. */
  end(): void {
    this.#show();
    this.channel.send({ type: "end", error: this.#error });
  }

  override showMessage({ title, text, buttons, defaultButton }: MessageRequest): number {
    const [button] = this.#ask({
      kind: "message",
      title,
      text,
      icon: "none",
      buttons,
      focused: defaultButton,
      cancellable: false,
    });
    return typeof button === "number" && buttons[button - 1] ? button : defaultButton;
  }

  override showError(text: string): void {
    this.channel.logError(text);
    this.#error = "The application met an error and has stopped.";
  }

  override chooseFiles({ title, multiple }: FileRequest): readonly string[] {
    const names = this.#ask({ kind: "upload", title, multiple, extensions: [] });
    return names.flatMap((name) => this.channel.files.uploadedPath(String(name)) ?? []);
  }

  override waitForInput({ deadline }: WaitRequest): Input | "deadline" {
    while (this.#link.take(0));
    this.#show();
    const input = this.#link.take(Math.max((deadline ?? Infinity) - this.now(), 0));
    return input ? () => {} : "deadline";
  }

  #ask(dialog: Dialog): readonly (string | number)[] {
    const id = ++this.#dialogs;
    this.#dialog = { ...dialog, id };
    for (let timeout = 0; ;) {
      const input = this.#link.take(timeout);
      timeout = input ? 0 : Infinity;
      if (!input) this.#show();
      else if (input.kind === "answer" && input.dialog === id) {
        this.#dialog = undefined;
        return input.values;
      }
    }
  }

  #show(): void {
    const views = openWindows().map((window, index) => {
      const box = { x: 0, y: 0, width: 0, height: 0 };
      const names = { name: window.className(), title: window.title ?? "" };
      return [index + 1, { kind: "window", ...names, box, backColor: "", controls: [] }] as const;
    });
    const windows = views.map(([id]) => id);
    this.#link.show({ views: Object.fromEntries(views), windows, dialog: this.#dialog }, false);
  }
}
