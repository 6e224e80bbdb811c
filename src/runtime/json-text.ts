// JSON text, where `JSON.parse` and `JSON.stringify` lose too much: duplicate keys, long numbers and -0.
import { recursionLimit, tooDeep } from "./limits.js";
import { isWellFormed } from "./utf8.js";
import { hasOwn, setOwn } from "./values.js";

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

/** Parses RFC 8259 JSON. It refuses duplicate keys and half surrogate pairs, and does not round numbers. */
export function parseText(text: string): unknown {
  const numberPattern = /-?(?:0|[1-9]\d*)(?:\.\d+)?([eE][+-]?\d+)?/y;
  // A level of messages takes up to two of JSON: a list or a map, and the message in it.
  const maxDepth = 2 * recursionLimit() + 3;
  let pos = 0;

  function fail(complaint: string, at: number = pos): never {
    throw new Error(`${complaint} at position ${at} of the text`);
  }

  function unexpected(): never {
    return fail(pos < text.length ? `unexpected ${JSON.stringify(text[pos])}` : "unexpected end");
  }

  /** The next character after white space, which is not consumed. */
  function peek(): string | undefined {
    let char = text[pos];
    while (char === " " || char === "\n" || char === "\r" || char === "\t") char = text[++pos];
    return char;
  }

  function take(char: string): boolean {
    const found = peek() === char;
    if (found) pos++;
    return found;
  }

  function readValue(depth: number): unknown {
    if (depth > maxDepth) throw tooDeep();
    if (take("{")) return readObject(depth + 1);
    if (take("[")) return readArray(depth + 1);
    if (text[pos] === '"') return readString();
    if (text[pos] === "t") return readWord(true);
    if (text[pos] === "f") return readWord(false);
    if (text[pos] === "n") return readWord(null);
    numberPattern.lastIndex = pos;
    const [literal, exponent] = numberPattern.exec(text) ?? unexpected();
    pos += literal.length;
    return literal.length > 15 || exponent ? new NumberLiteral(literal) : Number(literal);
  }

  function readWord(value: boolean | null): boolean | null {
    const word = String(value);
    if (!text.startsWith(word, pos)) unexpected();
    pos += word.length;
    return value;
  }

  function readObject(depth: number): object {
    const object: Record<string, unknown> = {};
    if (take("}")) return object;
    do {
      if (peek() !== '"') unexpected();
      const start = pos;
      const key = readString();
      if (hasOwn(object, key)) fail(`duplicate key ${JSON.stringify(key.slice(0, 80))}`, start);
      if (!take(":")) unexpected();
      setOwn(object, key, readValue(depth));
    } while (take(","));
    return take("}") ? object : unexpected();
  }

  function readArray(depth: number): unknown[] {
    const array: unknown[] = [];
    if (take("]")) return array;
    do array.push(readValue(depth)); while (take(","));
    return take("]") ? array : unexpected();
  }

  function readString(): string {
    const start = pos++;
    let escaped = false;
    for (let code = text.charCodeAt(pos); code !== 34; code = text.charCodeAt(++pos)) {
      if (!(code >= 32)) unexpected();
      if (code === 92) {
        escaped = true;
        pos++;
      }
    }
    pos++;
    const value = escaped ? unescaped(start) : text.slice(start + 1, pos - 1);
    return isWellFormed(value) ? value : fail("half a surrogate pair in the string", start);
  }

  function unescaped(start: number): string {
    try {
      return JSON.parse(text.slice(start, pos));
    } catch {
      return fail("invalid escape in the string", start);
    }
  }

  const value = readValue(0);
  return peek() === undefined ? value : unexpected();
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
