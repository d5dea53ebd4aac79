import type { BrowserView, CommandArgument } from "@pb2ts/runtime-ui/protocol";
import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { frame, spokenName, type RendererProps } from "../parts/frame.js";
import { useSession } from "../session/context.js";

export default function WebBrowser(props: RendererProps<BrowserView>): JSX.Element {
  const { url, own, visit, zoom, popups, requests, label, name } = props.view;
  const session = useSession();
  const element = useRef<HTMLIFrameElement>(null);
  const [loaded, setLoaded] = useState(0);
  const asked = useRef(0);
  const tell = (command: string, ...args: CommandArgument[]) =>
    session.send({ kind: "command", target: props.id, name: command, args });
  const finish = (title: unknown) => {
    setLoaded(visit);
    tell("loaded", visit, String(title));
  };

  useEffect(() => {
    const listen = ({ source, data }: MessageEvent) => {
      if (source !== element.current?.contentWindow || !Array.isArray(data)) return;
      const [kind, ...args] = data as [unknown, ...CommandArgument[]];
      if (kind === "title") finish(args[0]);
      else if (kind === "result" || kind === "call" || kind === "message") tell(kind, ...args);
    };
    if (own) addEventListener("message", listen);
    return () => removeEventListener("message", listen);
  }, [own, visit]);
  useEffect(() => {
    for (const request of loaded === visit ? requests : []) {
      if (request.number > asked.current) element.current?.contentWindow?.postMessage(request, "*");
      asked.current = Math.max(asked.current, request.number);
    }
  });

  // Another site keeps its own origin. Anything of this server's gets none.
  const foreign = url !== undefined && new URL(url, location.href).origin !== location.origin;
  const allowed = ["scripts", "forms", "modals", foreign && "same-origin", popups && "popups"];
  const size = `${100 / zoom}%`;
  return (
    <div {...frame(props, "pb-browser", { background: "#fff" })}>
      {url && (
        <iframe
          key={visit}
          ref={element}
          sandbox={allowed.flatMap((each) => (each ? `allow-${each}` : [])).join(" ")}
          src={url}
          title={label ?? spokenName(name)}
          style={{ width: size, height: size, border: 0, scale: zoom, transformOrigin: "0 0" }}
          onLoad={() => own || finish("")}
        />
      )}
    </div>
  );
}
