import { useLayoutEffect } from "preact/hooks";

// A view is built anew from its address, and so has the same controls as before. What the address
// lacks is where the reader was among them, which is kept here for each entry of the history.

interface Place {
  readonly scroll: number;
  /** A position among the page's controls, or -1. */
  readonly focus: number;
}

const places = new Map<string, Place>();
let entry = currentEntry();
let focused: EventTarget | null = null;
let hasMoved = false;

function currentEntry(): string {
  const known: unknown = history.state;
  const name = typeof known === "string" ? known : String(Math.random());
  history.replaceState(name, "");
  history.scrollRestoration = "manual";
  return name;
}

function controls(): HTMLElement[] {
  return [...document.querySelectorAll<HTMLElement>("a, button, input, select, summary, .code")];
}

addEventListener("focusin", ({ target }) => (focused = target));
// After a reload the browser finds the scroll position itself.
addEventListener("pagehide", () => (history.scrollRestoration = "auto"));

/** Call it when the address has changed, while the old view still shows. */
export function leavePlace(): void {
  const focus = controls().findIndex((control) => control === focused);
  places.set(entry, { scroll: scrollY, focus });
  entry = currentEntry();
  hasMoved = true;
}

/** The part of the view that its reader came for. */
export function focusContent(): void {
  const goal = document.querySelector<HTMLElement>("[data-goal]") ?? document.querySelector("main");
  if (goal?.tagName === "MAIN") goal.tabIndex = -1;
  goal?.focus({ preventScroll: goal.tagName === "MAIN" });
}

/** Puts the reader back where they were in this view, or else at what its address asks for. */
export function useArrival(isReady = true): void {
  useLayoutEffect(() => {
    if (!isReady) return;
    const place = places.get(entry);
    if (place) {
      controls()[place.focus]?.focus({ preventScroll: true });
      return scrollTo(0, place.scroll);
    }
    if (hasMoved) scrollTo(0, 0);
    const wanted = document.querySelector<HTMLElement>("[data-wanted]");
    wanted?.scrollIntoView({ block: "center" });
    if (wanted) wanted.focus();
    // A tab keeps the focus. Any other link has gone with its view.
    else if (hasMoved && document.activeElement === document.body) focusContent();
  }, [isReady]);
}
