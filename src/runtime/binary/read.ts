// Reads fields from the binary format.
// For speed, varint values are read without bounds checks. An overrun is caught once, at the end of each message, by
// comparing the position with the message's end. Beyond the input, `buf[pos]` is `undefined`, and `byte < 128` is false
// for it. That is why the code tests `!(byte < 128)`: such a varint never terminates, and is rejected.
import type { Input, ReadBody } from "../core/codec.js";
import { recursionLimit, tooDeep } from "../core/limits.js";
import { NO_BYTES } from "../core/values.js";
import { decodeUtf8 } from "./utf8-decode.js";

const floatBits = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** Creates the state for reading `buf` from `pos` up to `end`. */
export function open(buf: Uint8Array, pos: number, end: number): Input {
  return { buf, pos, end, tag: 0, depthLeft: recursionLimit(), groupEnd: 0, high: 0, text: "", textStart: 0 };
}

/** Reads the next field's tag into `reader.tag`. Returns false at the end of the message. */
export function next(reader: Input): boolean {
  const pos = reader.pos;
  if (pos >= reader.end) return false;
  const byte = reader.buf[pos]!;
  if (byte < 128) {
    reader.pos = pos + 1;
    reader.tag = byte;
  } else {
    reader.tag = multiByteVarint32(reader, 15, "a tag is longer than 32 bits");
  }
  return true;
}

/** Reads a varint of two to five bytes, the fifth of which is at most `lastMax`. */
function multiByteVarint32(reader: Input, lastMax: number, overflowMessage: string): number {
  const { buf, end } = reader;
  let pos = reader.pos;
  if (pos + 1 < end && buf[pos + 1]! < 128) {
    reader.pos = pos + 2;
    return buf[pos]! & 127 | buf[pos + 1]! << 7;
  }
  let value = 0;
  for (let shift = 0; pos < end; shift += 7) {
    const byte = buf[pos++]!;
    if (shift === 28 && byte > lastMax) throw new Error(overflowMessage);
    value |= (byte & 127) << shift;
    if (byte < 128) {
      reader.pos = pos;
      return value >>> 0;
    }
  }
  throw truncated();
}

/** Reads a length prefix, checks it against the message's end, and returns the position at which the content ends. */
export function contentEnd(reader: Input): number {
  let length = reader.buf[reader.pos]!;
  if (length < 128) reader.pos++;
  else length = multiByteVarint32(reader, 7, "a length is 2 GiB or more");
  const end = reader.pos + length;
  if (end > reader.end) throw overrun(reader, length);
  return end;
}

function overrun(reader: Input, length: number): Error {
  const left = reader.end - reader.pos;
  return left < 0 ? truncated() : new Error(`a field claims ${length} bytes, but its message has only ${left} left`);
}

/** The error for input that ends too early. */
export function truncated(): Error {
  return new Error("the message ends in the middle of a field");
}

export function varintTooLong(): Error {
  return new Error("a varint is longer than 10 bytes");
}

export function int32(reader: Input): number {
  const { buf, pos } = reader;
  const byte = buf[pos]!;
  if (byte < 128) {
    reader.pos = pos + 1;
    return byte;
  }
  if (!(buf[pos + 1]! < 128)) return varint64(reader);
  reader.pos = pos + 2;
  return byte & 127 | buf[pos + 1]! << 7;
}

export function uint32(reader: Input): number {
  return int32(reader) >>> 0;
}

export function sint32(reader: Input): number {
  const value = int32(reader);
  return value >>> 1 ^ -(value & 1);
}

export function bool(reader: Input): boolean {
  const byte = reader.buf[reader.pos]!;
  if (!(byte < 128)) return (varint64(reader) | reader.high) !== 0;
  reader.pos++;
  return byte !== 0;
}

/** Reads a varint of up to 10 bytes. Returns its low 32 bits, and stores the high 32 bits in `reader.high`. */
export function varint64(reader: Input): number {
  const buf = reader.buf;
  let pos = reader.pos;
  let byte = buf[pos++]!;
  let low = byte & 127;
  let high = 0;
  done: {
    if (byte < 128) break done;
    byte = buf[pos++]!;
    low |= (byte & 127) << 7;
    if (byte < 128) break done;
    byte = buf[pos++]!;
    low |= (byte & 127) << 14;
    if (byte < 128) break done;
    byte = buf[pos++]!;
    low |= (byte & 127) << 21;
    if (byte < 128) break done;
    byte = buf[pos++]!;
    low |= byte << 28;
    high = (byte & 127) >> 4;
    for (let shift = 3; !(byte < 128); shift += 7) {
      if (shift > 31) throw pos > reader.end ? truncated() : varintTooLong();
      byte = buf[pos++]!;
      high |= (byte & 127) << shift;
    }
  }
  reader.pos = pos;
  reader.high = high;
  return low;
}

/** Like `varint64`, for the zigzag encoding. */
export function zigzag64(reader: Input): number {
  const low = varint64(reader);
  const high = reader.high;
  const sign = -(low & 1);
  reader.high = high >>> 1 ^ sign;
  return (low >>> 1 | high << 31) ^ sign;
}

/** Like `varint64`, for eight fixed bytes. */
export function bits64(reader: Input): number {
  const low = sfixed32(reader);
  reader.high = sfixed32(reader);
  return low;
}

export function sfixed32(reader: Input): number {
  const { buf, pos } = reader;
  if (pos + 4 > reader.end) throw truncated();
  reader.pos = pos + 4;
  return buf[pos]! | buf[pos + 1]! << 8 | buf[pos + 2]! << 16 | buf[pos + 3]! << 24;
}

export function fixed32(reader: Input): number {
  return sfixed32(reader) >>> 0;
}

