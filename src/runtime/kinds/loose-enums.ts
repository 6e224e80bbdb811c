// Enums under `looseEnums`.
import { hasItems } from "../core/values.js";
import type { EnumType } from "./enums.js";

/**
 * Makes the member for unknown values, given by its `name` and `number`, an ordinary value: JSON has its name, and any
 * name that the enum lacks stands for it.
 */
export function withUnrecognized<T>(type: EnumType<T>, name: string, number: number): EnumType<T> {
  const isUnknownName = (value: unknown): boolean => typeof value === "string" && type.memberFor(value) === name;
  const toNumber = (value: T): number => isUnknownName(value) ? number : type.toNumber(value);
  return {
    ...type,
    toNumber,
    toNumbers: (list) => hasItems(list) ? Array.from(list, toNumber) : [],
    toJSON: (value) => value === number || isUnknownName(value) ? type.nameOf(value) : type.toJSON(value),
  };
}
