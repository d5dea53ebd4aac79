import type {
  AnswerInput,
  ColorDialog,
  MessageDialog,
  SaveDialog,
  UploadDialog,
} from "@pb2ts/runtime-ui/protocol";
import { useComputed, useSignal } from "@preact/signals";
import { CircleHelp, Info, OctagonX, TriangleAlert } from "lucide-static";
import type { JSX } from "preact";
import { classes } from "../parts/frame.js";
import { Icon } from "../parts/icon.js";
import { useSession } from "../session/context.js";
import { DialogBox } from "./dialog-box.js";

interface Asking<Dialog> {
  readonly dialog: Dialog;
  readonly answer: (...values: AnswerInput["values"]) => void;
}

/** The question that a script is waiting on, if there is one. */
export function ProgramDialog(): JSX.Element | null {
  const session = useSession();
  const dialog = useComputed(() => session.screen.value.dialog).value;
  if (!dialog) return null;
  const { id } = dialog;
  const answer = (...values: AnswerInput["values"]) =>
    session.send({ kind: "answer", dialog: id, values });
  switch (dialog.kind) {
    case "message":
      return <Message key={id} dialog={dialog} answer={answer} />;
    case "upload":
      return <Upload key={id} dialog={dialog} answer={answer} />;
    case "save":
      return <Save key={id} dialog={dialog} answer={answer} />;
    case "color":
      return <Color key={id} dialog={dialog} answer={answer} />;
  }
}

const icons = {
  information: [Info, "blue"],
  question: [CircleHelp, "blue"],
  exclamation: [TriangleAlert, "yellow"],
  stopsign: [OctagonX, "red"],
} as const;

function Message({ dialog, answer }: Asking<MessageDialog>): JSX.Element {
  const { title, text, icon, buttons, focused, cancellable } = dialog;
  return (
    <DialogBox
      alert
      title={title}
      cancel={cancellable ? () => answer() : undefined}
      buttons={buttons.map((label, index) => (
        <button
          type="button"
          class={classes("pb-button", index + 1 === focused && "pb-default")}
          data-focus={index + 1 === focused ? "dialog" : undefined}
          onClick={() => answer(index + 1)}
        >
          {label}
        </button>
      ))}
    >
      {icon !== "none" && <Icon svg={icons[icon][0]} class={`pb-tone-${icons[icon][1]}`} />}
      <p data-selectable>{text}</p>
    </DialogBox>
  );
}

function Buttons({
  label,
  confirm,
  cancel,
}: {
  label?: string;
  confirm?: () => void;
  cancel: () => void;
}) {
  return (
    <>
      {label && (
        <button type="button" class="pb-button pb-default" onClick={confirm}>
          {label}
        </button>
      )}
      <button type="button" class="pb-button" onClick={cancel}>
        Cancel
      </button>
    </>
  );
}

/** Choosing the files is the answer: they are sent at once. */
function Upload({ dialog, answer }: Asking<UploadDialog>): JSX.Element {
  const session = useSession();
  const status = useSignal<{ text: string; failed?: boolean } | undefined>(undefined);
  const send = async (files: FileList | null | undefined) => {
    const chosen = Array.from(files ?? []).slice(0, dialog.multiple ? undefined : 1);
    const names: string[] = [];
    try {
      for (const file of chosen) {
        status.value = { text: `Sending ${file.name}…` };
        names.push(await session.upload(file));
      }
      if (names.length > 0) answer(...names);
    } catch (error) {
      status.value = { text: error instanceof Error ? error.message : String(error), failed: true };
    }
  };
  const cancel = () => answer();
  return (
    <DialogBox
      ownKeys
      title={dialog.title || "Open"}
      cancel={cancel}
      buttons={<Buttons cancel={cancel} />}
    >
      <div class="pb-form">
        <label
          class="pb-drop-zone"
          onDragOver={(event) => event.preventDefault()}
          onDrop={(event) => {
            event.preventDefault();
            void send(event.dataTransfer?.files);
          }}
        >
          {dialog.multiple ? "Choose files, or drop them here" : "Choose a file, or drop it here"}
          <input
            type="file"
            multiple={dialog.multiple}
            accept={dialog.extensions.join()}
            onChange={({ currentTarget }) => void send(currentTarget.files)}
          />
        </label>
        <p role="status" class={classes(status.value?.failed && "pb-tone-red")}>
          {status.value?.text}
        </p>
      </div>
    </DialogBox>
  );
}

function Save({ dialog, answer }: Asking<SaveDialog>): JSX.Element {
  const name = useSignal(dialog.name);
  const type = useSignal(0);
  const cancel = () => answer();
  const save = () => {
    const typed = name.value.trim() || "download";
    answer(/\.\w+$/.test(typed) ? typed : typed + (dialog.types[type.value]?.extension ?? ""));
  };
  const chooseType = (index: number) => {
    const extension = dialog.types[(type.value = index)]?.extension;
    if (extension) name.value = name.value.replace(/\.\w+$/, extension);
  };
  return (
    <DialogBox
      ownKeys
      title={dialog.title || "Save"}
      cancel={cancel}
      submit={save}
      buttons={<Buttons label="Save" confirm={save} cancel={cancel} />}
    >
      <div class="pb-form">
        <label>
          File name
          <input
            value={name}
            maxLength={200}
            onInput={({ currentTarget }) => (name.value = currentTarget.value)}
          />
        </label>
        {dialog.types.length > 0 && (
          <label>
            Type
            <select onChange={({ currentTarget }) => chooseType(currentTarget.selectedIndex)}>
              {dialog.types.map(({ label }) => (
                <option>{label}</option>
              ))}
            </select>
          </label>
        )}
      </div>
    </DialogBox>
  );
}

/** PowerBuilder has red in the low byte, and CSS in the high one. */
const swapped = (color: number) => ((color & 0xff) << 16) | (color & 0xff00) | (color >> 16);

function Color({ dialog, answer }: Asking<ColorDialog>): JSX.Element {
  const color = useSignal(`#${swapped(dialog.color).toString(16).padStart(6, "0")}`);
  const cancel = () => answer();
  const confirm = () => answer(swapped(Number.parseInt(color.value.slice(1), 16)));
  return (
    <DialogBox
      ownKeys
      title="Color"
      cancel={cancel}
      buttons={<Buttons label="OK" confirm={confirm} cancel={cancel} />}
    >
      <div class="pb-form">
        <label>
          Color
          <input
            type="color"
            value={color}
            onInput={({ currentTarget }) => (color.value = currentTarget.value)}
          />
        </label>
      </div>
    </DialogBox>
  );
}
