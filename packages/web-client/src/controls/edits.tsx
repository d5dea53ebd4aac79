import type { ControlContent, ControlView, EditView } from "@pb2ts/runtime-ui/protocol";
import { ChevronDown, ChevronUp } from "lucide-static";
import type { JSX } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { Field } from "../parts/field.js";
import { boxStyle, widget, type RendererProps, type Style } from "../parts/frame.js";
import { Icon } from "../parts/icon.js";

export const arrowWidth = 17;

/** The place of the arrows at the end of an edit box. */
export function arrowStyle({ box, layer, rightToLeft }: ControlView): Style {
  const x = rightToLeft ? box.x : box.x + box.width - arrowWidth;
  return { ...boxStyle({ ...box, x, width: arrowWidth }), zIndex: layer };
}

export function Edit(props: RendererProps<EditView>): JSX.Element {
  const { id, view } = props;
  const { field, alignment, placeholder, wraps, spins, scrolled, disabled, font } = view;
  useLayoutEffect(() => {
    const top = ((scrolled?.line ?? 1) - 1) * (font?.lineHeight ?? 0);
    if (scrolled) document.querySelector(`[data-view="${id}"]`)?.scrollTo({ top });
  }, [scrolled?.count]);
  return (
    <>
      <Field
        {...widget(props, spins ? "pb-edit pb-with-arrow" : "pb-edit", { textAlign: alignment })}
        id={id}
        field={field}
        disabled={disabled}
        placeholder={placeholder}
        wrap={field.multiline && !wraps ? "off" : undefined}
        data-usual-menu={view.ownMenu ? undefined : ""}
      />
      {spins && <SpinArrows id={id} view={view} />}
    </>
  );
}

export function SpinArrows({ id, view }: RendererProps<ControlContent>): JSX.Element {
  return (
    <div class="pb-arrows" style={arrowStyle(view)} data-for={view.disabled ? undefined : id}>
      <span data-part="up">
        <Icon svg={ChevronUp} />
      </span>
      <span data-part="down">
        <Icon svg={ChevronDown} />
      </span>
    </div>
  );
}
