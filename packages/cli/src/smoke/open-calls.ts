import type { SourceObject } from "@pb2ts/parser";

/** A call to Open, OpenSheet or one of their kin. Names are in lower case. */
export interface OpenCall {
  readonly caller: string;
  /** The class that it opens, or if that is `computed`, an ancestor. */
  readonly window: string;
  readonly computed: boolean;
  readonly isSheet: boolean;
  /** The class of the frame argument, or its text. */
  readonly frame?: string;
  readonly layered: boolean;
  readonly hasParameter: boolean;
  /** The parameter, if it is a literal. */
  readonly parameter?: string | number;
  /** Its name, if it is a variable or a pronoun, and its class if that is known. */
  readonly parameterName?: string;
  readonly parameterType?: string;
}

const TOKEN =
  /\/\/.*|\/\*[^]*?\*\/|"(?:~.|[^"~\n])*"|'(?:~.|[^'~\n])*'|[\p{L}\p{N}_$#%!]+|[^\s&]|\n/gu;
const OPENER = /^open(sheet)?(withparm)?(?:asdocument|docked|intabgroup|fromdockingstate)?$/;

const isString = (token = ""): boolean => /^["']./.test(token);
const textOf = (token: string): string => token.slice(1, -1).replace(/~(["'~])/g, "$1");

/** How an object's scripts open windows, and its strings, any of which may name one. */
export function readOpenCalls(
  { name, text }: SourceObject,
  classes: ReadonlySet<string>,
): { calls: OpenCall[]; strings: string[] } {
  const tokens = (text.match(TOKEN) ?? [])
    .filter((token) => !/^\/[/*]/.test(token))
    .map((token) => (isString(token) ? token : token.toLowerCase()));
  // The latest declaration of each variable stands for the one that is in scope.
  const types = new Map<string, string>();
  const calls: OpenCall[] = [];
  let declaring: string | undefined;
  for (const [at, token] of tokens.entries()) {
    const previous = tokens[at - 1] ?? "";
    if (token === "\n" || token === "(") declaring = undefined;
    else if (classes.has(previous) || previous === "window" || previous === "string")
      declaring = /^[\p{L}_]/u.test(token) ? previous : declaring;
    if (declaring && (previous === declaring || previous === ",") && !classes.has(token))
      types.set(token, declaring);

    const opener = previous !== "." && tokens[at + 1] === "(" && OPENER.exec(token);
    if (!opener) continue;
    const [isSheet, hasParameter] = [Boolean(opener[1]), Boolean(opener[2])];
    const typeOf = ([first = ""]: readonly string[] = []): string => types.get(first) ?? first;
    const [variable, ...rest] = argumentsAt(tokens, at + 2);
    const passed = hasParameter ? rest.shift() : undefined;
    const followedByFrame = isSheet && /^[\p{L}_][^!]*$/u.test(rest[1]?.[0] ?? "");
    const namesClass = isString(rest[0]?.[0]) || typeOf(rest[0]) === "string" || followedByFrame;
    const named = namesClass ? literalOf(rest.shift()) : undefined;
    const declared = typeOf(variable);
    const parameterName = passed?.length === 1 ? passed[0] : undefined;
    calls.push({
      caller: name.toLowerCase(),
      window: typeof named === "string" ? named.trim().toLowerCase() : declared,
      computed: namesClass && named === undefined,
      isSheet,
      frame: isSheet ? typeOf(rest[0]) : undefined,
      layered: rest.some(([first]) => first === "layered!"),
      hasParameter,
      parameter: literalOf(passed),
      parameterName,
      parameterType: types.get(parameterName ?? ""),
    });
  }
  return { calls, strings: tokens.filter(isString).map((each) => textOf(each).toLowerCase()) };
}

function argumentsAt(tokens: readonly string[], start: number): string[][] {
  const all: string[][] = [[]];
  for (let [at, depth] = [start, 0]; at < tokens.length; at++) {
    const token = tokens[at] ?? "";
    if (token === "(" || token === "[") depth++;
    else if ((token === ")" || token === "]") && --depth < 0) break;
    if (token === "," && depth === 0) all.push([]);
    else if (token !== "\n") all.at(-1)?.push(token);
  }
  return all;
}

function literalOf([token = "", more]: readonly string[] = []): string | number | undefined {
  if (more !== undefined) return undefined;
  return isString(token) ? textOf(token) : /^\d+$/.test(token) ? Number(token) : undefined;
}
