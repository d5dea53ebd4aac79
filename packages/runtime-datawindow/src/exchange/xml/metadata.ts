// The DTD and the schema of the documents that a template gives.
import type { ColumnDatatype } from "@pb2ts/parser/datawindow/definition";
import { element, type XmlElement } from "../../formats/xml-tree.js";

/** One element of a template, as metadata sees it. */
export interface Shape {
  readonly name: string;
  readonly attributes: readonly string[];
  /** Present when the element has text. */
  readonly datatype: ColumnDatatype | undefined;
  readonly children: readonly Shape[];
  /** The first child that is written again for each row or group, along with those after it. */
  readonly repeatsFrom: number;
}

function contentModel({ datatype, children, repeatsFrom }: Shape): string {
  const names = children.map(({ name }) => name);
  if (names.length === 0) return datatype ? "(#PCDATA)" : "EMPTY";
  if (datatype) return `(#PCDATA | ${[...new Set(names)].join(" | ")})*`;
  const repeated = names.slice(repeatsFrom);
  const loop =
    repeated.length > 1 ? [`(${repeated.join(", ")})*`] : repeated.map((name) => `${name}*`);
  return `(${[...names.slice(0, repeatsFrom), ...loop].join(", ")})`;
}

export function writeDtd(root: Shape): string {
  const declared = new Map<string, { model: string; attributes: Set<string> }>();
  const declare = (shape: Shape) => {
    const model = contentModel(shape);
    const earlier = declared.get(shape.name);
    // A DTD declares each name once, so a name with two uses can only have any content.
    declared.set(shape.name, {
      model: earlier && earlier.model !== model ? "ANY" : model,
      attributes: new Set([...(earlier?.attributes ?? []), ...shape.attributes]),
    });
    shape.children.forEach(declare);
  };
  declare(root);
  return [...declared]
    .flatMap(([name, { model, attributes }]) => [
      `<!ELEMENT ${name} ${model}>\r\n`,
      ...[...attributes].map((attribute) => `<!ATTLIST ${name} ${attribute} CDATA #IMPLIED>\r\n`),
    ])
    .join("");
}

/** A datetime is written with a space, which xs:dateTime does not allow. */
const SCHEMA_TYPES: Record<ColumnDatatype, string> = {
  string: "xs:string",
  integer: "xs:int",
  long: "xs:int",
  ulong: "xs:unsignedInt",
  real: "xs:float",
  double: "xs:double",
  decimal: "xs:decimal",
  date: "xs:date",
  time: "xs:time",
  datetime: "xs:string",
  blob: "xs:base64Binary",
};

function declaration({ name, attributes, datatype, children, repeatsFrom }: Shape): XmlElement {
  const own = attributes
    .filter((attribute) => !/^xmlns\b|:/.test(attribute))
    .map((attribute) => element("xs:attribute", [], { name: attribute, type: "xs:string" }));
  if (datatype && children.length === 0) {
    const type = SCHEMA_TYPES[datatype];
    if (own.length === 0) return element("xs:element", [], { name, type, nillable: "true" });
    const content = element("xs:simpleContent", [element("xs:extension", own, { base: type })]);
    return element("xs:element", [element("xs:complexType", [content])], {
      name,
      nillable: "true",
    });
  }
  const parts = children.map(declaration);
  const repeated = parts.splice(repeatsFrom);
  if (repeated.length > 0)
    parts.push(element("xs:sequence", repeated, { minOccurs: "0", maxOccurs: "unbounded" }));
  const type = element(
    "xs:complexType",
    [element("xs:sequence", parts), ...own],
    datatype ? { mixed: "true" } : {},
  );
  return element("xs:element", [type], { name });
}

export function schemaOf(root: Shape): XmlElement {
  return element("xs:schema", [declaration(root)], {
    "xmlns:xs": "http://www.w3.org/2001/XMLSchema",
  });
}
