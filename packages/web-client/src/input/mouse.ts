// Renderers need no mouse handlers: they mark their elements, and the program decides the rest.
import type { MouseInput } from "@pb2ts/runtime-ui/protocol";
import type { Session } from "../session/session.js";

const buttons = ["left", "middle", "right"] as const;
/** Movements go out no more often than this, in milliseconds. */
const moveInterval = 40;
/** What lies in an element with `data-own-mouse` is for that element's own handlers. */
const marked = "[data-view]:not([data-disabled]), [data-for], [data-own-mouse]";
const editable = "input, textarea, select, iframe, [contenteditable=true], [data-selectable]";

interface Hit {
  readonly target: number;
  readonly part?: string | undefined;
}

/** The enabled control or the workspace that an element belongs to, and the part of it. */
export function hitOf(element: EventTarget | null): Hit | undefined {
  const owner = element instanceof Element ? element.closest<HTMLElement>(marked) : null;
  const id = owner?.dataset.view ?? owner?.dataset.for;
  if (!owner || id === undefined) return undefined;
  const part = (element as Element).closest<HTMLElement>("[data-part], [data-view], [data-for]");
  const own = part && (part === owner || part.dataset.view === undefined);
  return { target: Number(id), part: own ? part.dataset.part : undefined };
}

export class MouseListener {
  /** What a button went down on, until it comes up. */
  #pressed: (Hit & { selecting: boolean }) | undefined;
  #move: MouseInput | undefined;
  #moveTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly session: Session) {
    addEventListener("mousedown", (event) => this.#down(event));
    addEventListener("mouseup", (event) => this.#up(event));
    addEventListener("mousemove", (event) => this.#moved(event));
    addEventListener("click", (event) => this.#clicked(event));
    addEventListener("contextmenu", (event) => {
      // An edit box keeps the browser's menu, unless a script shows one of its own.
      const usual = event.target instanceof Element && event.target.closest("[data-usual-menu]");
      if (!usual) event.preventDefault();
    });
  }

  get isPressed(): boolean {
    return this.#pressed !== undefined;
  }

  #down(event: MouseEvent): void {
    const { target } = event;
    if (!(target instanceof Element) || target.closest("[data-keys=own]")) return;
    const { menus, menuBarItem } = this.session.screen.peek();
    if ((menus || menuBarItem) && !target.closest("[data-menu]"))
      this.session.send({ kind: "menu", target: 0, action: "highlight" });
    const selecting = target.closest(editable) !== null;
    // The focus goes where the program puts it.
    if (!selecting) event.preventDefault();
    const hit = hitOf(target);
    if (!hit || !buttons[event.button] || isOnScrollBar(event, target)) return;
    this.#pressed = { ...hit, selecting };
    this.#send(inputOf(event, hit, event.detail > 0 && event.detail % 2 === 0 ? "double" : "down"));
  }

  #up(event: MouseEvent): void {
    const pressed = this.#pressed;
    this.#pressed = undefined;
    if (pressed)
      this.#send(inputOf(event, hitOf(event.target) ?? { target: pressed.target }, "up"));
  }

  #moved(event: MouseEvent): void {
    if (event.buttons === 0) this.#pressed = undefined;
    const pressed = this.#pressed;
    const hit = hitOf(event.target) ?? (pressed && { target: pressed.target });
    const { views, dragging, dialog, menus } = this.session.screen.peek();
    if (!hit || dialog || menus) return;
    if (!dragging && !views[hit.target]?.tracksMouse && (!pressed || pressed.selecting)) return;
    this.#move = inputOf(event, hit, "move");
    if (this.#moveTimer === undefined) this.#sendMove();
  }

  /** Only the latest movement matters, so none is sent while the program is behind. */
  #sendMove(): void {
    this.#moveTimer = undefined;
    if (!this.#move) return;
    if (this.session.pending.peek().length < 3) {
      this.session.send(this.#move);
      this.#move = undefined;
    }
    this.#moveTimer = setTimeout(() => this.#sendMove(), moveInterval);
  }

  #send(input: MouseInput): void {
    if (this.#move) this.session.send(this.#move);
    this.#move = undefined;
    this.session.send(input);
  }

  /** A screen reader clicks with no mouse. */
  #clicked(event: MouseEvent): void {
    const hit = event.detail === 0 ? hitOf(event.target) : undefined;
    for (const action of hit ? (["down", "up"] as const) : [])
      this.#send({ kind: "mouse", ...(hit as Hit), action, button: "left", x: 1, y: 1 });
  }
}

function isOnScrollBar({ offsetX, offsetY }: MouseEvent, element: Element): boolean {
  const { clientWidth, clientHeight, scrollWidth, scrollHeight } = element;
  if (!/auto|scroll/.test(getComputedStyle(element).overflow)) return false;
  return (
    (scrollHeight > clientHeight && offsetX > clientWidth) ||
    (scrollWidth > clientWidth && offsetY > clientHeight)
  );
}

function inputOf(
  event: MouseEvent,
  { target, part }: Hit,
  action: MouseInput["action"],
): MouseInput {
  const corner = document.querySelector(`[data-view="${target}"]`)?.getBoundingClientRect();
  const held = ([1, 4, 2] as const).findIndex((bit) => event.buttons & bit);
  return {
    kind: "mouse",
    target,
    part,
    action,
    button: buttons[action === "move" ? held : event.button],
    x: Math.round(event.clientX - (corner?.left ?? 0)),
    y: Math.round(event.clientY - (corner?.top ?? 0)),
    shift: event.shiftKey || undefined,
    ctrl: event.ctrlKey || event.metaKey || undefined,
    alt: event.altKey || undefined,
  };
}

/** Follows the mouse from a press until its release, with the distance from where it began. */
export function followDrag(
  start: MouseEvent,
  moved: (across: number, down: number, finished: boolean) => void,
): void {
  const stop = new AbortController();
  const follow = (event: MouseEvent) => {
    const finished = event.type === "mouseup";
    if (finished) stop.abort();
    moved(event.clientX - start.clientX, event.clientY - start.clientY, finished);
  };
  addEventListener("mousemove", follow, stop);
  addEventListener("mouseup", follow, stop);
}

/** Starts something from the pointer's next movement, if the left button is still down by then. */
export function followPress(start: (event: MouseEvent) => void): void {
  addEventListener("mousemove", (event) => event.buttons === 1 && start(event), { once: true });
}
