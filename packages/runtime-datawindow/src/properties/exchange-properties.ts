// The properties whose values are the data in another form, and the settings that go with them.
import { NotImplementedError } from "@pb2ts/runtime-core";
import type { Engine } from "../engine/engine.js";
import { importString } from "../exchange/import-text.js";
import { htmlTable, tableOf } from "../exchange/save-as.js";
import {
  METADATA_PLACES,
  METADATA_TYPES,
  xmlDtd,
  xmlSchema,
  xmlText,
} from "../exchange/xml/export-xml.js";
import { findTemplate } from "../exchange/xml/templates.js";
import { writeTabText } from "../formats/tab-text.js";
import { textRecords } from "../formats/write-table.js";
import type { ComputedProperties, ComputedProperty } from "./computed-properties.js";

const missing = (name: string) => (): never => {
  throw new NotImplementedError(`DataWindow.${name}`);
};

const document = (get: (dw: Engine) => string): ComputedProperty => ({ get, bare: true });

function templateChoice(section: string): ComputedProperty {
  return {
    get: (dw) => dw.model.section(section).text("usetemplate"),
    // A name that no template has leaves the setting as it was.
    set: (dw, name) => {
      if (name === "" || findTemplate(dw, name)) dw.model.section(section).set("usetemplate", name);
      return true;
    },
    bare: true,
  };
}

function enumerated(name: string, values: readonly string[]): ComputedProperty {
  return {
    get: (dw) => dw.model.section("export.xml").text(name),
    set: (dw, text) => {
      const number = /^\d+$/.test(text.trim())
        ? Number(text)
        : values.indexOf(text.trim().toLowerCase());
      if (number in values) dw.model.section("export.xml").set(name, number);
      return number in values;
    },
  };
}

export const exchangeProperties: ComputedProperties = {
  data: {
    get: (dw) => writeTabText(textRecords(tableOf(dw), false, String)).slice(0, -2),
    set: (dw, text) => {
      dw.shared.clear();
      return text === "" || importString(dw, "text!", text, []) >= 0;
    },
    bare: true,
  },
  "data.xml": document(xmlText),
  "data.xmldtd": document(xmlDtd),
  "data.xmlschema": document((dw) => xmlSchema(dw)),
  "data.htmltable": document(htmlTable),
  "data.html": document((dw) =>
    dw.model.datawindow.flag("htmldw") ? missing("Data.HTML with HTMLDW")() : htmlTable(dw),
  ),
  "data.xhtml": document(missing("Data.XHTML")),
  "data.xmlweb": document(missing("Data.XMLWeb")),
  "data.xslfo": document(missing("Data.XSLFO")),
  "export.xml.usetemplate": templateChoice("export.xml"),
  "import.xml.usetemplate": templateChoice("import.xml"),
  "export.xml.metadatatype": enumerated("metadatatype", METADATA_TYPES),
  "export.xml.savemetadata": enumerated("savemetadata", METADATA_PLACES),
};
