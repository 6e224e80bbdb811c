// How a map field is held: in an object, or in a `Map` where an object cannot have its keys.
import type { Field, Message, Scalar } from "../schema/model.js";
import type { FileScope } from "./file-scope.js";
import { kindOf } from "./kinds/choose.js";
import type { ValueKind } from "./kinds/kind.js";
import { isInteger64 } from "./kinds/scalars.js";

export interface MapPlan {
  readonly entry: Message;
  readonly key: ValueKind;
  readonly value: ValueKind;
  /** Also the name of the functions for this container in the support modules. */
  readonly container: "record" | "map";
  type(valueType: string): string;
  empty(): string;
  /** A statement that stores an entry. */
  set(map: string, key: string, value: string): string;
  /** A function from the key of an object to the key on the wire, unless they are the same. */
  keyToWire(): string | undefined;
  /** A `Parser` for keys, unless any string will do. */
  keyFromJSON(): string | undefined;
}

export function planMap(scope: FileScope, field: Field): MapPlan {
  const entry = field.type as Message;
  const [keyField, valueField] = entry.fields as [Field, Field];
  const key = kindOf(scope, keyField);
  const keyName = (keyField.type as Scalar).name;
  const long = isInteger64(keyName) ? scope.options.forceLong : undefined;
  const common = { entry, key, value: kindOf(scope, valueField) };

  if (scope.options.useMapType || keyName === "bool" || long === "long" || long === "bigint") {
    return {
      ...common,
      container: "map",
      type: (valueType) => `${scope.globalType("Map")}<${key.type()}, ${valueType}>`,
      empty: () => `new ${scope.globalValue("Map")}()`,
      set: (map, keyCode, value) =>
        long === "long"
          ? `${scope.support("long", "setEntry")}(${map}, ${keyCode}, ${value});`
          : `${map}.set(${keyCode}, ${value});`,
      keyToWire: () => undefined,
      keyFromJSON: () => keyName === "bool" ? scope.support("parse", "boolKey") : key.fromJSON(),
    };
  }
  const isText = keyName === "string";
  return {
    ...common,
    container: "record",
    type: (valueType) => `{ [key: ${key.type()}]: ${valueType} }`,
    empty: () => "{}",
    set: (map, keyCode, value) =>
      isText ? `${scope.support("values", "setOwn")}(${map}, ${keyCode}, ${value});` : `${map}[${keyCode}] = ${value};`,
    keyToWire: () => isText || long === "string" ? undefined : scope.support("write", "numberKey"),
    keyFromJSON: () => isText ? undefined : key.fromJSON(),
  };
}
