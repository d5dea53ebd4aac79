import { cssFont } from "@pb2ts/runtime-graphics/drawing";
import type { Box, ControlContent, ControlView, ViewId } from "@pb2ts/runtime-ui/protocol";

export interface RendererProps<Content extends ControlContent> {
  readonly id: ViewId;
  readonly view: ControlView<Content>;
}

export type Style = Record<string, string | number | undefined>;

export const px = (length: number): string => `${length}px`;

export function boxStyle({ x, y, width, height }: Box): Style {
  return { left: px(x), top: px(y), width: px(width), height: px(height) };
}

export function classes(...names: (string | false | undefined)[]): string {
  return names.filter(Boolean).join(" ");
}

/** The attributes of a control's outermost element, which is also the one that has its role. */
export function frame({ id, view }: RendererProps<ControlContent>, name: string, style?: Style) {
  return {
    class: classes("pb-control", name, view.border && `pb-border-${view.border}`),
    style: {
      ...boxStyle(view.box),
      zIndex: view.layer,
      font: view.font && cssFont(view.font),
      textDecoration: view.font?.underline ? "underline" : undefined,
      "--pb-text": view.textColor,
      "--pb-back": view.backColor,
      cursor: view.pointer,
      ...style,
    },
    "data-pb": view.name,
    "data-view": id,
    "data-disabled": view.disabled && "",
    "aria-description": view.description,
    title: view.tooltip,
    dir: view.rightToLeft ? ("rtl" as const) : undefined,
    tabIndex: -1,
  };
}

/** The same for a control that the user works with, which needs a name and can take the focus. */
export function widget(props: RendererProps<ControlContent>, name: string, style?: Style) {
  const { label, name: own, disabled } = props.view;
  return {
    ...frame(props, name, style),
    "aria-label": label ?? spokenName(own),
    "aria-disabled": disabled,
    tabIndex: disabled ? -1 : 0,
  };
}

/** `sle_first_name` becomes "first name". */
export function spokenName(name: string): string {
  return name.replace(/^[a-z]{1,5}_(?=\D)/, "").replaceAll("_", " ");
}
