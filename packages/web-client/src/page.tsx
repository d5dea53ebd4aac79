import { effect, useComputed, useSignalEffect } from "@preact/signals";
import { options, render, type JSX } from "preact";
import { useContext } from "preact/hooks";
import { Replacements, ReplacementsContext } from "./controls/replacements.js";
import { loadCustomRenderers } from "./custom-renderers.js";
import { FocusKeeper } from "./input/focus.js";
import { listenToKeyboard } from "./input/keyboard.js";
import { MouseListener } from "./input/mouse.js";
import type { Connect } from "./page-connection.js";
import { SessionContext, useSession } from "./session/context.js";
import { Effects } from "./session/effects.js";
import { Session } from "./session/session.js";
import { ProgramDialog } from "./windows/dialogs.js";
import { OpenMenus } from "./windows/menus.js";
import { Notices } from "./windows/notices.js";
import { Windows } from "./windows/window.js";

/** While the browser's window is being resized, the program hears of it this often, in milliseconds. */
const resizeInterval = 100;

/** Draws a program's screen in `root`, which fills the browser's window, and sends it the user's input. */
export function startPage(root: HTMLElement, connect: Connect): void {
  const size = () => ({ width: innerWidth, height: innerHeight });
  const effects = new Effects((text) => session.send({ kind: "clipboard", text }));
  const session = new Session(connect, { size, perform: (each) => effects.perform(each) });
  listenToKeyboard(session);
  const focus = new FocusKeeper(session, new MouseListener(session));

  // The page must be drawn, and the focus moved, before the next key is looked at.
  options.debounceRendering = (draw) =>
    queueMicrotask(() => {
      draw();
      focus.follow();
    });
  effect(() => {
    const { pointer, language } = session.screen.value;
    if (language) document.documentElement.lang = language;
    root.ariaBusy = String(session.busy.value && !session.ended.value);
    root.classList.toggle("pb-pointer", pointer !== undefined);
    root.style.cursor = pointer ?? "";
  });
  // Not every answer or input makes the page draw.
  session.pending.subscribe(() => queueMicrotask(() => queueMicrotask(() => focus.follow())));

  let resizing: ReturnType<typeof setTimeout> | undefined;
  addEventListener("resize", () => {
    resizing ??= setTimeout(() => {
      resizing = undefined;
      session.send({ kind: "viewport", ...size() });
    }, resizeInterval);
  });
  addEventListener("pagehide", () => session.flush());
  addEventListener("beforeunload", () => session.flush());

  const replacements = new Replacements();
  void loadCustomRenderers(session, replacements);
  root.classList.add("pb-page");
  render(
    <SessionContext.Provider value={session}>
      <ReplacementsContext.Provider value={replacements}>
        <Desktop />
      </ReplacementsContext.Provider>
      <Notices effects={effects} />
    </SessionContext.Provider>,
    root,
  );
}

function Desktop(): JSX.Element {
  const { screen, ended, notice } = useSession();
  const { ready } = useContext(ReplacementsContext);
  const windows = useComputed(() => screen.value.windows).value;
  const asking = useComputed(() => screen.value.dialog !== undefined).value;
  const covered = useComputed(() => Boolean(ended.value ?? notice.value?.blocking)).value;
  useSignalEffect(() => {
    const {
      views,
      windows: [back = 0],
    } = screen.value;
    const view = views[back];
    if (view?.kind === "window" && view.title) document.title = view.title;
  });
  return (
    <main inert={covered}>
      <div class="pb-desktop" inert={asking}>
        {ready.value && <Windows ids={windows} />}
      </div>
      <OpenMenus />
      {!ended.value && <ProgramDialog />}
    </main>
  );
}
