// An object's bookkeeping sits under symbols, since a user's class may declare any name.

export const destroyed = Symbol("destroyed");
/** SetNull was called on a structure or an autoinstantiated object. */
export const nulled = Symbol("nulled");
export const stage = Symbol("stage");
export const children = Symbol("children");
/** The name that a contained object has in its parent. */
export const controlName = Symbol("controlName");

/** A class may implement this to free what it holds. It runs after the Destructor event. */
export const releaseResources = Symbol("releaseResources");
/** A by-value class with private state implements this to take that state from `source`. */
export const copyStateFrom = Symbol("copyStateFrom");
/** What a stand-in takes the place of: undefined, null or a destroyed object. */
export const standsFor = Symbol("standsFor");
/** The objects that the variables listed with `objectVariables` hold. */
export const heldObjects = Symbol("heldObjects");
