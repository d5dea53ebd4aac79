import type { ControlContent } from "@pb2ts/runtime-ui/protocol";
import { signal } from "@preact/signals";
import { h, type FunctionComponent } from "preact";
import { frame, type RendererProps } from "../parts/frame.js";
import { Button, Choice } from "./buttons.js";
import { Panel, Tab } from "./containers.js";
import { Edit } from "./edits.js";
import { DropDown, ListBox } from "./lists.js";
import {
  GroupBox,
  LabelledBox,
  PictureControl,
  ProgressBar,
  Shape,
  StaticText,
} from "./static-controls.js";

export type Renderer<Content extends ControlContent> = FunctionComponent<RendererProps<Content>>;

/** A renderer whose code is fetched when a window first shows such a control. */
function onFirstUse<Content extends ControlContent>(
  load: () => Promise<{ default: Renderer<Content> }>,
): Renderer<Content> {
  const loaded = signal<Renderer<Content> | undefined>(undefined);
  return (props) => {
    if (loaded.value) return h(loaded.value, props);
    void load().then((module) => (loaded.value = module.default));
    // Tests and screen readers meet the control only once it is whole.
    const { class: name, style } = frame(props, "pb-loading");
    return h("div", { class: name, style });
  };
}

/** The renderer for each kind of view. */
export const renderers: { [Content in ControlContent as Content["kind"]]: Renderer<Content> } = {
  box: LabelledBox,
  browser: onFirstUse(() => import("./web-browser.js")),
  button: Button,
  calendar: onFirstUse(async () => ({ default: (await import("./calendars.js")).Calendar })),
  choice: Choice,
  datawindow: onFirstUse(() => import("./datawindow.js")),
  datefield: onFirstUse(async () => ({ default: (await import("./calendars.js")).DateField })),
  dropdown: DropDown,
  edit: Edit,
  graph: onFirstUse(() => import("./graph.js")),
  groupbox: GroupBox,
  listbox: ListBox,
  listview: onFirstUse(async () => ({ default: (await import("./item-views.js")).ListView })),
  panel: Panel,
  picture: PictureControl,
  progress: ProgressBar,
  ribbon: onFirstUse(() => import("./ribbon.js")),
  richtext: onFirstUse(() => import("./rich-text.js")),
  shape: Shape,
  slider: onFirstUse(() => import("./slider.js")),
  tab: Tab,
  text: StaticText,
  treeview: onFirstUse(async () => ({ default: (await import("./item-views.js")).TreeView })),
};
