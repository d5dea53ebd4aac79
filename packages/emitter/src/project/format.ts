/** The converted project's .prettierrc.json. */
export const prettierOptions = { printWidth: 100 } as const;

/** Prettier is the formatter of record. oxfmt writes the same text many times faster. */
export type Formatter = "oxfmt" | "prettier";

// Embedded SQL and other users' text stays as it was written.
const fixedOptions = { embeddedLanguageFormatting: "off" } as const;

/** Formats a TypeScript module as the stock `prettier` command would. */
export async function formatTypeScript(
  text: string,
  options: object = prettierOptions,
): Promise<string> {
  const [prettier, ...plugins] = await Promise.all([
    import("prettier/standalone"),
    import("prettier/plugins/typescript"),
    import("prettier/plugins/estree"),
  ]);
  const file = { parser: "typescript", filepath: "module.ts" };
  return prettier.format(text, { ...options, ...fixedOptions, ...file, plugins });
}

/** Formats a generated module. Whatever oxfmt cannot do, from loading on, is left to Prettier. */
export async function formatModule(text: string, formatter: Formatter = "oxfmt"): Promise<string> {
  const quick = formatter === "oxfmt" && isShallow(text) ? await withOxfmt(text) : undefined;
  return quick ?? formatTypeScript(text);
}

let isOxfmtBroken = false;

async function withOxfmt(text: string): Promise<string | undefined> {
  if (isOxfmtBroken) return undefined;
  try {
    const { format } = await import("oxfmt");
    const { code, errors } = await format("module.ts", text, {
      ...prettierOptions,
      ...fixedOptions,
    });
    return errors.length === 0 ? code : undefined;
  } catch {
    // It gives errors in the text as a result, so this is its binary, which will not load.
    isOxfmtBroken = true;
    return undefined;
  }
}

const [mostBrackets, mostLinks] = [100, 600];

/**
 * oxfmt recurses on a small native stack, and overflowing that ends the process. It takes four times
 * these depths. Brackets in strings are counted too, which at worst costs time.
 */
function isShallow(text: string): boolean {
  /** For each open bracket, the `else if` and `?` that have followed one another inside it. */
  const outer: number[] = [];
  let links = 0;
  for (const { 0: token } of text.matchAll(/[([{}\])]|else if| \? |;\n(?! *else)/g)) {
    if ("([{".includes(token)) {
      if (outer.push(links) > mostBrackets) return false;
    } else if ("}])".includes(token)) links = outer.pop() ?? 0;
    else if (token === ";\n") links = outer.at(-1) ?? 0;
    else if (++links > mostLinks) return false;
  }
  return true;
}
