// The members that an enum has in TypeScript.
import type { Options } from "../options/table.js";
import type { Enum, EnumValue } from "../schema/model.js";
import { Namespace } from "./namespace.js";
import { isIdentifier, upperSnake } from "./syntax.js";

export interface EnumPlan {
  readonly memberNames: ReadonlyMap<EnumValue, string>;
  /** What stands for unknown values. `added` is false if the TypeScript enum gets no member of its own for that. */
  readonly unrecognized: { readonly name: string; readonly number: number; readonly added: boolean } | undefined;
}

/** Whether a number that the enum lacks is an unknown field. */
export function isClosed(type: Enum, options: Options): boolean {
  return type.closed && !options.openEnums;
}

/** The value of a field that is unset and declares no default. */
export function zeroOf({ values }: Enum, options: Options): EnumValue {
  return (options.openEnums ? values.find(({ number }) => number === 0) : undefined) ?? values[0]!;
}

export function planEnum(type: Enum, options: Options): EnumPlan {
  const namespace = new Namespace((name) => name === "__proto__");
  const shortNames = options.removeEnumPrefix ? namesWithoutPrefix(type) : undefined;
  const memberNames = namespace.claimAll(type.values, (value) => shortNames?.get(value) ?? value.name);
  if (!options.unrecognizedEnum) return { memberNames, unrecognized: undefined };

  const declared = type.values.find((value) => value.number === options.unrecognizedEnumValue);
  // Under `stringEnums` the name is also the value, so it must differ from the names in the schema too.
  let name = options.unrecognizedEnumName;
  while (type.values.some((value) => value.name === name) || namespace.has(name) || name === "__proto__") name += "_";
  if (declared && isMeantForUnknown(declared, options)) {
    return { memberNames, unrecognized: { name: declared.name, number: declared.number, added: false } };
  }
  let number = options.unrecognizedEnumValue;
  while (type.values.some((value) => value.number === number)) number--;
  // A new member would change the enum's type, and so break a program that handles every member.
  return { memberNames, unrecognized: { name, number, added: declared === undefined } };
}

/** Whether the options chose this value for unknown ones, and it does not just happen to have the default number. */
function isMeantForUnknown({ name, number }: EnumValue, options: Options): boolean {
  return number !== -1 || name === options.unrecognizedEnumName;
}

function namesWithoutPrefix(type: Enum): Map<EnumValue, string> | undefined {
  const prefix = `${upperSnake(type.name)}_`;
  const names = type.values.map(({ name }) => name.replace(prefix, ""));
  const usable = names.every((name) => isIdentifier(name) && name !== "Infinity" && name !== "NaN");
  if (!usable || new Set(names).size < names.length) return undefined;
  return new Map(type.values.map((value, index) => [value, names[index]!]));
}
