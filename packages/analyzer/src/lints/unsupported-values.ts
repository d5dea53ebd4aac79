const pictures = ["BMP", "EMF", "JPEG", "PNG", "TIFF", "WMF"];
const savedAs = [...pictures, "PSReport", "WK1", "WKS", "XSLFO"];
const archives = ["7Zip", "LZMA", "LZMA86", "RAR"].map((name) => `ArchiveFormat${name}`);
const documents = ["Doc", "XLSX", "XML"].map((name) => `FileType${name}`);

/**
 * The enumerated values for which an implemented built-in throws NotImplementedError, by its
 * class and its name in TypeScript.
 * test/language/unsupported-values.test.ts holds this to the runtime, in both directions.
 */
export const unsupportedValues: Readonly<Record<string, readonly string[] | undefined>> = {
  "DataStore.saveAs": savedAs,
  "DataWindow.saveAs": savedAs,
  "DataWindowChild.saveAs": savedAs,
  "CompressorObject.compress": ["ArchiveFormat7Zip"],
  "ExtractorObject.extract": archives,
  "CrypterObject.asymmetricGenerateKey": ["Rabin"],
  "RichTextEdit.saveDocument": documents,
  "RichTextEdit.insertDocument": [...documents, "FileTypeHTML", "FileTypePDF"],
  "Graph.importStringAs": ["DBase2", "DBase3", "XML"],
};
