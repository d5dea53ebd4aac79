import { win32 } from "node:path";
import type { Encoding } from "@pb2ts/runtime-core";
import type { Engine } from "../../engine/engine.js";
import { encodeFile, writeBytes } from "../../formats/files.js";
import { element, writeXml, type XmlElement, type XmlNode } from "../../formats/xml-tree.js";
import { exportShape, fillTemplate } from "./fill-template.js";
import { schemaOf, writeDtd } from "./metadata.js";
import { exportTemplate } from "./templates.js";

/** The values of Export.XML.MetaDataType and Export.XML.SaveMetaData, by their numbers. */
export const METADATA_TYPES = ["xmlnone!", "xmlschema!", "xmldtd!"] as const;
export const METADATA_PLACES = ["metadatainternal!", "metadataexternal!"] as const;

const INSTANCE_NAMESPACE = { "xmlns:xsi": "http://www.w3.org/2001/XMLSchema-instance" };
const ENCODINGS: Readonly<Record<string, Encoding>> = {
  "UTF-8": "encodingutf8!",
  "UTF-16": "encodingutf16le!",
  "UTF-16LE": "encodingutf16le!",
  "UTF-16BE": "encodingutf16be!",
};

function settingsOf({ model }: Engine) {
  const settings = model.section("export.xml");
  return {
    whitespace: settings.flag("includewhitespace"),
    metadata: METADATA_TYPES[settings.number("metadatatype")] ?? "xmlnone!",
    external: METADATA_PLACES[settings.number("savemetadata")] === "metadataexternal!",
  };
}

export const xmlDtd = (dw: Engine): string => writeDtd(exportShape(dw));

export function xmlSchema(dw: Engine, encoding = "UTF-16LE"): string {
  return writeXml(
    { encoding, standalone: "no", nodes: [schemaOf(exportShape(dw))] },
    settingsOf(dw).whitespace,
  );
}

/** The root, and what goes before it, with the metadata or a reference to the file that has it. */
function withMetadata(dw: Engine, root: XmlElement, file: string | undefined): XmlNode[] {
  const { metadata, external } = settingsOf(dw);
  if (metadata === "xmlschema!") {
    const location: Record<string, string> =
      file === undefined ? {} : { "xsi:noNamespaceSchemaLocation": encodeURI(file) };
    const children = external ? root.children : [schemaOf(exportShape(dw)), ...root.children];
    return [
      element(root.name, children, { ...root.attributes, ...INSTANCE_NAMESPACE, ...location }),
    ];
  }
  if (metadata === "xmlnone!" || (external && file === undefined)) return [root];
  const declarations = file === undefined ? `[\r\n${xmlDtd(dw)}]` : `SYSTEM "${encodeURI(file)}"`;
  return [{ kind: "doctype", text: ` ${root.name} ${declarations}` }, root];
}

function documentText(dw: Engine, encoding: string | undefined, metadataFile?: string): string {
  const template = exportTemplate(dw);
  const { whitespace, metadata } = settingsOf(dw);
  const filled = withMetadata(
    dw,
    fillTemplate(dw, template.root, metadata === "xmlschema!"),
    metadataFile,
  );
  // A generated document type takes the place of the template's.
  const kept = template.nodes.filter(({ kind }) => kind !== "doctype" || filled.length === 1);
  const nodes = kept.flatMap((node) => (node === template.root ? filled : node));
  return writeXml({ encoding, standalone: template.standalone, nodes }, whitespace);
}

/** DataWindow.Data.XML. */
export const xmlText = (dw: Engine): string => documentText(dw, exportTemplate(dw).encoding);

/** The template's encoding where that holds the text, and else UTF-8. */
function encodedDocument(dw: Engine, metadataFile: string | undefined): Uint8Array {
  const label = (exportTemplate(dw).encoding ?? "UTF-8").toUpperCase();
  const unicode = ENCODINGS[label];
  if (unicode) return encodeFile(documentText(dw, label, metadataFile), unicode);
  const latin = label === "ISO-8859-1" ? documentText(dw, label, metadataFile) : undefined;
  if (latin && !/[\u0100-\uffff]/.test(latin)) return Buffer.from(latin, "latin1");
  return encodeFile(documentText(dw, "UTF-8", metadataFile), "encodingutf8!");
}

/** Saves the document and, if its metadata is external, the .xsd or .dtd file beside it. */
export function saveXml(dw: Engine, path: string): boolean {
  const { metadata, external } = settingsOf(dw);
  if (!external || metadata === "xmlnone!") return writeBytes(path, encodedDocument(dw, undefined));
  const stem = path.slice(0, path.length - win32.extname(path).length);
  const [beside, text] =
    metadata === "xmldtd!" ? [`${stem}.dtd`, xmlDtd(dw)] : [`${stem}.xsd`, xmlSchema(dw, "UTF-8")];
  return (
    writeBytes(beside, encodeFile(text, "encodingutf8!")) &&
    writeBytes(path, encodedDocument(dw, win32.basename(beside)))
  );
}
