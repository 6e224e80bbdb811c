import type { DefaultValue, Enum, EnumValue } from "../../schema/model.js";
import { planEnum } from "../enums.js";
import type { FileScope } from "../file-scope.js";
import { type ValueKind, WIRE } from "./kind.js";

export function enumKind(scope: FileScope, type: Enum): ValueKind {
  const { stringEnums, enumsAsLiterals } = scope.options;
  const first = type.values[0]!;
  const converter = (name: string): string => `${scope.internal(type, "$enum")}.${name}`;
  const toNumber = (value: string): string => stringEnums ? `${converter("toNumber")}(${value})` : value;
  const toNumbers = (list: string): string => stringEnums ? `${list}?.map(${converter("toNumber")})` : list;
  /** A union of number literals, unlike an `enum`, does not take any number. */
  const cast = (code: string, suffix: string): string =>
    enumsAsLiterals ? `${code} as ${scope.type(type)}${suffix}` : code;

  function literal(value: DefaultValue): string {
    const chosen = value as EnumValue;
    if (!stringEnums) return String(chosen.number);
    return `${scope.value(type)}.${planEnum(type, scope.options).memberNames.get(chosen)}`;
  }

  function differs(value: string, defaultValue: DefaultValue = first): string {
    if (!stringEnums && (defaultValue as EnumValue).number === 0) {
      return `${scope.support("values", "nonZero")}(${value})`;
    }
    return `${value} != null && ${value} !== ${literal(defaultValue)}`;
  }

  function read(): string {
    const number = `${scope.support("read", "int32")}(reader)`;
    return stringEnums ? `${converter("fromNumber")}(${number})` : cast(number, "");
  }

  function unpack(list: string, reject: () => string): string {
    if (type.closed) {
      return `${scope.support("unpack", "closedEnum")}(reader, ${list}, ${scope.internal(type, "$enum")}, ${reject()})`;
    }
    if (stringEnums) return `${scope.support("unpack", "values")}(reader, ${list}, 0, (reader) => ${read()})`;
    return cast(`${scope.support("unpack", "int32")}(reader, ${list})`, "[]");
  }

  return {
    wireType: WIRE.varint,
    type: () => scope.type(type),
    zero: () => literal(first),
    read,
    write: (tag, value) => `${scope.support("write", "int32")}(${toNumber(value)}, ${tag}, writer)`,
    ...!stringEnums && first.number === 0 &&
      { writeIfSet: (tag: number, value: string) => `${scope.support("implicit", "int32")}(${value}, ${tag}, writer)` },
    fromJSON: () => converter("fromJSON"),
    toJSON: () => converter("toJSON"),
    parsesNull: type.fullName === "google.protobuf.NullValue",
    mayIgnore: true,
    scalar: {
      literal,
      differs,
      unpack,
      pack: (tag, list) => `${scope.support("pack", "int32")}(${toNumbers(list)}, ${tag}, writer)`,
      ...type.closed && { closed: { has: (): string => converter("has"), first: first.number } },
    },
  };
}
