import type { ViewId } from "../protocol/index.js";
import { hiddenState } from "./hidden-state.js";

let last = 0;
const idOf = hiddenState((_object: object) => ({ id: ++last }));

export function viewIdOf(object: object): ViewId {
  return idOf(object).id;
}
