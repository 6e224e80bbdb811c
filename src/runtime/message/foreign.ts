// Uses messages that another generator made, such as ts-proto, through their public methods. Each function here gives
// the member of `Codec` that it is named after. A message from this plugin has that member already.
import * as reading from "../binary/read.js";
import * as writing from "../binary/write.js";
import type { Codec, Formatter, Input, Parser, ReadBody, WriteBody } from "../core/codec.js";
import { setOwn } from "../core/values.js";
import { logOf } from "../compat/json-keys.js";
import { literalText } from "../json/json-text.js";

type Own = Partial<Codec<any>>;

export function $write(type: Own & { encode(message: any): { finish(): Uint8Array } }): WriteBody<any> {
  return type.$write ?? ((value, writer) => writing.raw(type.encode(value).finish(), 0, writer));
}

/** `decode` cannot merge, so of a field that comes twice the last one stays, as in ts-proto. */
export function $read(type: Own & { decode(input: Uint8Array): unknown }): ReadBody<any> {
  return type.$read ?? ((reader) => type.decode(takeFields(reader)));
}

export function $fromJSON(type: Own & { fromJSON(object: any): unknown }): Parser<any> {
  return type.$fromJSON ?? ((json, context) => type.fromJSON(context.strict ? withPlainNumbers(json) : json));
}

/**
 * Replaces the numbers that `fromJSONString` keeps as text, which other code does not know. An integer that a double
 * would round becomes a string. This works in place, and goes around the proxies that record which keys are read.
 */
function withPlainNumbers(json: any): unknown {
  const text = literalText(json);
  if (text !== undefined) return /^-?\d+$/.test(text) && !Number.isSafeInteger(Number(text)) ? text : Number(text);
  if (typeof json !== "object" || json === null) return json;
  const members = logOf(json)?.object ?? json;
  for (const key of Object.keys(members)) {
    const member: unknown = members[key];
    const plain = withPlainNumbers(member);
    if (!Object.is(plain, member)) setOwn(members, key, plain);
  }
  return json;
}

export function $toJSON(type: Own & { toJSON(message: any): unknown }): Formatter<any> {
  return type.$toJSON ?? ((value) => type.toJSON(value));
}

export function $fromPartial(type: Own & { fromPartial(object: never): unknown }): (object: any) => any {
  return type.$fromPartial ?? ((object) => type.fromPartial(object as never));
}

/** Moves to the end of the current message, and gives its bytes, without the closing tag if it is a group. */
function takeFields(reader: Input): Uint8Array {
  const start = reader.pos;
  if (reader.groupEnd === 0) return reader.buf.subarray(start, reader.pos = reader.end);
  let end = start;
  while (reading.next(reader)) {
    reading.skip(reader);
    if (reader.groupEnd !== 0) end = reader.pos;
  }
  return reader.buf.subarray(start, end);
}
