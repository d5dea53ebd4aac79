const pictures = ["BMP", "EMF", "JPEG", "PNG", "TIFF", "WMF"];
const savedAs = [...pictures, "PDF", "PSReport", "WK1", "WKS", "XSLFO"];
const archives = ["7Zip", "LZMA", "LZMA86", "RAR"].map((name) => `ArchiveFormat${name}`);
const documents = ["Doc", "XLSX", "XML"].map((name) => `FileType${name}`);

/**
 * The enumerated values for which an implemented built-in throws NotImplementedError.
 * test/language/unsupported-values.test.ts holds this to the runtime, in both directions.
 */
export const unsupportedValues: Readonly<Record<string, readonly string[] | undefined>> = {
  "DataStore.SaveAs": savedAs,
  "DataWindow.SaveAs": savedAs,
  "DataWindowChild.SaveAs": savedAs,
  "CompressorObject.Compress": ["ArchiveFormat7Zip"],
  "ExtractorObject.Extract": archives,
  "CrypterObject.AsymmetricGenerateKey": ["Rabin"],
  "RichTextEdit.SaveDocument": documents,
  "RichTextEdit.InsertDocument": [...documents, "FileTypeHTML", "FileTypePDF"],
  "Graph.ImportString": ["DBase2", "DBase3", "XML"],
};
