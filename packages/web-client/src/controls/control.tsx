import type { ControlContent, ViewId, WindowView } from "@pb2ts/runtime-ui/protocol";
import { h, type JSX } from "preact";
import { useContext, useErrorBoundary } from "preact/hooks";
import { useSession } from "../session/context.js";
import { renderers, type Renderer } from "./renderers.js";
import { ReplacementsContext, WindowName } from "./replacements.js";
import { LabelledBox } from "./static-controls.js";

/** Draws a control, and draws it again only when its own view changes. */
export function Control({ id }: { readonly id: ViewId }): JSX.Element | null {
  const view = useSession().view(id).value;
  // A renderer that fails takes only its own control from the user.
  const [failure] = useErrorBoundary((error) => reportError(error));
  const [replacements, window] = [useContext(ReplacementsContext), useContext(WindowName)];
  if (!view || view.kind === "window") return null;
  if (failure) return <LabelledBox id={id} view={{ ...view, kind: "box", text: view.name }} />;
  const usual = renderers[view.kind] as Renderer<ControlContent>;
  return h(replacements.controlRenderer(window, view) ?? usual, { id, view });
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

/** The controls of a window, as they were painted or as the application's own renderer lays them out. */
export function WindowContents({ id, view }: { id: ViewId; view: WindowView }): JSX.Element {
  const session = useSession();
  const Own = useContext(ReplacementsContext).windows.get(view.name);
  const placed = (each: ViewId) => {
    const control = session.view(each).value;
    return control && control.kind !== "window"
      ? [[control.name, { id: each, view: control }] as const]
      : [];
  };
  return (
    <WindowName.Provider value={view.name}>
      {Own ? (
        <div class="pb-flow">
          <Own id={id} view={view} controls={Object.fromEntries(view.controls.flatMap(placed))} />
        </div>
      ) : (
        <Controls ids={view.controls} />
      )}
    </WindowName.Provider>
  );
}
