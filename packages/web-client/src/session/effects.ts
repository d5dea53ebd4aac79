import type { Effect } from "@pb2ts/runtime-ui/protocol";
import { signal } from "@preact/signals";

/** Carries out what the program asks of the browser. */
export class Effects {
  /** What the browser would not open unasked, for the user to open. */
  readonly blocked = signal<readonly { url: string; name: string }[]>([]);
  #audio: AudioContext | undefined;
  #watchesClipboard = false;

  constructor(private readonly clipboardChanged: (text: string) => void) {}

  perform(effect: Effect): void {
    switch (effect.kind) {
      case "beep":
        return this.#beep();
      case "clipboard":
        return void writeClipboard(effect.text);
      case "watch-clipboard":
        return this.#watchClipboard();
      case "drag-window":
        return void document
          .querySelector(`[data-window="${effect.id}"]`)
          ?.dispatchEvent(new Event("pbdrag"));
      case "download":
        return Object.assign(document.createElement("a"), {
          href: effect.url,
          download: effect.name,
        }).click();
      case "open": {
        const opened = open(effect.url, "_blank");
        if (opened) opened.opener = null;
        else this.blocked.value = [...this.blocked.peek(), effect];
      }
    }
  }

  #beep(): void {
    const audio = (this.#audio ??= new AudioContext());
    const tone = new OscillatorNode(audio, { frequency: 660 });
    tone.connect(new GainNode(audio, { gain: 0.05 })).connect(audio.destination);
    tone.start();
    tone.stop(audio.currentTime + 0.08);
  }

  /** The browser asks the user first. Without leave, the program knows what was copied or pasted here. */
  #watchClipboard(): void {
    if (this.#watchesClipboard || !isSecureContext) return;
    this.#watchesClipboard = true;
    const read = () => navigator.clipboard.readText().then(this.clipboardChanged, () => {});
    const readIfAllowed = async () => {
      const name = "clipboard-read" as PermissionName;
      const status = await navigator.permissions.query({ name }).catch(() => undefined);
      if (status?.state === "granted") await read();
      return status?.state;
    };
    addEventListener("focus", () => void readIfAllowed());
    void readIfAllowed().then((state) => (state === "prompt" ? read() : undefined));
  }
}

async function writeClipboard(text: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    // A page that is served without TLS has only the older way.
    const supply = (event: ClipboardEvent) => {
      event.clipboardData?.setData("text/plain", text);
      event.preventDefault();
      event.stopImmediatePropagation();
    };
    addEventListener("copy", supply, true);
    document.execCommand("copy");
    removeEventListener("copy", supply, true);
  }
}
