import type { PictureView } from "@pb2ts/runtime-ui/protocol";
import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { classes } from "./frame.js";
import type { stockIcon } from "./stock-pictures.js";

/** One of Lucide's icons, in the colour of the text around it. */
export function Icon(props: { readonly svg: string; readonly class?: string }): JSX.Element {
  const maskImage = `url("data:image/svg+xml,${encodeURIComponent(props.svg)}")`;
  return <span class={classes("pb-icon", props.class)} style={{ maskImage }} aria-hidden="true" />;
}

const stockIcons = signal<typeof stockIcon | undefined>(undefined);

/** A picture file or a stock picture. It is decoration: what holds it has the name. */
export function Picture({
  picture,
}: {
  readonly picture: PictureView | undefined;
}): JSX.Element | null {
  if (!picture) return null;
  if ("url" in picture) return <img class="pb-image" src={picture.url} alt="" draggable={false} />;
  if (!stockIcons.value) {
    void import("./stock-pictures.js").then((loaded) => (stockIcons.value = loaded.stockIcon));
    return <span class="pb-image" />;
  }
  const { svg, tone } = stockIcons.value(picture.stock);
  return <Icon svg={svg} class={`pb-image pb-tone-${tone}`} />;
}
