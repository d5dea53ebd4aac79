import type { MethodTable } from "../engine/faces.js";
import { databaseMethods, resultSetMethods } from "../methods/database-methods.js";
import { editMethods, requiredMethods } from "../methods/edit-methods.js";
import { exchangeMethods, ownerExchangeMethods } from "../methods/exchange-methods.js";
import { graphMethods } from "../methods/graph-methods.js";
import { itemMethods } from "../methods/item-methods.js";
import { creationMethods, positionMethods, propertyMethods } from "../methods/property-methods.js";
import { rowMethods } from "../methods/row-methods.js";
import { pointerMethods, screenMethods } from "../methods/screen-methods.js";
import { treeMethods } from "../methods/tree-methods.js";
import { printMethods } from "../printing/print.js";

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

export const childMethods: MethodTable = { ...positionMethods, ...commonMethods, ...screenMethods };

export const dataStoreMethods: MethodTable = {
  ...positionMethods,
  ...ownerMethods,
  ...resultSetMethods,
};

export const controlMethods: MethodTable = {
  ...ownerMethods,
  ...screenMethods,
  ...pointerMethods,
  ...treeMethods,
};
