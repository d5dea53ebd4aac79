import { useLayoutEffect, useState } from "preact/hooks";
import { leavePlace } from "./place.js";

// The address holds all that a view shows: filters, opened rows, "Show more" and the marked line.
// Views read it as they render and keep no copy, so Back, a reload and a link all give the same.

/** The address after `#`, such as `object?module=src/sales/w_main.ts&line=40`. */
export interface Route {
  readonly view: string;
  readonly query: URLSearchParams;
}

export type Query = Readonly<Record<string, string | number | undefined>>;

export function href(view: string, query: Query = {}): string {
  const parts = Object.entries(query)
    .filter(([, value]) => value)
    .map(
      ([key, value]) =>
        `${key}=${encodeURIComponent(value ?? "").replace(/%2[CF]/g, decodeURIComponent)}`,
    );
  return `#${view}${parts.length > 0 ? "?" : ""}${parts.join("&")}`;
}

function parse(hash: string): Route {
  const [, view, query] = /^#?([^?]*)\??(.*)$/.exec(hash) ?? [];
  return { view: view || "overview", query: new URLSearchParams(query) };
}

let route = parse(location.hash);
let changed = (): void => undefined;
const lastAddresses = new Map<string, string>();

function adopt(hash: string): void {
  route = parse(hash);
  lastAddresses.set(route.view, hash || href(route.view));
  changed();
}

/** One value of the address, or "". */
export function asked(key: string): string {
  return route.query.get(key) ?? "";
}

/** Changes some values, with no new entry in the history, so that Back leaves the view. */
export function amend(changes: Query): void {
  const hash = href(route.view, { ...Object.fromEntries(route.query), ...changes });
  adopt(hash);
  try {
    history.replaceState(history.state, "", hash);
  } catch {
    // Safari refuses more than a hundred changes in a short time. The next one catches up.
  }
}

/** A view as the reader left it. */
export function lastAddressOf(view: string): string {
  return lastAddresses.get(view) ?? href(view);
}

/** For the page itself. `visit` changes with each link that is followed, and with Back. */
export function useRoute(): { view: string; visit: number } {
  const [visit, setVisit] = useState(0);
  const [, setRevision] = useState(0);
  useLayoutEffect(() => {
    lastAddresses.set(route.view, location.hash || href(route.view));
    changed = () => setRevision((revision) => revision + 1);
    addEventListener("hashchange", () => {
      leavePlace();
      adopt(location.hash);
      setVisit((last) => last + 1);
    });
  }, []);
  return { view: route.view, visit };
}
