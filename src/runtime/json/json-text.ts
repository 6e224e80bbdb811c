// JSON text, where `JSON.parse` and `JSON.stringify` lose too much: duplicate keys, long numbers and -0.
import { recursionLimit, tooDeep } from "../core/limits.js";
import { isWellFormed } from "../binary/utf8.js";
import { hasOwn, setOwn } from "../core/values.js";

/** A number that a double might not hold exactly, as it was written. */
class NumberLiteral {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }

  // The tag is how any copy of these modules knows the class, and JSON cannot forge it.
  get [Symbol.toStringTag](): string {
    return "NumberLiteral";
  }
}

/** The text of a number that `parseText` kept as it was written, or `undefined` for any other value. */
export function literalText(value: any): string | undefined {
  return value?.[Symbol.toStringTag] === "NumberLiteral" ? value.text : undefined;
}

/**
 * Parses RFC 8259 JSON. It refuses duplicate keys and half surrogate pairs, and does not round numbers.
 * Each object that has keys is replaced by what `finish` makes of it.
 */
export function parseText(text: string, finish: (object: object) => object = (object) => object): unknown {
  const source: Source = { text, pos: 0, finish };
  // A level of messages takes up to two of JSON: a list or a map, and the message in it.
  const value = readValue(source, 2 * recursionLimit() + 3);
  peek(source);
  return source.pos === text.length ? value : unexpected(source);
}

interface Source {
  readonly text: string;
  pos: number;
  readonly finish: (object: object) => object;
}

const QUOTE = 34, PLUS = 43, COMMA = 44, MINUS = 45, POINT = 46, ZERO = 48, COLON = 58, BACKSLASH = 92;
const OPEN_ARRAY = 91, CLOSE_ARRAY = 93, OPEN_OBJECT = 123, CLOSE_OBJECT = 125;
const LETTER_E = 101, LETTER_F = 102, LETTER_N = 110, LETTER_T = 116, LOWER_CASE_BIT = 32;
/** A double holds any number of this many characters exactly enough to tell whether it is an integer, and which. */
const EXACT_LENGTH = 15;

function fail(complaint: string, at: number): never {
  throw new Error(`${complaint} at position ${at} of the text`);
}

function unexpected({ text, pos }: Source): never {
  return fail(pos < text.length ? `unexpected ${JSON.stringify(text[pos])}` : "unexpected end", pos);
}

/** Reading past the end would give NaN, and slow down every later call. */
function codeAt(text: string, pos: number): number {
  return pos < text.length ? text.charCodeAt(pos) : -1;
}

/** The next character after white space, which is not consumed. */
function peek(source: Source): number {
  let code = codeAt(source.text, source.pos);
  while (code === 32 || code === 10 || code === 13 || code === 9) code = codeAt(source.text, ++source.pos);
  return code;
}

function take(source: Source, code: number): boolean {
  const found = peek(source) === code;
  if (found) source.pos++;
  return found;
}

function readValue(source: Source, depthLeft: number): unknown {
  if (depthLeft < 0) throw tooDeep();
  switch (peek(source)) {
    case QUOTE:
      return readString(source);
    case OPEN_OBJECT:
      return readObject(source, depthLeft - 1);
    case OPEN_ARRAY:
      return readArray(source, depthLeft - 1);
    case LETTER_T:
      return readWord(source, "true", true);
    case LETTER_F:
      return readWord(source, "false", false);
    case LETTER_N:
      return readWord(source, "null", null);
    default:
      return readNumber(source);
  }
}

function readWord(source: Source, word: string, value: boolean | null): boolean | null {
  if (!source.text.startsWith(word, source.pos)) unexpected(source);
  source.pos += word.length;
  return value;
}

/** Reads one digit or more. Their value is exact only if they are few. */
function readDigits(source: Source): number {
  const { text, pos: start } = source;
  let pos = start;
  let value = 0;
  for (let digit; (digit = codeAt(text, pos) - ZERO) >= 0 && digit <= 9; pos++) value = value * 10 + digit;
  source.pos = pos;
  return pos === start ? unexpected(source) : value;
}

