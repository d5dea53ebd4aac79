import {
  type Parsed,
  parseExpression,
  parseModifications,
  parseSortCriteria,
} from "@pb2ts/parser/datawindow";

interface Reading {
  /** Why it does not parse. */
  readonly fault?: string;
  /** The columns and controls that it names. */
  readonly names?: readonly string[];
}

/** Reads the string that a DataWindow's function takes, if the function parses it. */
export function readDataWindowString(callee: string, text: string): Reading {
  if (text.trim() === "") return {};
  if (callee === "SetFilter" || callee === "Find") return readExpressions(parseExpression(text));
  if (callee === "SetSort") return readExpressions(parseSortCriteria(text));
  if (callee !== "Modify") return {};
  const { value, fault } = parseModifications(text);
  if (fault) return { fault: fault.message };
  // Only `name.property` is judged, since "DataWindow." may be left out before the object's own.
  const names = value.flatMap((each) =>
    each.kind === "set" ? (controlProperty.exec(each.property)?.[1] ?? []) : [],
  );
  return { names };
}

const controlProperty =
  /^(?!(?:header|detail|footer|summary|trailer|print|label|picture)\b)([^.]+)\.(?:visible|text|protect|tabsequence|x|y|width|height|color|background\.color|format|expression|initial|(?:font|edit|editmask|dddw|ddlb)\..*)$/i;

function readExpressions({ value, fault }: Parsed<object>): Reading {
  return fault ? { fault: fault.message } : { names: [...new Set(namesIn(value))] };
}

function namesIn(node: unknown): string[] {
  if (typeof node !== "object" || node === null) return [];
  const isName = "kind" in node && node.kind === "name" && "name" in node;
  const own = isName && node.name !== "true" && node.name !== "false" ? [String(node.name)] : [];
  return [...own, ...Object.values(node).flatMap(namesIn)];
}
