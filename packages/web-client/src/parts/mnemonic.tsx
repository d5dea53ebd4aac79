import type { JSX } from "preact";

/** Text in which `&` marks the letter that Alt goes with. It is underlined while Alt is down. */
export function Mnemonic({ text }: { readonly text: string }): JSX.Element {
  const pieces = text.split(/&(.)/s);
  return (
    <span>
      {pieces.map((piece, index) => (index % 2 === 0 || piece === "&" ? piece : <u>{piece}</u>))}
    </span>
  );
}

export function withoutMnemonic(text: string): string {
  return text.replace(/&(.)/gs, "$1");
}
