import { X } from "lucide-static";
import type { ComponentChildren, JSX } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import { Icon } from "../parts/icon.js";

export interface DialogBoxProps {
  readonly title: string;
  readonly alert?: boolean;
  /** Its keys are the browser's. Otherwise they go to the program. */
  readonly ownKeys?: boolean;
  readonly cancel?: (() => void) | undefined;
  readonly submit?: () => void;
  readonly buttons: ComponentChildren;
  readonly children: ComponentChildren;
}

export function DialogBox(props: DialogBoxProps): JSX.Element {
  const { title, alert, ownKeys, cancel, submit } = props;
  const [element, bodyId] = [useRef<HTMLDivElement>(null), useId()];
  useLayoutEffect(() => {
    if (ownKeys) element.current?.querySelector<HTMLElement>("input, .pb-default")?.focus();
  }, []);
  const onKeyDown = (event: KeyboardEvent) => {
    if (!ownKeys) return;
    if (event.key === "Escape") cancel?.();
    else if (
      event.key === "Enter" &&
      event.target instanceof HTMLInputElement &&
      event.target.type !== "file"
    )
      submit?.();
  };
  return (
    <div class="pb-scrim pb-over-all" data-own-mouse data-keys={ownKeys ? "own" : undefined}>
      <div
        ref={element}
        class="pb-dialog"
        role={alert ? "alertdialog" : "dialog"}
        aria-modal="true"
        aria-label={title}
        aria-describedby={alert ? bodyId : undefined}
        tabIndex={-1}
        onKeyDown={onKeyDown}
      >
        <div class="pb-dialog-title">
          <span>{title}</span>
          {/* Escape and a button do the same, so a screen reader needs no third way. */}
          {cancel && (
            <span class="pb-close" aria-hidden="true" onClick={cancel}>
              <Icon svg={X} />
            </span>
          )}
        </div>
        <div class="pb-dialog-body" id={bodyId}>
          {props.children}
        </div>
        <div class="pb-dialog-buttons">{props.buttons}</div>
      </div>
    </div>
  );
}
