// The message types with which the running conversion resolves an Any, besides those in a type registry.
import { globalObject } from "./global.js";

/** A message type that an Any may hold: its constant, or an object with its full name and its standalone functions. */
export interface AnyContent {
  readonly $name: string;
  encode?(message: any): { finish(): Uint8Array };
  decode?(bytes: Uint8Array): unknown;
  fromJSON?(object: any): unknown;
  toJSON?(message: any): unknown;
}

/**
 * `toJSON` has no argument in which the types could travel, and the code of the Any may use another copy of the support
 * modules than its caller. The list is therefore a property of the global object, but only during the synchronous call.
 */
const SLOT: unique symbol = /* @__PURE__ */ Symbol.for("protoc-gen-ts-proto.anyTypes");

type Holder = { [SLOT]?: readonly AnyContent[] | undefined };

/** Runs a conversion in which an Any may hold any of `types`. */
export function withTypes<T>(types: readonly AnyContent[], convert: () => T): T {
  if (!Array.isArray(types) || !types.every((type) => typeof type?.$name === "string")) {
    throw new TypeError("types must be an array of generated message types");
  }
  const holder = globalObject as Holder;
  const outer = holder[SLOT];
  holder[SLOT] = types;
  try {
    return convert();
  } finally {
    if (outer === undefined) delete holder[SLOT];
    else holder[SLOT] = outer;
  }
}

/** Finds a type among those that were given to the running conversion. */
export function givenType(typeName: string): AnyContent | undefined {
  return (globalObject as Holder)[SLOT]?.find((type) => type.$name === typeName);
}
