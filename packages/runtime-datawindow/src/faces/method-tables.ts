import { exchangeMethods, ownerExchangeMethods } from "../methods/exchange-methods.js";
import { graphMethods } from "../methods/graph-methods.js";
import { databaseMethods, resultSetMethods } from "../methods/database-methods.js";
import { editMethods, requiredMethods } from "../methods/edit-methods.js";
import { itemMethods } from "../methods/item-methods.js";
import { creationMethods, propertyMethods } from "../methods/property-methods.js";
import { rowMethods } from "../methods/row-methods.js";
import { pointerMethods, screenMethods } from "../methods/screen-methods.js";
import { treeMethods } from "../methods/tree-methods.js";
import { printMethods } from "../printing/print.js";
import type { MethodTable } from "../engine/faces.js";

/** Of DataStore, DataWindowChild and the control. */
const commonMethods: MethodTable = {
  ...rowMethods,
  ...itemMethods,
  ...propertyMethods,
  ...editMethods,
  ...exchangeMethods,
  ...databaseMethods,
};

/** Of DataStore and the control, which own a whole DataWindow object. */
const ownerMethods: MethodTable = {
  ...commonMethods,
  ...creationMethods,
  ...requiredMethods,
  ...ownerExchangeMethods,
  ...graphMethods,
  ...printMethods,
};

export const childMethods: MethodTable = {
  ...commonMethods,
  ...screenMethods,
};

export const dataStoreMethods: MethodTable = {
  ...ownerMethods,
  ...resultSetMethods,
};

export const controlMethods: MethodTable = {
  ...ownerMethods,
  ...screenMethods,
  ...pointerMethods,
  ...treeMethods,
};
