import type {
  GroupBoxView,
  LabelledBoxView,
  PictureControlView,
  ProgressView,
  ShapeView,
  TextView,
} from "@pb2ts/runtime-ui/protocol";
import type { JSX } from "preact";
import { drawn } from "../parts/drawing.js";
import { classes, frame, spokenName, widget, type RendererProps } from "../parts/frame.js";
import { Picture } from "../parts/icon.js";
import { Mnemonic, withoutMnemonic } from "../parts/mnemonic.js";

export function LabelledBox(props: RendererProps<LabelledBoxView>): JSX.Element {
  return (
    <div {...frame(props, "pb-box")} role="group" aria-label={props.view.label ?? props.view.text}>
      {props.view.text}
    </div>
  );
}

export function StaticText(props: RendererProps<TextView>): JSX.Element {
  const { text, alignment, wraps, borderColor, role, label } = props.view;
  const name = classes("pb-text", wraps && "pb-wraps");
  return (
    <div
      {...frame(props, name, { textAlign: alignment, borderColor })}
      role={role}
      aria-label={role && label}
    >
      <Mnemonic text={text} />
    </div>
  );
}

export function GroupBox(props: RendererProps<GroupBoxView>): JSX.Element {
  const { text, label } = props.view;
  return (
    <fieldset {...frame(props, "pb-groupbox")} aria-label={label ?? withoutMnemonic(text)}>
      <legend>
        <Mnemonic text={text} />
      </legend>
    </fieldset>
  );
}

export function PictureControl(props: RendererProps<PictureControlView>): JSX.Element {
  const { picture, inverted, role = "img", label, tooltip, name } = props.view;
  return (
    <div
      {...frame(props, "pb-picture", { filter: inverted ? "invert(1)" : undefined })}
      role={role}
      aria-label={label ?? tooltip ?? spokenName(name)}
    >
      <Picture picture={picture} />
    </div>
  );
}

export function Shape(props: RendererProps<ShapeView>): JSX.Element {
  // A click on a shape is a click on its window.
  const { class: name, style } = frame(props, "pb-shape");
  return (
    <svg class={name} style={style} data-pb={props.view.name} aria-hidden="true">
      {drawn(props.view.items, `shape${props.id}`)}
    </svg>
  );
}

export function ProgressBar(props: RendererProps<ProgressView>): JSX.Element {
  const { percent, vertical } = props.view;
  return (
    <div {...widget(props, "pb-progress")} role="progressbar" aria-valuenow={percent} tabIndex={-1}>
      <div style={vertical ? { height: `${percent}%` } : { width: `${percent}%` }} />
    </div>
  );
}
