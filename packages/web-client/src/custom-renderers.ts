import type { Part, ViewId } from "@pb2ts/runtime-ui/protocol";
import { Fragment, h } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { Control } from "./controls/control.js";
import type { ControlRenderer, Replacements, WindowRenderer } from "./controls/replacements.js";
import { Field } from "./parts/field.js";
import { frame, widget } from "./parts/frame.js";
import { Picture } from "./parts/icon.js";
import { withoutMnemonic } from "./parts/mnemonic.js";
import type { Session } from "./session/session.js";

function toolkitOf(session: Session, replacements: Replacements) {
  return {
    h,
    Fragment,
    useEffect,
    useRef,
    useState,
    Control,
    Field,
    Picture,
    frame,
    widget,
    withoutMnemonic,
    replaceWindow: (name: string, renderer: WindowRenderer) =>
      void replacements.windows.set(name.toLowerCase(), renderer),
    replaceControl: (name: string, renderer: ControlRenderer) =>
      void replacements.controls.set(name.toLowerCase(), renderer),
    click(target: ViewId, part?: Part): void {
      for (const action of ["down", "up"] as const)
        session.send({ kind: "mouse", target, part, action, button: "left", x: 1, y: 1 });
    },
  };
}

/** What the default export of an application's `renderers.js` is given. */
export type Toolkit = ReturnType<typeof toolkitOf>;

/** Runs the application's own script, if the server names one. If it fails, the usual renderers draw. */
export async function loadCustomRenderers(session: Session, replacements: Replacements) {
  const address = document.querySelector<HTMLMetaElement>("meta[name=pb-renderers]")?.content;
  if (!address) return;
  replacements.ready.value = false;
  try {
    const module: { default(toolkit: Toolkit): unknown } = await import(
      new URL(address, location.href).href
    );
    await module.default(toolkitOf(session, replacements));
  } catch (error) {
    reportError(error);
  }
  replacements.ready.value = true;
}
