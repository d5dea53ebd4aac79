import type { Input, MessageRequest, WaitRequest } from "../host/host.js";
import type { ScreenView } from "../protocol/index.js";
import type { UserFiles } from "../screen/channel.js";
import { ScreenHost } from "../screen/screen-host.js";

const mostMessages = 200;

export interface TrialUser {
  idle(request: WaitRequest): Input | "deadline";
  note(text: string): void;
  errorEscaped(thrown: unknown): void;
}

interface Page {
  greeting?: object;
  screen?: ScreenView;
}

/** A screen that nobody watches until the end. Its clock moves only when the program asks or waits. */
export class TrialHost extends ScreenHost {
  clock = 0;
  readonly #page: Page;
  #messages = 0;

  constructor(
    files: UserFiles,
    private readonly user: TrialUser,
  ) {
    const page: Page = {};
    super({
      files,
      logError() {},
      send(message) {
        if (message.type === "screen") page.screen = message.screen;
      },
      receive() {
        const { greeting } = page;
        delete page.greeting;
        return greeting;
      },
    });
    this.#page = page;
  }

  /** What a page that came now would be sent. */
  finalScreen(): ScreenView | undefined {
    this.#page.greeting = { type: "hello", ...this.display.size, seen: 0 };
    this.waitForPage();
    this.end();
    return this.#page.screen;
  }

  override showMessage({ title, text, buttons, defaultButton }: MessageRequest): number {
    if (++this.#messages > mostMessages) throw new Error("The message boxes do not end");
    const answer = buttons.length > 1 ? ` Answered ${buttons[defaultButton - 1]}.` : "";
    this.user.note(`Message box "${title}": ${text}${answer}`);
    return defaultButton;
  }

  override chooseFiles(): readonly string[] {
    this.user.note("A file dialog was cancelled.");
    return [];
  }

  override chooseColor(): undefined {
    return undefined;
  }

  override chooseMenuItem(): undefined {
    return undefined;
  }

  override now(): number {
    return this.clock;
  }

  /** A script may call Yield in a loop until a timer has fired. */
  override pollInput(): Input | undefined {
    this.clock += 0.1;
    return super.pollInput();
  }

  override waitForInput(request: WaitRequest): Input | "deadline" {
    const outcome = this.user.idle(request);
    if (outcome === "deadline") this.clock = Math.max(this.clock, request.deadline ?? 0);
    return outcome;
  }

  errorEscaped(thrown: unknown): void {
    this.user.errorEscaped(thrown);
  }
}
