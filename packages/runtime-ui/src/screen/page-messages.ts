import type { PageMessage, UserInput } from "../protocol/index.js";

/** The most characters in one input, which a paste or the clipboard may reach. */
export const longestText = 1_000_000;
/** The most inputs in one message. */
export const mostInputs = 1000;
const longestName = 1000;
const farthest = 1_000_000;

type Check = (value: unknown) => boolean;
/** A check for every field of a type but its tag. */
type Shape<Type, Tag extends string> = Record<Exclude<keyof Type, Tag>, Check>;

const optional =
  (check: Check): Check =>
  (value) =>
    value === undefined || check(value);
const oneOf =
  (...allowed: string[]): Check =>
  (value) =>
    allowed.some((each) => each === value);
const within =
  (low: number, high: number): Check =>
  (value) =>
    typeof value === "number" && value >= low && value <= high;
const textUpTo =
  (length: number): Check =>
  (value) =>
    typeof value === "string" && value.length <= length;
const listOf =
  (check: Check, length: number): Check =>
  (value) =>
    Array.isArray(value) && value.length <= length && value.every(check);
const fields =
  (shape: Record<string, Check>): Check =>
  (value) =>
    typeof value === "object" &&
    value !== null &&
    Object.entries(shape).every(([key, check]) => check(Reflect.get(value, key)));

const count: Check = (value) => Number.isSafeInteger(value) && Number(value) >= 0;
const flag = optional((value) => typeof value === "boolean");
const text = textUpTo(longestText);
const name = textUpTo(longestName);
const coordinate = within(-farthest, farthest);
const size = within(0, 16_384);
const modifiers = { shift: flag, ctrl: flag, alt: flag };
const aimed = { target: count, part: optional(name) };

const inputShapes: { [Input in UserInput as Input["kind"]]: Shape<Input, "kind"> } = {
  key: { ...modifiers, key: (key) => count(key) && Number(key) < 256, text: optional(text) },
  edit: { ...aimed, from: count, to: count, text, anchor: count, caret: count },
  mouse: {
    ...aimed,
    ...modifiers,
    action: oneOf("down", "up", "double", "move"),
    button: optional(oneOf("left", "right", "middle")),
    x: coordinate,
    y: coordinate,
  },
  focus: aimed,
  command: {
    target: count,
    name,
    args: listOf((arg) => text(arg) || Number.isFinite(arg) || typeof arg === "boolean", 100),
  },
  window: {
    target: count,
    action: oneOf("activate", "close", "minimize", "maximize", "restore", "place"),
    box: optional(fields({ x: coordinate, y: coordinate, width: size, height: size })),
  },
  menu: { target: count, action: oneOf("highlight", "choose") },
  answer: { dialog: count, values: listOf((value) => name(value) || count(value), 1000) },
  viewport: { width: size, height: size },
  clipboard: { text },
};

const messageShapes: { [Message in PageMessage as Message["type"]]: Shape<Message, "type"> } = {
  hello: { width: size, height: size, seen: count },
  // A malformed input still has its number, so each is checked in its turn.
  input: { first: count, inputs: listOf(() => true, mostInputs) },
  seen: { number: count },
};

function matches(value: unknown, tag: string, shapes: Record<string, Record<string, Check>>) {
  const kind: unknown = typeof value === "object" && value !== null && Reflect.get(value, tag);
  const shape = typeof kind === "string" && Object.hasOwn(shapes, kind) ? shapes[kind] : undefined;
  return shape !== undefined && fields(shape)(value);
}

/** The inputs of an input message are not checked yet. */
export function isPageMessage(value: unknown): value is PageMessage {
  return matches(value, "type", messageShapes);
}

export function isUserInput(value: unknown): value is UserInput {
  return matches(value, "kind", inputShapes);
}
