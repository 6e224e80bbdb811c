// Lets a bundler drop the descriptors from a program that never reads them.
//
// A bundler drops unused exports, but not the unused properties of an object. So a message's constant refers to its
// descriptor only if `keepsDescriptors` is set. If nothing uses `linkedFile`, the bundler drops the one call that sets
// it, sees that it is always false, and drops each reference too.

/** Whether the program has a function that reads descriptors. Without a bundler, it always has. */
export let keepsDescriptors: boolean = false;

/** Returns the descriptor that a message's constant refers to, or `false` if a bundler has cut that link. */
export const linkedFile: (type: any) => unknown = /* @__PURE__ */ link();

function link(): (type: any) => unknown {
  keepsDescriptors = true;
  return (type) => type?.$file;
}
