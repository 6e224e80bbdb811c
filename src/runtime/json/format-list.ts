// Formats lists of the common scalar types. If every item is already its own JSON, the array is only copied.
// Each type has its own loop, so that the loop stays monomorphic.
import { isInt32, isUint32 } from "../binary/write.js";
import * as format from "./format.js";

export function string(items: readonly string[]): readonly unknown[] {
  let isCanonical = Array.isArray(items);
  for (let index = 0; isCanonical && index < items.length; index++) isCanonical = typeof items[index] === "string";
  return isCanonical ? items.slice() : format.list(items, format.string, 0);
}

export function bool(items: readonly boolean[]): readonly unknown[] {
  let isCanonical = Array.isArray(items);
  for (let index = 0; isCanonical && index < items.length; index++) isCanonical = typeof items[index] === "boolean";
  return isCanonical ? items.slice() : format.list(items, format.bool, 0);
}

export function int32(items: readonly number[]): readonly unknown[] {
  let isCanonical = Array.isArray(items);
  for (let index = 0; isCanonical && index < items.length; index++) {
    isCanonical = isInt32(items[index]!) && !Object.is(items[index], -0);
  }
  return isCanonical ? items.slice() : format.list(items, format.int32, 0);
}

export function uint32(items: readonly number[]): readonly unknown[] {
  let isCanonical = Array.isArray(items);
  for (let index = 0; isCanonical && index < items.length; index++) {
    isCanonical = isUint32(items[index]!) && !Object.is(items[index], -0);
  }
  return isCanonical ? items.slice() : format.list(items, format.uint32, 0);
}

export function float(items: readonly number[]): readonly unknown[] {
  let isCanonical = Array.isArray(items);
  for (let index = 0; isCanonical && index < items.length; index++) {
    isCanonical = typeof items[index] === "number" && Number.isFinite(Math.fround(items[index]!));
  }
  return isCanonical ? items.slice() : format.list(items, format.float, 0);
}

export function double(items: readonly number[]): readonly unknown[] {
  let isCanonical = Array.isArray(items);
  for (let index = 0; isCanonical && index < items.length; index++) isCanonical = Number.isFinite(items[index]);
  return isCanonical ? items.slice() : format.list(items, format.double, 0);
}