export function float(reader: Input): number {
  floatBits.setInt32(0, sfixed32(reader), true);
  return floatBits.getFloat32(0, true);
}

export function double(reader: Input): number {
  floatBits.setInt32(0, sfixed32(reader), true);
  floatBits.setInt32(4, sfixed32(reader), true);
  return floatBits.getFloat64(0, true);
}

export function int64(reader: Input): number {
  return toNumber(varint64(reader), reader.high);
}

export function uint64(reader: Input): number {
  return toNumber(varint64(reader), reader.high >>> 0);
}

export function sint64(reader: Input): number {
  return toNumber(zigzag64(reader), reader.high);
}

export function fixed64(reader: Input): number {
  return toNumber(bits64(reader), reader.high >>> 0);
}

export function sfixed64(reader: Input): number {
  return toNumber(bits64(reader), reader.high);
}

function toNumber(low: number, high: number): number {
  if (high === low >> 31) return low;
  const value = high * 0x100000000 + (low >>> 0);
  if (Math.abs(value) > Number.MAX_SAFE_INTEGER) throw unsafeInteger(`about ${value}`);
  return value;
}

/** The error for a 64-bit value that a number cannot hold exactly. `shown` is the value as the message prints it. */
export function unsafeInteger(shown: string): Error {
  const bound = shown.includes("-") ? "smaller than Number.MIN_SAFE_INTEGER" : "larger than Number.MAX_SAFE_INTEGER";
  return new Error(`${shown} is ${bound}; generate with forceLong=bigint, string or long to hold it`);
}

export function string(reader: Input): string {
  return decodeUtf8(reader, contentEnd(reader), true);
}

/** Reads a string whose schema does not require valid UTF-8. Invalid sequences become U+FFFD. */
export function uncheckedString(reader: Input): string {
  return decodeUtf8(reader, contentEnd(reader), false);
}

/** Reads a `bytes` field without copying it: the result shares memory with the input. */
export function bytes(reader: Input): Uint8Array {
  const end = contentEnd(reader);
  const start = reader.pos;
  reader.pos = end;
  return reader.buf.subarray(start, end);
}

/** Reads a length-prefixed message field, and merges it into `into` if the field has occurred before. */
export function message<T>(reader: Input, readBody: ReadBody<T>, into?: T | null): T {
  if (--reader.depthLeft < 0) throw tooDeep();
  const value = delimited(reader, readBody, into ?? undefined);
  reader.depthLeft++;
  return value;
}

/** Reads length-prefixed fields that do not count as a level of nesting, such as those of a map entry. */
export function delimited<T>(reader: Input, readBody: ReadBody<T>, into?: T): T {
  const { end: outerEnd, groupEnd } = reader;
  const end = contentEnd(reader);
  reader.end = end;
  reader.groupEnd = 0;
  const value = readBody(reader, into);
  if (reader.pos !== end) throw truncated();
  reader.end = outerEnd;
  reader.groupEnd = groupEnd;
  return value;
}

/** Like `message`, for a field that is delimited by start-group and end-group tags. */
export function group<T>(reader: Input, readBody: ReadBody<T>, into?: T | null): T {
  if (--reader.depthLeft < 0) throw tooDeep();
  const { end, groupEnd, tag } = reader;
  reader.groupEnd = tag + 1;
  const value = readBody(reader, into ?? undefined);
  if (reader.groupEnd !== 0) throw new Error(`the group in field ${tag >>> 3} is never closed`);
  reader.end = end;
  reader.groupEnd = groupEnd;
  reader.depthLeft++;
  return value;
}

/** Returns the result of decoding zero bytes. It is the value of a map entry whose value field is missing. */
export function empty<T>(readBody: ReadBody<T>): T {
  return readBody(open(NO_BYTES, 0, 0));
}

/** Reads the only field of a wrapper message, such as `google.protobuf.Int32Value`. `value` is its default. */
export function wrapped<T>(reader: Input, tag: number, readValue: (reader: Input) => T, value: T): T {
  while (next(reader)) {
    if (reader.tag === tag) value = readValue(reader);
    else skip(reader);
  }
  return value;
}

/**
 * Skips a field that the schema does not know. End-group tags arrive here too: the tag that closes the current group
 * moves `reader.end` to the current position, which ends the caller's loop over the fields.
 */
export function skip(reader: Input): void {
  const tag = reader.tag;
  if (tag >>> 3 === 0) throw new Error("a tag has the field number 0");
  switch (tag & 7) {
    case 0:
      varint64(reader);
      break;
    case 1:
      bits64(reader);
      break;
    case 2:
      reader.pos = contentEnd(reader);
      break;
    case 3:
      group(reader, skipAll);
      break;
    case 4:
      if (tag !== reader.groupEnd) throw new Error(`field ${tag >>> 3} closes a group that is not open`);
      reader.groupEnd = 0;
      reader.end = reader.pos;
      break;
    case 5:
      sfixed32(reader);
      break;
    default:
      throw new Error(`field ${tag >>> 3} has the illegal wire type ${tag & 7}`);
  }
}

function skipAll(reader: Input): void {
  while (next(reader)) skip(reader);
}

/** Returns the enum number at the reader's position, without advancing the reader. */
export function peekEnum(reader: Input): number {
  const pos = reader.pos;
  const value = int32(reader);
  reader.pos = pos;
  return value;
}

/** Returns the enum value of the map entry at the reader's position, or `absent`, without advancing the reader. */
export function peekEntryEnum(reader: Input, absent: number): number {
  const { pos, tag } = reader;
  const value = delimited(reader, () => wrapped(reader, 16, int32, absent));
  reader.pos = pos;
  reader.tag = tag;
  return value;
}
