import type { RibbonItemView, RibbonView, ViewId } from "@pb2ts/runtime-ui/protocol";
import { Check, ChevronDown } from "lucide-static";
import type { JSX } from "preact";
import { classes, frame, type RendererProps } from "../parts/frame.js";
import { Icon, Picture } from "../parts/icon.js";
import "./ribbon.css";

interface ItemProps {
  readonly item: RibbonItemView;
  readonly owner: ViewId;
  readonly cursor: number | undefined;
}

function marks({ item, owner, cursor }: ItemProps) {
  return {
    "aria-disabled": item.disabled,
    title: item.tip,
    tabIndex: -1,
    "data-part": item.handle,
    "data-tag": item.tag,
    "data-item": item.menu,
    "data-focus": item.handle === cursor ? owner : undefined,
  };
}

function Item(props: ItemProps): JSX.Element {
  const { handle, kind, text, value, tip, tag, picture, checked, menu, split, items } = props.item;
  if (items)
    return (
      <div class="pb-ribbon-group">
        {items.map((item) => (
          <Item key={item.handle} {...props} item={item} />
        ))}
      </div>
    );
  return (
    <div
      {...marks(props)}
      class={classes("pb-ribbon-item", `pb-ribbon-${kind}`)}
      role={kind === "check" ? "checkbox" : "button"}
      aria-label={text ? undefined : (tip ?? tag ?? value)}
      aria-checked={kind === "check" ? checked === true : undefined}
      aria-pressed={kind === "check" ? undefined : checked}
      aria-haspopup={menu === undefined ? undefined : "menu"}
    >
      {kind === "check" && <span class="pb-mark">{checked && <Icon svg={Check} />}</span>}
      <Picture picture={picture} />
      {text && <span>{text}</span>}
      {kind === "combo" && <span class="pb-ribbon-value">{value}</span>}
      {menu && (
        <span class="pb-ribbon-arrow" data-part={split ? `${handle} menu` : undefined}>
          <Icon svg={ChevronDown} />
        </span>
      )}
    </div>
  );
}

export default function Ribbon(props: RendererProps<RibbonView>): JSX.Element {
  const { application, categories, buttons, panels, label } = props.view;
  const cursor = props.view.cursor ?? categories.find(({ checked }) => checked)?.handle;
  const place = { owner: props.id, cursor };
  const itemsOf = (items: readonly RibbonItemView[] = []) =>
    items.map((item) => <Item key={item.handle} item={item} {...place} />);
  return (
    <div {...frame(props, "pb-ribbon")} role="navigation" aria-label={label ?? "Ribbon"}>
      {categories.length > 0 && (
        <div class="pb-ribbon-header">
          {application && <div class="pb-ribbon-application">{itemsOf([application])}</div>}
          <div role="tablist" aria-label="Categories">
            {categories.map((item) => (
              <div
                key={item.handle}
                {...marks({ item, ...place })}
                role="tab"
                aria-selected={item.checked === true}
              >
                {item.text}
              </div>
            ))}
          </div>
          {itemsOf(buttons)}
        </div>
      )}
      <div class="pb-ribbon-panels" tabIndex={-1}>
        {panels.map(({ handle, text, items }) => (
          <div key={handle} role="group" aria-label={text}>
            <div>{itemsOf(items)}</div>
            <span aria-hidden="true">{text}</span>
          </div>
        ))}
      </div>
    </div>
  );
}
