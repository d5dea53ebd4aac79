/** `a + b + ...` for strings, also as a template's tag: null if any of them is null. */
export function concat(...parts: string[]): string;
export function concat(...parts: (string | null)[]): string | null;
export function concat(texts: TemplateStringsArray, ...values: (string | null)[]): string | null;
export function concat(...args: (TemplateStringsArray | string | null)[]): string | null {
  const [first = ""] = args;
  if (first === null) return null;
  const texts = typeof first === "string" ? undefined : first;
  let text = texts ? (texts[0] ?? "") : (first as string);
  for (let at = 1; at < args.length; at++) {
    const part = args[at] as string | null;
    if (part === null) return null;
    text += texts ? part + texts[at] : part;
  }
  return text;
}
