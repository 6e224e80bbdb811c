// Formats lists of the common scalars. A list whose values are their own JSON is checked, and then shared with the
// result. Each type has a loop of its own, so that it is compiled for one kind of array.
import * as format from "./format.js";
import { isInt32, isUint32 } from "../binary/write.js";

export function string(items: readonly string[]): readonly unknown[] {
  let plain = Array.isArray(items);
  for (let index = 0; plain && index < items.length; index++) plain = typeof items[index] === "string";
  return plain ? items : format.list(items, format.string, 0);
}

export function bool(items: readonly boolean[]): readonly unknown[] {
  let plain = Array.isArray(items);
  for (let index = 0; plain && index < items.length; index++) plain = typeof items[index] === "boolean";
  return plain ? items : format.list(items, format.bool, 0);
}

export function int32(items: readonly number[]): readonly unknown[] {
  let plain = Array.isArray(items);
  for (let index = 0; plain && index < items.length; index++) {
    plain = isInt32(items[index]!) && !Object.is(items[index], -0);
  }
  return plain ? items : format.list(items, format.int32, 0);
}

export function uint32(items: readonly number[]): readonly unknown[] {
  let plain = Array.isArray(items);
  for (let index = 0; plain && index < items.length; index++) {
    plain = isUint32(items[index]!) && !Object.is(items[index], -0);
  }
  return plain ? items : format.list(items, format.uint32, 0);
}

export function float(items: readonly number[]): readonly unknown[] {
  let plain = Array.isArray(items);
  for (let index = 0; plain && index < items.length; index++) {
    plain = typeof items[index] === "number" && Number.isFinite(Math.fround(items[index]!));
  }
  return plain ? items : format.list(items, format.float, 0);
}

export function double(items: readonly number[]): readonly unknown[] {
  let plain = Array.isArray(items);
  for (let index = 0; plain && index < items.length; index++) plain = Number.isFinite(items[index]);
  return plain ? items : format.list(items, format.double, 0);
}
