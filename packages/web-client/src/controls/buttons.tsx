import type { ButtonView, ChoiceView } from "@pb2ts/runtime-ui/protocol";
import { useComputed } from "@preact/signals";
import { Check, Minus } from "lucide-static";
import type { JSX } from "preact";
import { classes, widget, type RendererProps } from "../parts/frame.js";
import { Icon, Picture } from "../parts/icon.js";
import { Mnemonic } from "../parts/mnemonic.js";
import { useSession } from "../session/context.js";

/** A control that shows text is named by it. */
function named(props: RendererProps<ButtonView | ChoiceView>, name: string) {
  const { text, label, tooltip } = props.view;
  const attributes = widget(props, name);
  return {
    ...attributes,
    "aria-label": text.trim() ? label : (tooltip ?? attributes["aria-label"]),
  };
}

export function Button(props: RendererProps<ButtonView>): JSX.Element {
  const { text, picture, alignment, vertical, flat, disabled } = props.view;
  const name = classes(
    "pb-button",
    props.view.default && "pb-default",
    flat && "pb-flat",
    picture && `pb-pictured pb-text-${vertical} pb-text-at-${alignment}`,
  );
  return (
    <button {...named(props, name)} type="button" disabled={disabled}>
      <Picture picture={picture} />
      {text && <Mnemonic text={text} />}
    </button>
  );
}

export function Choice(props: RendererProps<ChoiceView>): JSX.Element {
  const { role, text, textFirst } = props.view;
  const { pending } = useSession();
  // A click shows at once, and the program's answer then stands.
  const clicks = useComputed(
    () =>
      pending.value.filter(
        (input) =>
          input.kind === "mouse" &&
          input.target === props.id &&
          input.action === "up" &&
          input.button === "left",
      ).length,
  ).value;
  const toggled = role === "radio" ? true : !props.view.checked;
  const checked = clicks % 2 === 1 ? toggled : props.view.checked;
  return (
    <div
      {...named(props, classes("pb-choice", textFirst && "pb-text-first"))}
      role={role}
      aria-checked={checked}
    >
      <span class="pb-mark">
        {role === "checkbox" && checked && <Icon svg={checked === "mixed" ? Minus : Check} />}
      </span>
      <Mnemonic text={text} />
    </div>
  );
}
