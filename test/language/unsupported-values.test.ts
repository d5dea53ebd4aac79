import path from "node:path";
import { catalog } from "@pb2ts/analyzer";
import { create, NotImplementedError, ref } from "@pb2ts/runtime-core";
import { PbBlob } from "@pb2ts/runtime-blob";
import { DataStore } from "@pb2ts/runtime-datawindow";
import { CompressorObject, CrypterObject, ExtractorObject } from "@pb2ts/runtime-system";
import { Graph, RichTextEdit } from "@pb2ts/runtime-ui";
import { expect, test } from "vitest";
import { unsupportedValues } from "../../packages/analyzer/src/lints/unsupported-values.js";
import { scratchFolder } from "../support/index.js";

const file = path.join(scratchFolder({ "a.txt": "text" }), "a.txt");
const [bytes, box] = [PbBlob.fromText("text"), () => ref(PbBlob.empty)];

function saveAs(type) {
  const store = create(DataStore);
  store.create("release 19;\ndatawindow(processing=0)\ntable(column=(type=long name=n))");
  store.insertRow(0);
  store.saveAs(`${file}.saved`, type, true);
}

/** Each built-in's enumeration, and a call of it. The three DataWindow classes share an engine. */
const calls = {
  "DataStore.saveAs": ["SaveAsType", saveAs],
  "DataWindow.saveAs": ["SaveAsType", saveAs],
  "DataWindowChild.saveAs": ["SaveAsType", saveAs],
  "CompressorObject.compress": [
    "ArchiveFormat",
    (v) => create(CompressorObject).compress(bytes, box(), v),
  ],
  "ExtractorObject.extract": [
    "ArchiveFormat",
    (v) => create(ExtractorObject).extract(bytes, box(), v),
  ],
  "CrypterObject.asymmetricGenerateKey": [
    "AsymmetricAlgorithm",
    (v) => create(CrypterObject).asymmetricGenerateKey(v, 1024, box(), box()),
  ],
  "RichTextEdit.saveDocument": [
    "FileType",
    (v) => create(RichTextEdit).saveDocument(`${file}.${v}`, v),
  ],
  "RichTextEdit.insertDocument": [
    "FileType",
    (v) => create(RichTextEdit).insertDocument(file, true, v),
  ],
  "Graph.importStringAs": ["SaveAsType", (v) => create(Graph).importStringAs(v, "a\tb\t1")],
};

test.for(Object.keys({ ...calls, ...unsupportedValues }))(
  "the values that check warns of for %s are those that the runtime lacks",
  (name) => {
    const [enumeration, call] = calls[name];
    const { values } = catalog.enumerations.find((each) => each.name === enumeration);
    const lacking = values.filter((value) => {
      try {
        call(`${value.toLowerCase()}!`);
        return false;
      } catch (error) {
        if (error instanceof NotImplementedError) return true;
        throw error;
      }
    });
    expect((unsupportedValues[name] ?? []).toSorted()).toEqual(lacking.toSorted());
  },
);
