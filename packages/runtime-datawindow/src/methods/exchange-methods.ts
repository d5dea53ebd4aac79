import type { Encoding, SaveAsType } from "@pb2ts/runtime-core";
import type { Engine } from "../engine/engine.js";
import { takesNull } from "../engine/faces.js";
import { importClipboard, importFile, importString } from "../exchange/import-text.js";
import { exportJson, exportRowAsJson } from "../exchange/json/export-json.js";
import { importJson, importJsonByKey, importRowFromJson } from "../exchange/json/import-json.js";
import { boundsIn } from "../exchange/ranges.js";
import {
  saveAs,
  saveDisplayedData,
  saveFormattedText,
  type TextLayout,
} from "../exchange/save-as.js";
import { getChanges, getStateStatus, setChanges } from "../exchange/state/changes.js";
import { getFullState, setFullState } from "../exchange/state/full-state.js";

type ImportArgument = string | number | undefined;

/** The type is optional and comes first, so it is there when the second argument is the text. */
function typeAndText<Text>(
  first: Text,
  second: Text | number | undefined,
): [SaveAsType | undefined, Text] {
  return typeof second === "number" || second === undefined
    ? [undefined, first]
    : [first as SaveAsType, second];
}

/** @methodsOf DataStore DataWindowChild DataWindow */
export const exchangeMethods = {
  exportJson,
  exportRowAsJson,
  importJson,
  importJsonByKey,
  importRowFromJson,
  getChanges,
  setChanges,
  saveAs,
  importString: (dw: Engine, first: string, ...rest: ImportArgument[]): number =>
    importString(dw, ...typeAndText(first, rest[0]), boundsIn(rest)),
  importClipboard: (dw: Engine, ...args: (SaveAsType | number | undefined)[]): number =>
    importClipboard(dw, typeof args[0] === "string" ? args[0] : undefined, boundsIn(args)),
  /** A null file name asks the user for one, where there is a screen. */
  importFile: takesNull(
    (dw: Engine, first: string | null, ...rest: (ImportArgument | null)[]): number | null => {
      const isTyped =
        typeof rest[0] === "string" || (rest[0] === null && first?.endsWith("!") === true);
      const [type, path] = isTyped ? typeAndText(first, rest[0]) : [undefined, first];
      if (type === null || rest.slice(Number(isTyped)).includes(null)) return null;
      if (path === null && dw.owner.kind === "datastore") return null;
      return importFile(dw, type, path ?? "", boundsIn(rest));
    },
  ),
};

const isEncoding = (text: unknown): text is Encoding =>
  typeof text === "string" && /^encoding\w+!$/.test(text);

/** @methodsOf DataStore DataWindow */
export const ownerExchangeMethods = {
  getFullState,
  setFullState,
  getStateStatus,
  saveDisplayedDataAs: saveDisplayedData,
  saveAsAscii: (dw: Engine, path: string, ...layout: TextLayout): number =>
    saveFormattedText(dw, path, "encodingansi!", ...layout),
  saveAsFormattedText: (
    dw: Engine,
    path: string,
    ...rest: (string | boolean | undefined)[]
  ): number =>
    isEncoding(rest[0])
      ? saveFormattedText(dw, path, rest[0], ...(rest.slice(1) as TextLayout))
      : saveFormattedText(dw, path, "encodingansi!", ...(rest as TextLayout)),
};
