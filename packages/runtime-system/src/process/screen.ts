interface Point {
  readonly x: number;
  readonly y: number;
}

interface Size {
  readonly width: number;
  readonly height: number;
}

/** A window or a control of the program's own. Lengths are in pixels. */
export interface DesktopWindow {
  /** In what holds it. */
  readonly placed: Point & Size;
  /** On the screen, with and without its trim. */
  readonly outside: Point & Size;
  readonly inside: Point & Size;
  readonly parent: number;
  readonly text: string;
  readonly visible: boolean;
  readonly state: "normal!" | "minimized!" | "maximized!" | null;
  /** In its font. */
  measure(text: string): Size;
  place(box: Point & Size): void;
  show(state: "hidden" | "shown" | "normal!" | "minimized!" | "maximized!"): void;
  enable(enabled: boolean): void;
  raise(position: "totop!" | "tobottom!" | "topmost!" | "notopmost!"): void;
  /** Lets the screen catch up with the script. */
  update(): void;
}

/** The program's windows, by the handles that Handle gives. */
export interface WindowsDesktop {
  /** Undefined when nothing is drawn. */
  size(): Size | undefined;
  pointer(): Point;
  isKeyDown(virtualKey: number): boolean;
  focus(): number;
  active(): number;
  window(handle: number): DesktopWindow | undefined;
  send(handle: number, message: number, word: number, long: number): number;
  /** Queues a keystroke for whatever has the focus. */
  type(virtualKey: number): void;
  beep(): void;
}

let desktop: WindowsDesktop | undefined;

export function useWindowsDesktop(next: WindowsDesktop): void {
  desktop = next;
}

export function windowsDesktop(): WindowsDesktop | undefined {
  return desktop;
}

/** The screen that scripts are told of: the user's page, or else a nominal one. */
export const SCREEN = {
  get width(): number {
    return desktop?.size()?.width ?? 1920;
  },
  get height(): number {
    return desktop?.size()?.height ?? 1080;
  },
  dotsPerInch: 96,
} as const;
