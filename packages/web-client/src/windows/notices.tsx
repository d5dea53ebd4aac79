import type { JSX } from "preact";
import { classes } from "../parts/frame.js";
import type { Notice } from "../page-connection.js";
import { useSession } from "../session/context.js";
import type { Effects } from "../session/effects.js";
import { DialogBox } from "./dialog-box.js";

function buttonsOf({ actions = [] }: Notice): JSX.Element[] {
  return actions.map((action, index) => (
    <button
      type="button"
      class={classes("pb-button", index === 0 && "pb-default")}
      onClick={() => action.run()}
    >
      {action.label}
    </button>
  ));
}

/** What the page itself has to say: of the connection, of the program's end, and of files to open. */
export function Notices({ effects }: { readonly effects: Effects }): JSX.Element {
  const session = useSession();
  const [ended, notice] = [session.ended.value, session.notice.value];
  const last: Notice | undefined = ended && {
    text: ended.error ?? "The application has closed.",
    blocking: true,
    actions: [{ label: "Start again", run: () => location.reload() }],
  };
  const blocking = last ?? (notice?.blocking ? notice : undefined);
  const dismiss = (url: string) =>
    (effects.blocked.value = effects.blocked.value.filter((each) => each.url !== url));
  return (
    <>
      {blocking && (
        <DialogBox
          key={blocking.text}
          alert
          ownKeys
          title={ended?.error ? "Error" : document.title || "Application"}
          buttons={buttonsOf(blocking)}
        >
          <p>{blocking.text}</p>
        </DialogBox>
      )}
      <div class="pb-banners" data-keys="own" data-own-mouse>
        {notice && !blocking && (
          <div role="alert">
            <span>{notice.text}</span>
            {buttonsOf(notice)}
          </div>
        )}
        {effects.blocked.value.map(({ url, name }) => (
          <div key={url} role="alert">
            <a href={url} target="_blank" rel="noopener" onClick={() => dismiss(url)}>
              Open {name}
            </a>
            <button type="button" class="pb-button" onClick={() => dismiss(url)}>
              Dismiss
            </button>
          </div>
        ))}
      </div>
    </>
  );
}
