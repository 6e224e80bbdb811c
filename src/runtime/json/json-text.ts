// A JSON parser for what `JSON.parse` gets wrong for protobuf: it hides duplicate keys, and rounds 64-bit integers.
import { isWellFormed } from "../binary/utf8.js";
import { recursionLimit, tooDeep } from "../core/limits.js";
import { hasOwn, setOwn } from "../core/values.js";

export { stringify } from "./json-stringify.js";

/** The source text of a JSON number that a double might not hold exactly. */
class NumberLiteral {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }

  // A hand-written `fromJSON` may pass it to `Number`, `BigInt` or `String`.
  toString(): string {
    return this.text;
  }

  // `literalText` tests this tag instead of using `instanceof`, so that it works across copies of these modules. JSON
  // input cannot forge a symbol key.
  get [Symbol.toStringTag](): string {
    return "NumberLiteral";
  }
}

/**
 * This key gives a list with such numbers a hidden class of its own. A loop that met it as a plain array would make V8
 * box every number in the lists that it meets later.
 */
const HAS_LITERALS: unique symbol = /* @__PURE__ */ Symbol();

/** The text of a number that `parseText` kept as it was written, or `undefined` for any other value. */
export function literalText(value: any): string | undefined {
  return value?.[Symbol.toStringTag] === "NumberLiteral" ? value.text : undefined;
}

/**
 * Parses RFC 8259 JSON, and rejects duplicate keys and lone surrogates. A number that is long or has an exponent is
 * kept as text; see `literalText`. Each non-empty object is passed to `finish`, and replaced by its result.
 */
export function parseText(text: string, finish: (object: object) => object = (object) => object): unknown {
  const source: Source = { text, pos: 0, finish };
  const value = readValue(source, maxDepth());
  peek(source);
  return source.pos === text.length ? value : unexpected(source);
}

/** How deeply JSON may nest. One level of messages can take two: an array or a map, and the message inside it. */
export function maxDepth(): number {
  return 2 * recursionLimit() + 3;
}

/** Describes a position as an editor shows it: both numbers start at 1, and LF, CRLF or CR ends a line. */
export function lineAndColumn(text: string, pos: number): string {
  let line = 1;
  let lineStart = 0;
  for (const lineEnd = /\r\n?|\n/g; lineEnd.test(text) && lineEnd.lastIndex <= pos; line++) {
    lineStart = lineEnd.lastIndex;
  }
  return `line ${line}, column ${pos - lineStart + 1}`;
}

interface Source {
  readonly text: string;
  pos: number;
  readonly finish: (object: object) => object;
}

const QUOTE = 34, PLUS = 43, COMMA = 44, MINUS = 45, POINT = 46, ZERO = 48, COLON = 58, BACKSLASH = 92;
const OPEN_ARRAY = 91, CLOSE_ARRAY = 93, OPEN_OBJECT = 123, CLOSE_OBJECT = 125;
const LETTER_E = 101, LETTER_F = 102, LETTER_N = 110, LETTER_T = 116, LOWER_CASE_BIT = 32;
/** A number of up to this many characters converts to a double without changing its decimal value. */
const EXACT_LENGTH = 15;

function fail(problem: string, text: string, at: number): never {
  throw new Error(`${problem} at position ${at} of the text (${lineAndColumn(text, at)})`);
}

function unexpected({ text, pos }: Source): never {
  const code = text.codePointAt(pos);
  if (code === undefined) return fail("unexpected end", text, pos);
  // A character outside ASCII may be invisible, or look like a legal one.
  const name = code > 126 ? ` (U+${code.toString(16).toUpperCase().padStart(4, "0")})` : "";
  return fail(`unexpected ${JSON.stringify(String.fromCodePoint(code))}${name}`, text, pos);
}

/** Returns -1 past the end. `charCodeAt` would return NaN there, which makes the engine deoptimize the callers. */
export function codeAt(text: string, pos: number): number {
  return pos < text.length ? text.charCodeAt(pos) : -1;
}

/** Skips white space, and returns the code of the next character without consuming it. */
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

/** Reads one or more digits, and returns their value, which is exact only up to `EXACT_LENGTH` digits. */
function readDigits(source: Source): number {
  const { text, pos: start } = source;
  let pos = start;
  let value = 0;
  for (;; pos++) {
    const digit = codeAt(text, pos) - ZERO;
    if (digit < 0 || digit > 9) break;
    value = value * 10 + digit;
  }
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
    if (hasOwn(object, key)) fail(`duplicate key ${JSON.stringify(key.slice(0, 80))}`, source.text, start);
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
  if (array.some((item) => item instanceof NumberLiteral)) Object.defineProperty(array, HAS_LITERALS, {});
  return take(source, CLOSE_ARRAY) ? array : unexpected(source);
}

function readString(source: Source): string {
  const { text, pos: start } = source;
  let pos = start + 1;
  let isEscaped = false;
  let mayHaveSurrogates = false;
  for (;; pos++) {
    const code = codeAt(text, pos);
    if (code === QUOTE) break;
    if (code < 32) {
      source.pos = Math.min(pos, text.length);
      unexpected(source);
    } else if (code === BACKSLASH) {
      isEscaped = true;
      pos++;
    } else if (code >= 0xd800) {
      mayHaveSurrogates = true;
    }
  }
  source.pos = pos + 1;
  const value = isEscaped ? unescaped(text, start, pos + 1) : text.slice(start + 1, pos);
  return (isEscaped || mayHaveSurrogates) && !isWellFormed(value)
    ? fail("half a surrogate pair in the string", text, start)
    : value;
}

function unescaped(text: string, start: number, end: number): string {
  try {
    return JSON.parse(text.slice(start, end));
  } catch {
    return fail("invalid escape in the string", text, start);
  }
}
