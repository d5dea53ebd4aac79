// The program lays the document out and keeps its caret, so every key and click goes there.
import type { RichTextTool, RichTextView } from "@pb2ts/runtime-ui/protocol";
import {
  AArrowDown,
  AArrowUp,
  Bold,
  Italic,
  Strikethrough,
  TextAlignCenter,
  TextAlignEnd,
  TextAlignJustify,
  TextAlignStart,
  Underline,
} from "lucide-static";
import type { JSX, TargetedEvent } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { nodeOf } from "../parts/drawing.js";
import { boxStyle, classes, frame, px, spokenName, type RendererProps } from "../parts/frame.js";
import { Icon } from "../parts/icon.js";
import { useSession } from "../session/context.js";

const tools: readonly (readonly [tool: RichTextTool, label: string, icon: string])[] = [
  ["bold", "Bold (Ctrl+B)", Bold],
  ["italic", "Italic (Ctrl+I)", Italic],
  ["underline", "Underline (Ctrl+U)", Underline],
  ["strikeout", "Strike through", Strikethrough],
  ["smaller", "Smaller (Ctrl+[)", AArrowDown],
  ["larger", "Larger (Ctrl+])", AArrowUp],
  ["left", "Align left (Ctrl+L)", TextAlignStart],
  ["center", "Centre (Ctrl+E)", TextAlignCenter],
  ["right", "Align right (Ctrl+R)", TextAlignEnd],
  ["justify", "Justify (Ctrl+J)", TextAlignJustify],
];

function Toolbar({ height, pressed, font }: NonNullable<RichTextView["toolbar"]>): JSX.Element {
  return (
    <div
      class="pb-rich-tools"
      role="toolbar"
      aria-label="Format"
      data-part="toolbar"
      style={{ height: px(height) }}
    >
      {tools.map(([tool, label, icon]) => (
        <button
          key={tool}
          type="button"
          tabIndex={-1}
          data-part={tool}
          title={label}
          aria-label={label}
          aria-pressed={pressed.includes(tool)}
        >
          <Icon svg={icon} />
        </button>
      ))}
      <span>{font}</span>
    </div>
  );
}

export default function RichText(props: RendererProps<RichTextView>): JSX.Element {
  const { id, view } = props;
  const { extent, top, left, caret, toolbar } = view;
  const session = useSession();
  const scroller = useRef<HTMLDivElement>(null);
  const isScrolling = (): boolean =>
    session.pending.peek().some((input) => input.kind === "command" && input.target === id);
  useLayoutEffect(() => {
    if (!isScrolling()) scroller.current?.scrollTo({ top, left });
  }, [top, left]);
  const onScroll = ({ currentTarget }: TargetedEvent<HTMLElement>): void => {
    const args = [Math.round(currentTarget.scrollLeft), Math.round(currentTarget.scrollTop)];
    if (args[0] !== left || args[1] !== top)
      session.send({ kind: "command", target: id, name: "scroll", args });
  };
  // Only what an input method or a screen keyboard composes gets into this box.
  const sendComposed = ({ currentTarget }: TargetedEvent<HTMLTextAreaElement>): void => {
    if (currentTarget.value) session.send({ kind: "key", key: 0, text: currentTarget.value });
    currentTarget.value = "";
  };
  return (
    <div {...frame(props, classes("pb-rich", view.previewing && "pb-rich-preview"))} role="group">
      {toolbar && <Toolbar {...toolbar} />}
      <div class="pb-rich-scroller" ref={scroller} onScroll={onScroll}>
        <div style={{ minWidth: px(extent.width), height: px(extent.height) }}>
          {view.selection.map((box) => (
            <span class="pb-rich-selection" style={boxStyle(box)} />
          ))}
          <svg id={`pb-document-${id}`} class="pb-drawn" width="100%" height={extent.height}>
            {view.drawing.map(nodeOf)}
          </svg>
          <textarea
            data-focus={id}
            aria-label={view.label ?? spokenName(view.name)}
            aria-describedby={`pb-document-${id}`}
            readOnly={view.readOnly}
            disabled={view.disabled}
            style={boxStyle({ x: 0, y: top, height: 1, ...caret, width: 1 })}
            onCompositionEnd={sendComposed}
            onInput={(event) => event.isComposing || sendComposed(event)}
          />
        </div>
      </div>
    </div>
  );
}
