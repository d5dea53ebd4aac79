import type { ColumnListView, ViewId } from "@pb2ts/runtime-ui/protocol";
import type { JSX } from "preact";

import { px } from "../parts/frame.js";
import { listItems } from "../parts/list-items.js";
import { Popup } from "../parts/popup.js";
import { Rows } from "../parts/rows.js";
import { Bands } from "./bands.js";
import { listIdOf } from "./cell.js";
import { ScrollBar, useScroller, useWheel } from "./scrolling.js";

const [BAR, WHEEL_STEP] = [10, 33];

interface ListProps<List = ColumnListView> {
  readonly id: ViewId;
  readonly list: List;
  readonly label: string | undefined;
  /** Of the cell that it drops from. */
  readonly width: number;
  readonly font: string | undefined;
}

export function ColumnList({ list, ...props }: ListProps): JSX.Element {
  const { id, label, width, font } = props;
  return (
    <Popup
      class="pb-popup pb-dw-popup"
      anchor={`[data-view="${id}"] .pb-dw-current`}
      data-part="0"
      onWheel={(event: Event) => event.stopPropagation()}
    >
      {list.kind === "rows" ? (
        <ChildRows {...props} list={list} />
      ) : (
        <Rows
          id={listIdOf(id)}
          class="pb-list pb-dropped"
          style={{ font, height: px(list.height), minWidth: px(width) }}
          role="listbox"
          aria-label={label}
          tabIndex={-1}
          target={id}
          rows={list.items}
          row={listItems(id, list.items.total)}
        />
      )}
    </Popup>
  );
}

function ChildRows({ id, list, label }: ListProps<ColumnListView & { kind: "rows" }>): JSX.Element {
  const { rows, width, height, down, across } = list;
  const scroller = useScroller(id, true);
  const bar = { scroller, controls: listIdOf(id) };
  const style = {
    width: px(width),
    height: px(height + (across.bar && across.maximum > 0 ? BAR : 0)),
    background: rows.background,
  };
  return (
    <div class="pb-dw-child" style={style} onWheel={useWheel(scroller, list, WHEEL_STEP)}>
      <div id={listIdOf(id)} class="pb-dw-body" role="listbox" aria-label={label}>
        <Bands id={id} rows={rows} left={scroller.asked.across ?? across.position} />
      </div>
      <ScrollBar {...bar} view={down} isVertical length={height} />
      <ScrollBar {...bar} view={across} isVertical={false} length={width - BAR} />
    </div>
  );
}
