import { createUsing } from "@pb2ts/runtime-core";
import { getText } from "../editing/accept-text.js";
import type { Engine } from "../engine/engine.js";
import { engineOf } from "../engine/faces.js";
import type { EngineServices } from "../engine/services.js";
import { displayValue } from "../items/display-values.js";
import { isNodeExpanded } from "../items/tree-nodes.js";
import { pagination } from "../layout/pages.js";
import { describe } from "../properties/describe.js";
import { objectFor } from "../properties/dw-object.js";

/** What every engine is handed. */
export const engineServices: EngineServices = {
  pages: pagination,
  // By name, since the class is itself built with these services.
  newChild: () => engineOf(createUsing("datawindowchild")) as Engine,
  objectFor,
  describe,
  getText,
  displayValue,
  isNodeExpanded,
};
