import { useDesktop } from "@pb2ts/runtime-datawindow/control";
import { useWindowsDesktop } from "@pb2ts/runtime-system";
import { hostDesktop } from "../controls/datawindow/host-desktop.js";
import { portableDesktop } from "../desktop/portable-desktop.js";
import { replaceHost } from "../host/current-host.js";
import type { Host } from "../host/host.js";

/** Hands the packages below this one their way to the user. A program's start calls it. */
export function connectDesktop(): void {
  useDesktop(hostDesktop);
  useWindowsDesktop(portableDesktop);
}

/** Makes windows use another host, and returns the one that they used before. */
export function useHost(next: Host): Host {
  connectDesktop();
  return replaceHost(next);
}
