import type {
  CatalogEnumeration,
  CatalogEvent,
  CatalogEventId,
  CatalogParameter,
  CatalogProperty,
  CatalogSignature,
  CatalogType,
} from "../../packages/analyzer/src/catalog/catalog-types.js";
import { camelCase } from "./names.js";

/** A line that cannot be used. The reader reports it and goes on. */
export class LineError extends Error {}

const datatypeAliases = new Map([
  ["int", "integer"],
  ["unsignedint", "uint"],
  ["unsignedinteger", "uint"],
  ["unsignedlong", "ulong"],
  ["longptr", "long"],
  ["dec", "decimal"],
  ["character", "char"],
]);

export interface FunctionLine extends CatalogSignature {
  readonly name: string;
  readonly rename?: string;
  readonly marks: ReadonlySet<string>;
}

export interface ClassLine {
  readonly name: string;
  readonly tsName: string;
  readonly ancestor?: string;
  readonly autoinstantiate: boolean;
  readonly dynamic: boolean;
}

function match(pattern: RegExp, text: string): (string | undefined)[] {
  const found = pattern.exec(text);
  if (!found) throw new LineError(`cannot read "${text}"`);
  return found.slice(1);
}

function readType(text: string, array = false): CatalogType {
  const name = text.replace("[]", "").toLowerCase();
  return { name: datatypeAliases.get(name) ?? name, array: array || text.endsWith("[]") };
}

/** Reads the words after a declaration: marks, `as name` and `= value`, in any order. */
function readSuffix(text: string, allowed: readonly string[]) {
  const marks = new Set<string>();
  let rename: string | undefined;
  let value: string | undefined;
  const words = text.match(/"[^"]*"|=|[^\s=]+/g) ?? [];
  for (let word = words.shift(); word !== undefined; word = words.shift()) {
    if (word === "as") rename = words.shift();
    else if (!allowed.includes(word)) throw new LineError(`unexpected "${word}"`);
    else if (word === "=") value = words.shift();
    else marks.add(word);
  }
  return { marks, rename, value };
}

function readParameters(text: string): CatalogParameter[] {
  if (text.trim() === "") return [];
  return text.split(",").map((parameter) => {
    const [passing, type = "", name = "", marks = ""] = match(
      /^(?:(ref|instantiate) +)?(\w+(?:\[\])?) +(\w+)((?:\[\]|\?|\.\.\.)*)$/,
      parameter.trim(),
    );
    return {
      name,
      type: readType(type, marks.includes("[]")),
      passing: passing === "ref" || passing === "instantiate" ? passing : "value",
      optional: marks.includes("?"),
      variadic: marks.includes("..."),
    };
  });
}

function readScript(text: string) {
  const [returns, name = "", parameters = "", suffix = ""] = match(
    /^(?:(\w+(?:\[\])?) +)?(\w+) *\((.*)\)(.*)$/,
    text,
  );
  const signature = {
    name,
    parameters: readParameters(parameters),
    returns: returns === undefined ? undefined : readType(returns),
  };
  return { signature, suffix };
}

export function readFunction(text: string): FunctionLine {
  const { signature, suffix } = readScript(text);
  const { marks, rename } = readSuffix(suffix, ["pure", "nullable", "nonnull", "strict"]);
  return { ...signature, marks, rename };
}

export function readEvent(text: string): CatalogEvent {
  const { signature, suffix } = readScript(text);
  const { rename, value } = readSuffix(suffix, ["="]);
  const tsName = rename ?? `on${signature.name.replace(/^./, (first) => first.toUpperCase())}`;
  return { ...signature, tsName, id: value?.toLowerCase() };
}

export function readEventId(text: string): CatalogEventId {
  const [id = "", parameters = "", returns] = match(/^(\w+) *\((.*)\) *(\w+)?$/, text);
  return {
    id: id.toLowerCase(),
    parameters: readParameters(parameters),
    returns: returns === undefined ? undefined : readType(returns),
  };
}

export function readProperty(text: string): CatalogProperty {
  const [type = "", name = "", array, suffix = ""] = match(/^(\S+) +(\w+)(\[\])?(.*)$/, text);
  const { marks, rename, value } = readSuffix(suffix, ["readonly", "nonnull", "="]);
  return {
    name,
    tsName: rename ?? camelCase(name),
    type: readType(type, array !== undefined),
    readonly: marks.has("readonly"),
    ...(marks.has("nonnull") && { nonnull: true }),
    initial: value,
  };
}

export function readEnumeration(text: string): CatalogEnumeration {
  const [name = "", rename, values = ""] = match(/^(\w+)(?: as (\w+))?: *(.+)$/, text);
  return { name, tsName: rename ?? name, values: values.split(/ +/) };
}

export function readClass(keyword: string, text: string): ClassLine {
  const [name = "", ancestor, suffix = ""] = match(/^(\w+)(?: +from +(\w+))?(.*)$/, text);
  const { marks, rename } = readSuffix(suffix, ["autoinstantiate", "dynamic"]);
  return {
    name,
    tsName: rename ?? name,
    ancestor: ancestor?.toLowerCase() ?? (keyword === "structure" ? "structure" : undefined),
    autoinstantiate: marks.has("autoinstantiate"),
    dynamic: marks.has("dynamic"),
  };
}
