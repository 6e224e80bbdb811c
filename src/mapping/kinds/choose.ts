// Picks the kind of a field's values.
import { code } from "ts-poet";
import { UsageError } from "../../options/spec.js";
import type { Options } from "../../options/table.js";
import type { Field, Message } from "../../schema/model.js";
import type { FileScope } from "../file-scope.js";
import { moduleOf } from "../paths.js";
import { customParts, customTypeOf } from "./custom.js";
import { enumKind } from "./enum.js";
import { generatedKind } from "./generated.js";
import { framedKind, type ValueKind } from "./kind.js";
import { scalarKind } from "./scalars.js";
import { nativeParts } from "./well-known.js";

const kindsByScope = new WeakMap<FileScope, Map<unknown, ValueKind>>();

export function kindOf(scope: FileScope, field: Field): ValueKind {
  const { type, verifiesUtf8, delimited } = field;
  const { options } = scope;
  if (type.kind === "enum") {
    if (options.customType.has(type.fullName)) {
      throw new UsageError(`customType takes a message, but ${type.fullName} is an enum.`);
    }
    return cached(scope, type, () => enumKind(scope, type));
  }
  if (type.kind === "message") {
    return cached(scope, delimited ? field : type, () => messageKind(scope, type, delimited));
  }
  const long = longFormOf(field, options);
  const { defaultValue } = field;
  const isRounded = long === "number" && typeof defaultValue === "bigint" &&
    !Number.isSafeInteger(Number(defaultValue)) && !options.disableProto2DefaultValues;
  const roundedDefault = isRounded ? defaultValue : undefined;
  return cached(
    scope,
    `${type.name} ${long} ${verifiesUtf8} ${roundedDefault}`,
    () => scalarKind(scope, { name: type.name, long, verifiesUtf8, roundedDefault }),
  );
}

/** How a field holds a 64-bit integer. */
export function longFormOf({ jsType }: Field, options: Options): Options["forceLong"] {
  return (options.useJsTypeOverride ? jsType : undefined) ?? options.forceLong;
}

function cached(scope: FileScope, key: unknown, create: () => ValueKind): ValueKind {
  let kinds = kindsByScope.get(scope);
  if (kinds === undefined) kindsByScope.set(scope, kinds = new Map<unknown, ValueKind>());
  let kind = kinds.get(key);
  if (kind === undefined) kinds.set(key, kind = create());
  return kind;
}

function messageKind(scope: FileScope, message: Message, isGroup: boolean): ValueKind {
  const { options } = scope;
  const customType = customTypeOf(scope, message);
  if (customType) return framedKind(scope, customParts(scope, message, customType), isGroup);
  const native = nativeParts(scope, message);
  if (native === undefined) return generatedKind(scope, message, isGroup);
  if (!options.outputTypeRegistry || options.onlyTypes || message.file === scope.file) {
    return framedKind(scope, native, isGroup);
  }
  // A native value needs none of the message's code, but an Any may hold that message, so it must be registered.
  // Every field prints its type, so the type carries the import that registers it.
  const registration = scope.importForEffect(moduleOf(message.file, options));
  return framedKind(scope, { ...native, type: () => code`${native.type()}${registration}` }, isGroup);
}
