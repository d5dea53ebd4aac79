import { xmlLibrary } from "./libraries.js";

export interface XmlElement {
  readonly kind: "element";
  readonly name: string;
  readonly attributes: Readonly<Record<string, string>>;
  readonly children: XmlNode[];
}

export type XmlNode =
  | XmlElement
  | {
      readonly kind: "text" | "cdata" | "comment" | "instruction" | "doctype";
      readonly text: string;
    };

export interface XmlDocument {
  readonly encoding: string | undefined;
  readonly standalone: string | undefined;
  /** The root element, and what stands around it. */
  readonly nodes: readonly XmlNode[];
  readonly root: XmlElement;
}

const DEEPEST = 500;

export function element(
  name: string,
  children: XmlNode[] = [],
  attributes: Record<string, string> = {},
): XmlElement {
  return { kind: "element", name, attributes, children };
}

export const isElement = (node: XmlNode): node is XmlElement => node.kind === "element";

/** An element's own text, CDATA sections included. */
export function textOf({ children }: XmlElement): string {
  return children
    .map((node) => (node.kind === "text" || node.kind === "cdata" ? node.text : ""))
    .join("");
}

/**
 * The document, or a message that says where it is not well formed. Entities that a document
 * declares are refused, so that reading one never opens another file or grows without bound.
 */
export function parseXml(text: string): XmlDocument | string {
  const parser = new (xmlLibrary().SaxesParser)();
  const top = element("");
  const open = [top];
  let declared: { encoding?: string | undefined; standalone?: string | undefined } = {};
  const add = (node: XmlNode) => open.at(-1)?.children.push(node);
  parser.on("error", (error) => {
    throw new SyntaxError(error.message);
  });
  parser.on("xmldecl", (declaration) => (declared = declaration));
  parser.on("opentag", ({ name, attributes }) => {
    if (open.length > DEEPEST) parser.fail(`more than ${DEEPEST} levels of elements.`);
    const opened = element(name, [], attributes);
    add(opened);
    open.push(opened);
  });
  parser.on("closetag", () => open.pop());
  parser.on("text", (content) => open.length > 1 && add({ kind: "text", text: content }));
  for (const kind of ["cdata", "comment", "doctype"] as const) {
    parser.on(kind, (content) => add({ kind, text: content }));
  }
  parser.on("processinginstruction", ({ target, body }) =>
    add({ kind: "instruction", text: `${target} ${body}` }),
  );
  try {
    parser.write(text.trimStart()).close();
  } catch (error) {
    if (error instanceof SyntaxError) return error.message;
    throw error;
  }
  const root = top.children.find(isElement);
  if (!root) return "There is no root element.";
  return {
    encoding: declared.encoding,
    standalone: declared.standalone,
    nodes: top.children,
    root,
  };
}

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
// XML 1.0 has no way at all to write most control characters.
const FORBIDDEN = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

export function escapeMarkup(text: string, special = /[&<>"\r]/g): string {
  return text
    .replace(FORBIDDEN, "\ufffd")
    .replace(special, (mark) => ENTITIES[mark] ?? `&#${mark.charCodeAt(0)};`);
}

/** `indent` is the line break and spaces before the node, or undefined for no added white space. */
function writeNode(node: XmlNode, indent: string | undefined): string {
  switch (node.kind) {
    case "text":
      return escapeMarkup(node.text);
    case "cdata":
      return `<![CDATA[${node.text.replace(FORBIDDEN, "\ufffd").replaceAll("]]>", "]]]]><![CDATA[>")}]]>`;
    case "comment":
      return `<!--${node.text}-->`;
    case "instruction":
      return `<?${node.text}?>`;
    case "doctype":
      return `<!DOCTYPE${node.text}>`;
    case "element":
      return writeElement(node, indent);
  }
}

function writeElement(
  { name, attributes, children }: XmlElement,
  indent: string | undefined,
): string {
  let tag = name;
  for (const [key, value] of Object.entries(attributes))
    tag += ` ${key}="${escapeMarkup(value, /[&<>"\t\r\n]/g)}"`;
  if (children.length === 0) return `<${tag}/>`;
  const spread =
    indent !== undefined && !children.some(({ kind }) => kind === "text" || kind === "cdata");
  const inner = spread ? `${indent}  ` : undefined;
  const content = children.map((child) => (inner ?? "") + writeNode(child, inner)).join("");
  return `<${tag}>${content}${spread ? indent : ""}</${name}>`;
}

export function writeXml(
  { encoding, standalone, nodes }: Omit<XmlDocument, "root">,
  whitespace: boolean,
): string {
  const optional = (name: string, value: string | undefined) =>
    value ? ` ${name}="${value}"` : "";
  const declaration = `<?xml version="1.0"${optional("encoding", encoding)}${optional("standalone", standalone)}?>`;
  const indent = whitespace ? "\r\n" : undefined;
  return [declaration, ...nodes.map((node) => writeNode(node, indent))].join(indent ?? "");
}
