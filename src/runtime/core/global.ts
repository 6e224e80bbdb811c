// The global object, for hosts that lack `globalThis`.

declare const self: unknown;
declare const window: unknown;
declare const global: unknown;

/** `globalThis`, or its equivalent on an older host. */
export const globalObject: typeof globalThis = /* @__PURE__ */ findGlobalObject() as typeof globalThis;

function findGlobalObject(): unknown {
  if (typeof globalThis !== "undefined") return globalThis;
  if (typeof self !== "undefined") return self;
  if (typeof window !== "undefined") return window;
  if (typeof global !== "undefined") return global;
  throw new Error("Cannot find the global object");
}