function readNumber(source: Source): number | NumberLiteral {
  const { text, pos: start } = source;
  const isNegative = codeAt(text, start) === MINUS;
  if (isNegative) source.pos++;
  let whole = 0;
  if (codeAt(text, source.pos) === ZERO) source.pos++;
  else whole = readDigits(source);
  const hasFraction = codeAt(text, source.pos) === POINT;
  if (hasFraction) {
    source.pos++;
    readDigits(source);
  }
  const hasExponent = (codeAt(text, source.pos) | LOWER_CASE_BIT) === LETTER_E;
  if (hasExponent) {
    const sign = codeAt(text, ++source.pos);
    if (sign === PLUS || sign === MINUS) source.pos++;
    readDigits(source);
  }
  if (hasExponent || source.pos - start > EXACT_LENGTH) return new NumberLiteral(text.slice(start, source.pos));
  return hasFraction ? Number(text.slice(start, source.pos)) : isNegative ? -whole : whole;
}

function readObject(source: Source, depthLeft: number): object {
  const object: Record<string, unknown> = {};
  source.pos++;
  if (take(source, CLOSE_OBJECT)) return object;
  do {
    if (peek(source) !== QUOTE) unexpected(source);
    const start = source.pos;
    const key = readString(source);
    if (hasOwn(object, key)) fail(`duplicate key ${JSON.stringify(key.slice(0, 80))}`, start);
    if (!take(source, COLON)) unexpected(source);
    setOwn(object, key, readValue(source, depthLeft));
  } while (take(source, COMMA));
  return take(source, CLOSE_OBJECT) ? source.finish(object) : unexpected(source);
}

function readArray(source: Source, depthLeft: number): unknown[] {
  const array: unknown[] = [];
  source.pos++;
  if (take(source, CLOSE_ARRAY)) return array;
  do array.push(readValue(source, depthLeft)); while (take(source, COMMA));
  return take(source, CLOSE_ARRAY) ? array : unexpected(source);
}

function readString(source: Source): string {
  const { text, pos: start } = source;
  let pos = start + 1;
  let isEscaped = false;
  let isWide = false;
  for (let code; (code = codeAt(text, pos)) !== QUOTE; pos++) {
    if (code < 32) {
      source.pos = Math.min(pos, text.length);
      unexpected(source);
    } else if (code === BACKSLASH) {
      isEscaped = true;
      pos++;
    } else if (code >= 0xd800) {
      isWide = true;
    }
  }
  source.pos = pos + 1;
  const value = isEscaped ? unescaped(text.slice(start, pos + 1), start) : text.slice(start + 1, pos);
  return (isEscaped || isWide) && !isWellFormed(value) ? fail("half a surrogate pair in the string", start) : value;
}

function unescaped(literal: string, at: number): string {
  try {
    return JSON.parse(literal);
  } catch {
    return fail("invalid escape in the string", at);
  }
}

/** Like `JSON.stringify`, but keeps the sign of -0. */
export function stringify(json: unknown): string {
  return holdsNegativeZero(json) ? stringifyByHand(json) : JSON.stringify(json);
}

function holdsNegativeZero(json: unknown): boolean {
  if (typeof json !== "object" || json === null) return Object.is(json, -0);
  return (Array.isArray(json) ? json : Object.values(json)).some(holdsNegativeZero);
}

function stringifyByHand(json: unknown): string {
  if (typeof json !== "object" || json === null) return Object.is(json, -0) ? "-0" : JSON.stringify(json);
  if (Array.isArray(json)) return `[${json.map(stringifyByHand).join(",")}]`;
  return `{${
    Object.entries(json).map(([key, value]) => `${JSON.stringify(key)}:${stringifyByHand(value)}`).join(",")
  }}`;
}
