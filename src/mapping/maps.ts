// How a map field is held: in an object, or in a `Map` where an object cannot have its keys.
import { type Code, code } from "ts-poet";
import type { Options } from "../options/table.js";
import type { Field, Message, Scalar } from "../schema/model.js";
import type { Snippet } from "./code.js";
import type { FileScope } from "./file-scope.js";
import { kindOf } from "./kinds/choose.js";
import type { ValueKind } from "./kinds/kind.js";
import { isInteger64 } from "./kinds/scalars.js";

export interface MapPlan {
  readonly entry: Message;
  readonly key: ValueKind;
  readonly value: ValueKind;
  /** Also the name of the functions that write and parse this container in the support modules. */
  readonly container: "record" | "map";
  /** The name of the functions that format and copy it. A `dict` is a record whose keys are strings in TypeScript. */
  readonly form: "dict" | "record" | "map";
  /** A decoded entry may lack a scalar key or value, as it may always lack a message. */
  readonly mayLackScalars: boolean;
  type(valueType: Snippet): Code;
  empty(): Code;
  /** A statement that stores an entry. */
  set(map: Snippet, key: Snippet, value: Snippet): Code;
  /** A function from the key of an object to the key on the wire, unless they are the same. */
  keyToWire(): Code | undefined;
  /** A `Parser` for keys, unless any string will do. */
  keyFromJSON(): Code | undefined;
}

/** Whether a map with this key is held in a `Map`. */
function needsMap(key: Field, options: Options): boolean {
  const { name } = key.type as Scalar;
  const long = isInteger64(name) ? options.forceLong : undefined;
  return options.useMapType || name === "bool" || long === "long" || long === "bigint";
}

/**
 * Whether the key or the value of a map's entry is written even at its default. Under `mapEntries=sparse` only the
 * number key of an object is, since ts-proto takes its text "0" for a value that is set.
 */
export function isAlwaysWritten(field: Field, options: Options): boolean {
  if (options.mapEntries === "full") return true;
  if (field.number !== 1 || needsMap(field, options)) return false;
  const { name } = field.type as Scalar;
  return name !== "string" && !(isInteger64(name) && options.forceLong === "string");
}

export function planMap(scope: FileScope, field: Field): MapPlan {
  const { runtime } = scope;
  const entry = field.type as Message;
  const [keyField, valueField] = entry.fields as [Field, Field];
  const keyKind = kindOf(scope, keyField);
  const keyName = (keyField.type as Scalar).name;
  const long = isInteger64(keyName) ? scope.options.forceLong : undefined;
  const common = {
    entry,
    key: keyKind,
    value: kindOf(scope, valueField),
    mayLackScalars: scope.options.noDefaultsForOptionals,
  };

  if (needsMap(keyField, scope.options)) {
    return {
      ...common,
      container: "map",
      form: "map",
      type: (valueType) => code`${scope.globalType("Map")}<${keyKind.type()}, ${valueType}>`,
      empty: () => code`new ${scope.globalValue("Map")}()`,
      set: (map, key, value) =>
        keyKind.setEntry ? code`${keyKind.setEntry()}(${map}, ${key}, ${value});` : code`${map}.set(${key}, ${value});`,
      keyToWire: () => undefined,
      keyFromJSON: () => keyName === "bool" ? runtime.parse.boolKey : keyKind.fromJSON(),
    };
  }
  const isText = keyName === "string";
  return {
    ...common,
    container: "record",
    form: isText || long === "string" ? "dict" : "record",
    type: (valueType) => code`{ [key: ${keyKind.type()}]: ${valueType} }`,
    empty: () => code`{}`,
    set: (map, key, value) =>
      isText ? code`${runtime.values.setOwn}(${map}, ${key}, ${value});` : code`${map}[${key}] = ${value};`,
    keyToWire: () => isText || long === "string" ? undefined : runtime.write.numberKey,
    keyFromJSON: () => isText ? undefined : keyKind.fromJSON(),
  };
}
