import type { RowsView, ViewId } from "@pb2ts/runtime-ui/protocol";
import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { useSession } from "../session/context.js";
import { px } from "./frame.js";

/** Browsers cannot scroll an element that is much taller than this. */
const tallest = 8_000_000;

export interface RowsProps<Row> {
  /** The control that takes the command `scroll`. */
  readonly target: ViewId;
  readonly rows: RowsView<Row>;
  readonly row: (row: Row, index: number) => ComponentChildren;
  /** It stays at the top, as column headings do. */
  readonly header?: ComponentChildren;
  /** Any other attributes of the element that scrolls. */
  readonly [attribute: string]: unknown;
}

/** A long list that holds only the rows that the program has sent. */
export function Rows<Row>({
  target,
  rows,
  row,
  header,
  ...attributes
}: RowsProps<Row>): JSX.Element {
  const session = useSession();
  const element = useRef<HTMLDivElement>(null);
  const reported = useRef(-1);
  const { total, rowHeight, top, first } = rows;
  const pitch = Math.min(rowHeight, tallest / (total || 1));
  const isScrolling = () =>
    session.pending.peek().some((input) => input.kind === "command" && input.target === target);
  useLayoutEffect(() => {
    if (top === reported.current || isScrolling()) return;
    reported.current = top;
    // The rows of a list that has just dropped down have no place yet.
    queueMicrotask(() => element.current?.scrollTo({ top: top * pitch }));
  });
  const onScroll = () => {
    const index = Math.round((element.current?.scrollTop ?? 0) / pitch);
    if (index === reported.current) return;
    reported.current = index;
    session.send({ kind: "command", target, name: "scroll", args: [index] });
  };
  const above = top * pitch - (top - first) * rowHeight;
  return (
    <div {...attributes} ref={element} onScroll={onScroll}>
      {header}
      <div
        class="pb-rows"
        role="none"
        style={{ height: px(total * pitch), paddingTop: px(above), "--pb-row": px(rowHeight) }}
      >
        {rows.rows.map((each, offset) => row(each, first + offset))}
      </div>
    </div>
  );
}
