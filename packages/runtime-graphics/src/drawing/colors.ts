/** The colours that an application leaves to Windows, as they are printed. */
export const systemColors = {
  "scroll-bar": "#c8c8c8",
  desktop: "#000000",
  "active-title": "#99b4d1",
  "inactive-title": "#bfcddb",
  menu: "#f0f0f0",
  window: "#ffffff",
  "window-frame": "#646464",
  "menu-text": "#000000",
  "window-text": "#000000",
  "active-title-text": "#000000",
  "active-border": "#b4b4b4",
  "inactive-border": "#f4f7fc",
  workspace: "#ababab",
  highlight: "#0078d7",
  "highlight-text": "#ffffff",
  "button-face": "#f0f0f0",
  "button-shadow": "#a0a0a0",
  "disabled-text": "#6d6d6d",
  "button-text": "#000000",
  "inactive-title-text": "#000000",
  "button-highlight": "#ffffff",
  "button-dark-shadow": "#696969",
  "button-light": "#e3e3e3",
  "tooltip-text": "#000000",
  tooltip: "#ffffe1",
  link: "#0066cc",
} as const;

export type SystemColor = keyof typeof systemColors;

/** `#rrggbb`, or the name of a system colour, which a page takes from its theme. */
export type Color = `#${string}` | SystemColor;

/** In the order of Windows' COLOR_ numbers. The links come after them. */
const numbered = Object.keys(systemColors) as SystemColor[];

const TRANSPARENT = 2 ** 29;
const NUMBERED = 2 ** 27;
const flagged: readonly (readonly [flag: number, color: SystemColor])[] = [
  [2 ** 30, "window"],
  [2 ** 28, "workspace"],
  [2 ** 26, "button-face"],
  [2 ** 25, "window-text"],
];

/**
 * The colour that a PowerBuilder long stands for, or undefined if it is transparent. Under a flag in
 * the high byte, the low bytes are only what that system colour was on its author's machine.
 */
export function colorOf(value: number): Color | undefined {
  if (value < 0 || value & TRANSPARENT) return undefined;
  if (value & NUMBERED) return numbered[value & 0xff] ?? "link";
  const system = flagged.find(([flag]) => value & flag);
  return system ? system[1] : rgbColor(value & 0xff, (value >> 8) & 0xff, (value >> 16) & 0xff);
}

export function rgbColor(red: number, green: number, blue: number): Color {
  return `#${((red << 16) | (green << 8) | blue).toString(16).padStart(6, "0")}`;
}

export function isSystemColor(color: Color): color is SystemColor {
  return !color.startsWith("#");
}

/** The colour as `#rrggbb`. */
export function hexOf(color: Color): string {
  return isSystemColor(color) ? systemColors[color] : color;
}

export function channelsOf(color: Color): [red: number, green: number, blue: number] {
  const value = Number.parseInt(hexOf(color).slice(1), 16);
  return [value >> 16, (value >> 8) & 0xff, value & 0xff];
}

/** The colour as PowerScript's RGB gives it. */
export function longOf(color: Color): number {
  const [red, green, blue] = channelsOf(color);
  return red + green * 0x100 + blue * 0x10000;
}

/** For a style sheet, where a theme may set `--pb-button-face` and the like. */
export function cssColor(color: Color): string {
  return isSystemColor(color) ? `var(--pb-${color}, ${systemColors[color]})` : color;
}

/** A colour part of the way, from 0 to 1, between two others. */
export function mixColors(from: Color, to: Color, part: number): Color {
  const [a, b] = [channelsOf(from), channelsOf(to)];
  const mixed = (n: 0 | 1 | 2): number => Math.round(a[n] + (b[n] - a[n]) * part);
  return rgbColor(mixed(0), mixed(1), mixed(2));
}
