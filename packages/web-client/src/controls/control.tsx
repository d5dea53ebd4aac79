import type { ControlContent, ViewId } from "@pb2ts/runtime-ui/protocol";
import { h, type JSX } from "preact";
import { useErrorBoundary } from "preact/hooks";
import { useSession } from "../session/context.js";
import { renderers, type Renderer } from "./renderers.js";
import { LabelledBox } from "./static-controls.js";

/** Draws a control, and draws it again only when its own view changes. */
export function Control({ id }: { readonly id: ViewId }): JSX.Element | null {
  const view = useSession().view(id).value;
  // A renderer that fails takes only its own control from the user.
  const [failure] = useErrorBoundary((error) => reportError(error));
  if (!view || view.kind === "window") return null;
  if (failure) return <LabelledBox id={id} view={{ ...view, kind: "box", text: view.name }} />;
  return h(renderers[view.kind] as Renderer<ControlContent>, { id, view });
}

export function Controls({ ids }: { readonly ids: readonly ViewId[] }): JSX.Element {
  return (
    <>
      {ids.map((id) => (
        <Control key={id} id={id} />
      ))}
    </>
  );
}
