// Dragging a grid's headings: by the line to size a column, and by the heading to move it.
import type { DataWindowView, ViewId } from "@pb2ts/runtime-ui/protocol";
import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { followDrag } from "../input/mouse.js";
import { px } from "../parts/frame.js";
import { useSession } from "../session/context.js";

/** A press that moves less than this many pixels is a click. */
const SLACK = 6;

export function useGridColumns(id: ViewId, { grid, rows }: DataWindowView, left: number) {
  const session = useSession();
  /** Where the line or the column would go, on the screen. */
  const guide = useSignal<number | undefined>(undefined);
  const { scale } = rows;
  const columns = grid?.columns ?? [];
  const shown = (x: number) => x * scale - left;
  const send = (name: string, ...args: (string | number)[]) =>
    session.send({ kind: "command", target: id, name, args });
  const headers = Object.values(rows.bands).filter(({ band }) => /^header(?!\.)/.test(band));
  const height = Math.max(0, ...headers.map(({ box }) => box.y + box.height)) * scale;

  /** For a press anywhere in the body. */
  function onMouseDown(event: MouseEvent & { currentTarget: HTMLElement }): void {
    const corner = event.currentTarget.getBoundingClientRect();
    const start = event.clientX - corner.left;
    const moved = columns.find(({ x, width }) => start >= shown(x) && start < shown(x + width));
    if (!moved || !grid?.movable || event.button !== 0 || event.clientY - corner.top >= height)
      return;
    followDrag(event, (across, _down, finished) => {
      const next = columns.find(({ x, width }) => start + across < shown(x + width / 2));
      const last = columns.at(-1) ?? moved;
      const moves =
        Math.abs(across) > SLACK && next !== moved && next !== columns[columns.indexOf(moved) + 1];
      guide.value = moves && !finished ? shown(next?.x ?? last.x + last.width) : undefined;
      if (moves && finished) send("move", moved.name, next?.name ?? "");
    });
  }

  const handles: JSX.Element = (
    <>
      {columns.map(({ name, x, width }) => (
        <div
          key={name}
          class="pb-dw-edge"
          style={{ left: px(shown(x + width)), height: px(height) }}
          data-own-mouse
          data-edge={name}
          onMouseDown={(event) =>
            followDrag(event, (across, _down, finished) => {
              guide.value = finished ? undefined : Math.max(shown(x + width) + across, shown(x));
              if (finished && across !== 0) send("size", name, width + across / scale);
            })
          }
        />
      ))}
      {guide.value !== undefined && <div class="pb-dw-guide" style={{ left: px(guide.value) }} />}
    </>
  );
  return { onMouseDown, handles };
}
