import { whenLoaded } from "../reflection/project.js";
import { create } from "./lifetime.js";
import type { PbClass } from "./power-object.js";

let filling: object | undefined;
let made = false;
const waiting: (() => void)[] = [];

/** The ancestor of a class whose fields are global variables. */
export class GlobalVariables {
  constructor() {
    // The fields land on the project's one object, so a Constructor event that one of their
    // initialisers fires already sees those before it.
    if (filling) return filling;
  }
}

type Merged<Groups> = Groups extends readonly [new () => infer First, ...infer Rest]
  ? First & Merged<Rest>
  : unknown;

/** One object with the fields of all the groups. They get their values when the project has loaded. */
export function createGlobals<Groups extends (new () => GlobalVariables)[]>(
  ...groups: Groups
): Merged<Groups>;
export function createGlobals(...groups: (new () => GlobalVariables)[]): object {
  const globals = {};
  whenLoaded(() => {
    filling = globals;
    for (const { prototype } of groups) {
      const { constructor: _, ...objectVariables } =
        Object.getOwnPropertyDescriptors<object>(prototype);
      Object.defineProperties(globals, objectVariables);
    }
    for (const group of groups) Reflect.construct(group, []);
    filling = undefined;
    made = true;
    for (const initialise of waiting.splice(0)) initialise();
  });
  return globals;
}

/** Runs an initialiser whose Constructor events may use global variables. */
export function afterGlobals(initialise: () => void): void {
  if (made) initialise();
  else waiting.push(initialise);
}

/** The global variable of an autoinstantiated class is not created unless a script uses it. */
export function createOnFirstUse(globals: GlobalVariables, name: string, type: PbClass): void {
  let object: object | undefined;
  Object.defineProperty(globals, name, { enumerable: true, get: () => (object ??= create(type)) });
}
