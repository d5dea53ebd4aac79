import type {
  MenuItemView,
  OpenMenuView,
  ToolbarView,
  ToolView,
  ViewId,
  WindowView,
} from "@pb2ts/runtime-ui/protocol";
import { useComputed } from "@preact/signals";
import { Check, ChevronDown, ChevronRight } from "lucide-static";
import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { boxStyle, classes } from "../parts/frame.js";
import { Icon, Picture } from "../parts/icon.js";
import { Mnemonic } from "../parts/mnemonic.js";
import { Popup } from "../parts/popup.js";
import { useSession } from "../session/context.js";
import type { Session } from "../session/session.js";

const highlight = (session: Session, target: ViewId) =>
  session.send({ kind: "menu", target, action: "highlight" });
const choose = (session: Session, target: ViewId) =>
  session.send({ kind: "menu", target, action: "choose" });

export function MenuBar({
  bar,
}: {
  readonly bar: NonNullable<WindowView["menuBar"]>;
}): JSX.Element {
  const session = useSession();
  const current = useComputed(() => session.screen.value.menuBarItem).value;
  const dropped = useComputed(() => Boolean(session.screen.value.menus?.length)).value;
  /** A second click closes a menu, but not one that the pointer opened in passing. */
  const passed = useRef<ViewId | undefined>(undefined);
  const press = ({ id, submenu }: MenuItemView) => {
    if (!submenu) choose(session, id);
    else highlight(session, id === current && dropped && passed.current !== id ? 0 : id);
    passed.current = undefined;
  };
  const pass = ({ id }: MenuItemView) => {
    if (dropped && current !== undefined && current !== id)
      highlight(session, (passed.current = id));
  };
  return (
    <div class="pb-menubar" style={boxStyle(bar.box)} role="menubar" data-menu data-own-mouse>
      {bar.items.map((item) => (
        <div
          key={item.id}
          class={classes(item.id === current && "pb-highlighted")}
          role="menuitem"
          aria-haspopup={item.submenu && "menu"}
          aria-expanded={item.submenu && item.id === current && dropped}
          aria-disabled={item.disabled}
          tabIndex={-1}
          data-pb={item.name}
          data-item={item.id}
          data-focus={item.id === current && !dropped ? "menu" : undefined}
          onMouseDown={({ button }) => button === 0 && press(item)}
          onClick={({ detail }) => detail === 0 && press(item)}
          onMouseEnter={() => pass(item)}
        >
          <Mnemonic text={item.text} />
        </div>
      ))}
    </div>
  );
}

export function OpenMenus(): JSX.Element {
  const session = useSession();
  const menus = useComputed(() => session.screen.value.menus).value ?? [];
  return (
    <>
      {menus.map((menu, level) => (
        <OpenMenu
          key={menu.owner}
          menu={menu}
          nested={level > 0}
          last={level === menus.length - 1}
        />
      ))}
    </>
  );
}

function OpenMenu(props: { menu: OpenMenuView; nested: boolean; last: boolean }): JSX.Element {
  const { owner, label, items, highlighted, at } = props.menu;
  const anchor = at
    ? { left: at.x, right: at.x, top: at.y, bottom: at.y }
    : `[data-item="${owner}"]`;
  return (
    <Popup
      class="pb-popup pb-menu"
      anchor={anchor}
      beside={props.nested}
      role="menu"
      aria-label={label}
      tabIndex={-1}
      data-menu
      data-own-mouse
      data-focus={props.last && highlighted === undefined ? "menu" : undefined}
    >
      {items.map((item) =>
        item.text === "-" ? (
          <hr key={item.id} />
        ) : (
          <MenuItem
            key={item.id}
            item={item}
            highlighted={item.id === highlighted}
            last={props.last}
          />
        ),
      )}
    </Popup>
  );
}

function MenuItem(props: { item: MenuItemView; highlighted: boolean; last: boolean }): JSX.Element {
  const { item, highlighted, last } = props;
  const session = useSession();
  return (
    <div
      class={classes(highlighted && "pb-highlighted", item.bold && "pb-bold")}
      role={item.checked ? "menuitemcheckbox" : "menuitem"}
      aria-checked={item.checked}
      aria-haspopup={item.submenu && "menu"}
      aria-disabled={item.disabled}
      aria-keyshortcuts={item.shortcut?.replace(/ctrl/i, "Control")}
      tabIndex={-1}
      data-pb={item.name}
      data-item={item.id}
      data-focus={highlighted && last ? "menu" : undefined}
      // A menu that opens under a pointer at rest must not undo what the keys do.
      onMouseMove={({ currentTarget }) => {
        const sent = session.pending.peek().at(-1);
        const asked = sent?.kind === "menu" && sent.target === item.id;
        if (!highlighted && !asked && currentTarget.matches(":hover")) highlight(session, item.id);
      }}
      onMouseUp={({ button }) => button === 0 && choose(session, item.id)}
      onClick={({ detail }) => detail === 0 && choose(session, item.id)}
    >
      <span class="pb-menu-mark">
        {item.checked ? <Icon svg={Check} /> : <Picture picture={item.picture} />}
      </span>
      <Mnemonic text={item.text} />
      <kbd aria-hidden="true">{item.shortcut}</kbd>
      {item.submenu && <Icon svg={ChevronRight} />}
    </div>
  );
}

export function Toolbar({ toolbar }: { readonly toolbar: ToolbarView }): JSX.Element {
  const { side, box, showsText, tools } = toolbar;
  return (
    <div
      class={classes(`pb-toolbar pb-side-${side}`, showsText && "pb-captioned")}
      style={boxStyle(box)}
      role="toolbar"
      aria-label="Tools"
      aria-orientation={side === "left" || side === "right" ? "vertical" : "horizontal"}
      data-own-mouse
    >
      {tools.map((tool, index) => (
        <Tool key={tool.cascade ?? tool.id} tool={tool} first={index === 0} showsText={showsText} />
      ))}
    </div>
  );
}

function Tool(props: { tool: ToolView; first: boolean; showsText: boolean }): JSX.Element {
  const { id, name, text, tip, picture, down, disabled, spaced, cascade } = props.tool;
  const session = useSession();
  return (
    <>
      {spaced && !props.first && <hr />}
      <button
        type="button"
        title={tip}
        aria-label={tip}
        aria-pressed={down}
        disabled={disabled}
        tabIndex={-1}
        data-pb-tool={name}
        onClick={() => choose(session, id)}
      >
        <Picture picture={picture ?? { stock: name }} />
        {props.showsText && <span>{text}</span>}
      </button>
      {cascade && (
        <button
          type="button"
          class="pb-more"
          aria-label={`More like ${tip}`}
          aria-haspopup="menu"
          tabIndex={-1}
          data-item={cascade}
          onClick={() => highlight(session, cascade)}
        >
          <Icon svg={ChevronDown} />
        </button>
      )}
    </>
  );
}
