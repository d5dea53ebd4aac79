import type { DataWindowView } from "@pb2ts/runtime-ui/protocol";
import type { JSX } from "preact";
import { frame, type RendererProps } from "../parts/frame.js";

export default function DataWindow(props: RendererProps<DataWindowView>): JSX.Element {
  return <div {...frame(props, "pb-box")}>{props.view.name}</div>;
}
