import type { GraphView } from "@pb2ts/runtime-ui/protocol";
import type { JSX } from "preact";
import { nodeOf } from "../parts/drawing.js";
import { frame, type RendererProps } from "../parts/frame.js";

export default function Graph(props: RendererProps<GraphView>): JSX.Element {
  const { box, label, summary, description, drawing } = props.view;
  return (
    <div
      {...frame(props, "pb-graph")}
      role="img"
      aria-label={label}
      aria-description={description ?? summary}
    >
      <svg class="pb-drawn" width={box.width} height={box.height} aria-hidden="true">
        {drawing.map(nodeOf)}
      </svg>
    </div>
  );
}
