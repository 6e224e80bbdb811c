// References from generated code to the support modules, which the compiler checks against their source.
//
// The other files here list the modules, each under the name of its file in camel case. `typeof` finds a module's
// values but not its types, so the types are listed one by one.
import type { Code } from "ts-poet";
import type * as binary from "./binary.js";
import type * as reflect from "./reflect.js";
import type * as rpc from "./rpc.js";
import type * as values from "./values.js";

type References<Exports> = { readonly [Module in keyof Exports]: { readonly [Name in keyof Exports[Module]]: Code } };

/** `runtime.read.int32` is the code that refers to the function `int32` of the support module `read`. */
export type RuntimeValues = References<binary.Values & values.Values & reflect.Values & rpc.Values>;
export type RuntimeTypes = References<binary.Types & values.Types & reflect.Types & rpc.Types>;

/** Makes an object of either kind. It calls `refer` when an export is first asked for, and keeps the result. */
export function runtimeReferences<T extends RuntimeValues | RuntimeTypes>(
  refer: (module: string, name: string) => Code,
): T {
  return lazyRecord((module) => lazyRecord((name) => refer(module, name))) as T;
}

function lazyRecord(create: (key: string) => unknown): unknown {
  return new Proxy(Object.create(null) as Record<string, unknown>, {
    get: (made, key: string) => made[key] ??= create(key),
  });
}

/** The flat name under which a support module ships: `parseList` is `parse-list`. */
export function supportFileName(module: string): string {
  return module.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}
