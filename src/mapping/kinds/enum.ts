import { type Code, code } from "ts-poet";
import type { DefaultValue, Enum, EnumValue } from "../../schema/model.js";
import type { Snippet } from "../code.js";
import { isClosed, planEnum, zeroOf } from "../enums.js";
import type { FileScope } from "../file-scope.js";
import { type ValueKind, WIRE } from "./kind.js";

export function enumKind(scope: FileScope, type: Enum): ValueKind {
  const { enumsAsLiterals, looseEnums, looseValues, openEnums, stringEnums } = scope.options;
  const { looseImplicit, looseWrite, pack, read, unpack, values } = scope.runtime;
  const isLoose = looseValues && !stringEnums;
  const { implicit, write } = isLoose ? { implicit: looseImplicit, write: looseWrite } : scope.runtime;
  const first = zeroOf(type, scope.options);
  const closed = isClosed(type, scope.options);
  const table = (): Code => scope.internal(type, "$enum");
  const toNumber = (value: Snippet): Snippet => stringEnums ? code`${table()}.toNumber(${value})` : value;
  const toNumbers = (list: Snippet): Snippet => stringEnums ? code`${table()}.toNumbers(${list})` : list;
  /** A union of number literals, unlike an `enum`, does not accept every number. */
  const cast = (value: Code, suffix: string): Code =>
    enumsAsLiterals ? code`${value} as ${scope.type(type)}${suffix}` : value;

  function literal(value: DefaultValue): Code {
    const chosen = value as EnumValue;
    if (!stringEnums) return code`${chosen.number}`;
    return code`${scope.value(type)}.${planEnum(type, scope.options).memberNames.get(chosen)}`;
  }

  function differs(value: Snippet, defaultValue: DefaultValue = first): Code {
    if (!stringEnums && (defaultValue as EnumValue).number === 0) return code`${values.nonZero}(${value})`;
    // ts-proto writes a string enum even at its default, unless that is the first value.
    if (stringEnums && looseEnums && defaultValue !== type.values[0]) return code`${value} != null`;
    return code`${value} != null && ${value} !== ${literal(defaultValue)}`;
  }

  function readOne(): Code {
    const number = code`${read.int32}(reader)`;
    return stringEnums ? code`${table()}.fromNumber(${number})` : cast(number, "");
  }

  function readPacked(list: Snippet, reject: Code): Code {
    if (closed) return code`${unpack.closedEnum}(reader, ${list}, ${table()}, ${reject})`;
    if (stringEnums) return code`${unpack.values}(reader, ${list}, 0, (reader) => ${readOne()})`;
    return cast(code`${unpack.int32}(reader, ${list})`, "[]");
  }

  return {
    wireType: WIRE.varint,
    type: () => scope.type(type),
    zero: () => literal(first),
    read: readOne,
    write: (tag, value) => code`${write.int32}(${toNumber(value)}, ${tag}, writer)`,
    ...!stringEnums && first.number === 0 &&
      { writeIfSet: (tag: string, value: Snippet) => code`${implicit.int32}(${value}, ${tag}, writer)` },
    fromJSON: () => code`${table()}.fromJSON`,
    toJSON: () => code`${table()}.toJSON`,
    parsesNull: type.fullName === "google.protobuf.NullValue",
    mayIgnore: true,
    ...(looseEnums || looseValues || openEnums) &&
      { enumOverrides: isLoose ? ["write", "zero", "nonZero"] : ["zero", "nonZero"] },
    scalar: {
      literal,
      differs,
      mayDiffer: (value) => code`${value} !== ${literal(first)}`,
      unpack: readPacked,
      pack: (tag, list) =>
        isLoose
          ? code`${looseWrite.packed}(${list}, ${pack.int32}, ${write.int32}, ${tag}, writer)`
          : code`${pack.int32}(${toNumbers(list)}, ${tag}, writer)`,
      ...closed && { closed: { has: (): Code => code`${table()}.has`, first: first.number } },
    },
  };
}
