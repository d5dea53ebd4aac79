import { HeadlessHost } from "./headless-host.js";
import type { Host } from "./host.js";

let host: Host = new HeadlessHost();

export function currentHost(): Host {
  return host;
}

export function replaceHost(next: Host): Host {
  const previous = host;
  host = next;
  return previous;
}

/** Lets the screen catch up with a script that is still running. */
export function noteProgress({ announces = true } = {}): void {
  host.display?.progressed(announces);
}
