import type { KeyCode, Long } from "@pb2ts/runtime-core";
import type { Modifiers } from "../protocol/index.js";

const virtualKeys = new Map<string, number>([
  ...Object.entries({
    null: 0,
    leftbutton: 1,
    rightbutton: 2,
    middlebutton: 4,
    back: 8,
    tab: 9,
    enter: 13,
    shift: 16,
    control: 17,
    alt: 18,
    pause: 19,
    capslock: 20,
    escape: 27,
    spacebar: 32,
    pageup: 33,
    pagedown: 34,
    end: 35,
    home: 36,
    leftarrow: 37,
    uparrow: 38,
    rightarrow: 39,
    downarrow: 40,
    printscreen: 44,
    insert: 45,
    delete: 46,
    leftwindows: 91,
    rightwindows: 92,
    apps: 93,
    multiply: 106,
    add: 107,
    subtract: 109,
    decimal: 110,
    divide: 111,
    numlock: 144,
    scrolllock: 145,
    semicolon: 186,
    equal: 187,
    comma: 188,
    dash: 189,
    period: 190,
    slash: 191,
    backquote: 192,
    leftbracket: 219,
    backslash: 220,
    rightbracket: 221,
    quote: 222,
  }),
  ...run(10, 48, (i) => `${i}`),
  ...run(26, 65, (i) => String.fromCharCode(97 + i)),
  ...run(10, 96, (i) => `numpad${i}`),
  ...run(12, 112, (i) => `f${i + 1}`),
]);

const keyNames = new Map(Array.from(virtualKeys, ([name, number]) => [number, name]));

function run(count: number, first: number, name: (index: number) => string): [string, number][] {
  return Array.from({ length: count }, (_, index) => [name(index), first + index]);
}

/** The number that Windows gives a key. */
export function virtualKeyOf(key: KeyCode): number {
  return virtualKeys.get(key.slice("key".length, -1)) ?? 0;
}

export function keyCodeOf(virtualKey: number): KeyCode {
  return `key${keyNames.get(virtualKey) ?? "null"}!` as KeyCode;
}

export function modifierKeys({ shift, ctrl, alt }: Modifiers): KeyCode[] {
  const keys = [shift && "keyshift!", ctrl && "keycontrol!", alt && "keyalt!"] as const;
  return keys.filter((key) => typeof key === "string");
}

let held: readonly number[] = [];

/** Runs the events of one keystroke or click, during which KeyDown reports these keys. */
export function holdingKeys(keys: readonly KeyCode[], action: () => void): void {
  const before = held;
  held = [...before, ...keys.map(virtualKeyOf)];
  try {
    action();
  } finally {
    held = before;
  }
}

/** A response window or a message box outlasts the keystroke that opened it. */
export function withKeysReleased<Result>(action: () => Result): Result {
  const before = held;
  held = [];
  try {
    return action();
  } finally {
    held = before;
  }
}

/** The `keyflags` argument of key events: 1 for Shift and 2 for Ctrl. */
export function keyFlags(): number {
  return (keyDown("keyshift!") ? 1 : 0) + (keyDown("keycontrol!") ? 2 : 0);
}

/** Whether a key or mouse button is held down. */
export function keyDown(key: KeyCode | Long): boolean;
export function keyDown(key: KeyCode | Long | null): boolean | null;
export function keyDown(key: KeyCode | Long | null): boolean | null {
  if (key === null) return null;
  return held.includes(typeof key === "number" ? key : virtualKeyOf(key));
}
