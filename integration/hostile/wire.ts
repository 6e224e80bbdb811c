// Builds binary input by hand, valid or not, and loads the code that it is given to.
import { generate, topicSchema } from "../support/generate";

export const HOSTILE = topicSchema("hostile");

export function loadHostile(options: string): any {
  return generate(HOSTILE, options).load("tree", "extended", "_ts_proto/json", "_ts_proto/limits", "_ts_proto/errors");
}

export function varint(value: number): Buffer {
  const bytes = [];
  for (; value > 127; value = Math.floor(value / 128)) bytes.push(value % 128 + 128);
  return Buffer.from([...bytes, value]);
}

export function tag(number: number, wireType: number): Buffer {
  return varint(number * 8 + wireType);
}

export function numeric(number: number, value: number): Buffer {
  return Buffer.concat([tag(number, 0), varint(value)]);
}

export function delimited(number: number, ...parts: (Uint8Array | string)[]): Buffer {
  const content = Buffer.concat(parts.map((part) => typeof part === "string" ? Buffer.from(part) : part));
  return Buffer.concat([tag(number, 2), varint(content.length), content]);
}

export function group(number: number, ...parts: Uint8Array[]): Buffer {
  return Buffer.concat([tag(number, 3), ...parts, tag(number, 4)]);
}

export function nest<T>(levels: number, innermost: T, wrap: (inner: T) => T): T {
  let value = innermost;
  for (let level = 0; level < levels; level++) value = wrap(value);
  return value;
}

/** The error that a call throws. */
export function failureOf(call: () => unknown): any {
  try {
    call();
  } catch (error) {
    return error;
  }
  throw new Error("The call did not fail");
}
