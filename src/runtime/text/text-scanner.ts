// Splits the text format into tokens.
import * as utf8 from "../binary/utf8.js";
import * as write from "../binary/write.js";
import { describe } from "../core/errors.js";
import { sticky } from "../core/patterns.js";
import { decodeText } from "../core/platform.js";
import type { Utf8Error } from "../core/utf8-in-js.js";

export interface Scanner {
  readonly text: string;
  /** Each character of the text is one byte of a file that is not all UTF-8. */
  readonly isRaw?: boolean;
  /** The current token. A string is only its opening quote, and the end of the text is "". */
  token: string;
  /** Where the token starts. After a failure, it is where the fault is. */
  start: number;
}

const NAME = /* @__PURE__ */ sticky(/[a-z_]\w*/i);
const NUMBER = /* @__PURE__ */ sticky(/0x[\da-f]+|0[0-7]+|(?:(?:0|[1-9]\d*)(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?f?/i);
const WORD = /* @__PURE__ */ sticky(/[\w.]*/);
const SPACE = /* @__PURE__ */ sticky(/[ \t-\r]*/);
const REST_OF_LINE = /* @__PURE__ */ sticky(/[^\n\r]*/);
const BRACKETED_PART = /* @__PURE__ */ sticky(/[\w.~!$&()*+,;=%/-]*/);
const PLAIN_TEXT = /* @__PURE__ */ sticky(/[^"'\\\n\0]*/);
const ESCAPE = /* @__PURE__ */ sticky(/[0-7]{1,3}|[xX][\da-fA-F]{1,2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|[abfnrtv?\\'"]/);

function matchAt(pattern: RegExp, text: string, at: number): string {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0] ?? "";
}

/** Creates the error for a fault at an earlier or later offset than that of the current token. */
export function faultAt(scanner: Scanner, at: number, reason: string): Error {
  scanner.start = at;
  return new Error(reason);
}

export function unexpected({ token }: Scanner, expected: string): Error {
  const found = token === "" ? "the end of the text" : isQuote(token) ? "a string" : describe(token);
  const code = /^[^ -~]/.test(token) ? ` (U+${token.codePointAt(0)!.toString(16).toUpperCase().padStart(4, "0")})` : "";
  return new Error(`expected ${expected}, got ${found}${code}`);
}

function afterSpace(text: string, at: number): number {
  for (;;) {
    at += matchAt(SPACE, text, at).length;
    if (text[at] !== "#") return at;
    at += matchAt(REST_OF_LINE, text, at).length;
  }
}

/** Moves to the first token from an offset, which by default is the end of the current token. */
export function advance(scanner: Scanner, from: number = scanner.start + scanner.token.length): void {
  const { text } = scanner;
  const start = afterSpace(text, from);
  scanner.start = start;
  const number = matchAt(NUMBER, text, start);
  const stuck = number && matchAt(WORD, text, start + number.length);
  if (stuck) throw new Error(`${describe(number + stuck)} is not a number`);
  scanner.token = number || matchAt(NAME, text, start) ||
    (start < text.length ? String.fromCodePoint(text.codePointAt(start)!) : "");
}

/** Moves past the current token if it is this one. */
export function accept(scanner: Scanner, token: string): boolean {
  if (scanner.token !== token) return false;
  advance(scanner);
  return true;
}

export function isName(token: string): boolean {
  return /^[a-z_]/i.test(token);
}

export function isNumber(token: string): boolean {
  return /^\.?\d/.test(token);
}

export function isQuote(token: string): boolean {
  return token === '"' || token === "'";
}

/** Reads a field's name. That of an extension or of an Any's type keeps its brackets, and loses any space in them. */
export function takeLabel(scanner: Scanner): string {
  const { text, token } = scanner;
  if (isName(token)) {
    advance(scanner);
    return token;
  }
  if (token !== "[") throw unexpected(scanner, "the name of a field");
  let name = "";
  let at = afterSpace(text, scanner.start + 1);
  while (text[at] !== "]") {
    const part = matchAt(BRACKETED_PART, text, at);
    if (part === "") {
      advance(scanner, at);
      throw unexpected(scanner, '"]"');
    }
    name += part;
    at = afterSpace(text, at + part.length);
  }
  advance(scanner, at + 1);
  return `[${name}]`;
}

/** Reads one string, or several in a row, as bytes. `isText` refuses characters in another encoding than UTF-8. */
export function takeString(scanner: Scanner, isText: boolean = false): Uint8Array {
  if (!isQuote(scanner.token)) throw unexpected(scanner, "a string");
  const { text } = scanner;
  return write.collect((writer) => {
    const put = (part: string | number): void => {
      write.reserve(writer, typeof part === "number" ? 1 : part.length * 3 + 3);
      if (typeof part === "number") writer.buf[writer.pos++] = part;
      else writer.pos = utf8.encode(part, writer.buf, writer.pos);
    };
    while (isQuote(scanner.token)) {
      let at = scanner.start + 1;
      while (text[at] !== scanner.token) {
        const plain = matchAt(PLAIN_TEXT, text, at) || (isQuote(text[at]!) ? text[at]! : "");
        if (text[at] === "\0") throw faultAt(scanner, at, "a string holds a NUL character; write it as \\0");
        if (plain === "" && text[at] !== "\\") throw new Error("the string is not closed on its line");
        const escape = plain ? "" : matchAt(ESCAPE, text, at + 1);
        if (plain === "") put(unescaped(scanner, escape, at));
        else if (!scanner.isRaw) put(plain);
        else if (isText) put(rawText(scanner, plain, at));
        else rawBytes(plain).forEach(put);
        at += plain.length || escape.length + 1;
      }
      advance(scanner, at + 1);
    }
  });
}

function rawBytes(raw: string): Uint8Array {
  return Uint8Array.from(raw, (char) => char.charCodeAt(0));
}

function rawText(scanner: Scanner, raw: string, at: number): string {
  try {
    return decodeText(rawBytes(raw), true);
  } catch (error) {
    const { invalidAt = 0 } = error as Partial<Utf8Error>;
    throw faultAt(scanner, at + invalidAt, "the text is not UTF-8; save it in that encoding");
  }
}

/** The byte or the character that an escape stands for. `escape` is what follows the backslash. */
function unescaped(scanner: Scanner, escape: string, at: number): number | string {
  if (escape === "") {
    throw faultAt(scanner, at, `${scanner.text.slice(at, at + 2).trim()} does not start a valid escape`);
  }
  const isOctal = /^\d/.test(escape);
  if (!isOctal && escape.length === 1) return "\x07\b\f\n\r\t\v"["abfnrtv".indexOf(escape)] ?? escape;
  const code = isOctal ? parseInt(escape, 8) : parseInt(escape.slice(1), 16);
  if (!/^u/i.test(escape)) {
    if (code > 255) throw faultAt(scanner, at, `\\${escape} is more than a byte`);
    return code;
  }
  if (code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff)) {
    throw faultAt(scanner, at, `\\${escape} is not a Unicode character`);
  }
  return String.fromCodePoint(code);
}

/** The line and the column of the scanner's token, both from 1. */
export function positionOf({ text, start, isRaw }: Scanner): [line: number, column: number] {
  const lines = text.slice(0, start).split(/\r\n?|\n/);
  const last = lines[lines.length - 1]!;
  const before = isRaw ? decodeText(rawBytes(last), false) : last;
  return [lines.length, before.replace(/[\udc00-\udfff]/g, "").length + 1];
}
