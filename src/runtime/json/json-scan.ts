// Looks through JSON text for what `JSON.parse` would hide: duplicate keys, and numbers that it rounds to integers.
import { sticky } from "../core/patterns.js";
import { codeAt } from "./json-text.js";

const SPACE = 32, QUOTE = 34, PLUS = 43, COMMA = 44, MINUS = 45, POINT = 46, ZERO = 48, NINE = 57;
const BACKSLASH = 92, OPEN_ARRAY = 91, CLOSE_ARRAY = 93, OPEN_OBJECT = 123, CLOSE_OBJECT = 125;
const LETTER_A = 97, LETTER_E = 101, LOWER_CASE_BIT = 32;
/** A number of up to this many characters converts to a double without changing its decimal value. */
const EXACT_LENGTH = 15;

// Below 1e9, doubles are less than 1e-6 apart. A fraction can then be rounded away only if it begins with six zeros or
// six nines.
const SAFE_FRACTION = /* @__PURE__ */ sticky(/\d{1,9}\.(?!0{6}|9{6})/);
/**
 * Skips the safe numbers of a list much faster than a loop can. The first group takes several integers at a time, none
 * of more than 15 digits. It spells out its eight characters, since `{8}` is three times as slow. The second takes one
 * number of any safe form. The limits bound the memory for backtracking.
 */
const SAFE_ITEMS = /* @__PURE__ */ sticky(
  /(?:,[-\d,][-\d,][-\d,][-\d,][-\d,][-\d,][-\d,][-\d,]-?\d{0,7}(?=,)){0,1000}(?:,\s*-?\d{1,9}(?:\d{1,6}|\.(?!0{6}|9{6})\d+)?(?![\d.eE])){0,250}/,
);

/**
 * Counts the keys in JSON text. If the result of `JSON.parse` has fewer, some were duplicates. Returns -1 if lists nest
 * directly in one another `maxLists` deep, or if only the exact parser can judge a number. It does not see the items
 * that follow an object with keys in a list. Only a Value can hold a number there, and its parser refuses one that has
 * overflowed. For invalid JSON, the result means nothing.
 *
 * It jumps from colon to colon, which is several times as fast as reading each token.
 */
export function countKeys(text: string, maxLists: number): number {
  let count = 0;
  // The position up to which the text has been read, which is never inside a string.
  let pos = skipScalars(text, 0, maxLists);
  let colon = -1;
  while (pos >= 0) {
    colon = text.indexOf(":", Math.max(pos, colon + 1));
    if (colon < 0) return count;
    // Nearly every key ends in a letter or a digit, which cannot stand before an opening or an escaped quote.
    if (text.charCodeAt(colon - 1) !== QUOTE || !isLetterOrDigit(text.charCodeAt(colon - 2))) {
      const quote = lastTokenBefore(text, colon);
      if (text.charCodeAt(quote) !== QUOTE || isEscaped(text, quote)) continue;
      // The start of a string such as "::1" looks like the end of a key.
      while (pos <= quote) pos = endOfString(text, text.indexOf('"', pos));
      if (pos > colon) continue;
    }
    count++;
    pos = skipScalars(text, colon + 1, maxLists);
  }
  return -1;
}

/**
 * Checks the numbers in the value at `pos`, up to its first key. Returns a position outside any string, from which the
 * search for keys goes on, or -1 as `countKeys` does.
 */
function skipScalars(text: string, pos: number, maxLists: number): number {
  let code = codeAt(text, pos);
  while (code === MINUS || isSpace(code)) code = codeAt(text, ++pos);
  if (code >= ZERO && code <= NINE) return endOfNumber(text, pos);
  return code === OPEN_ARRAY ? skipItems(text, pos + 1, maxLists) : pos;
}

/** The part of `skipScalars` for a list, whose opening bracket is before `pos`. */
function skipItems(text: string, pos: number, maxLists: number): number {
  for (let lists = 1; lists > 0 && pos < text.length;) {
    const code = text.charCodeAt(pos);
    if (code === QUOTE) {
      pos = endOfString(text, pos);
    } else if (code >= ZERO && code <= NINE) {
      pos = endOfNumber(text, pos);
      if (pos < 0) return -1;
      if (codeAt(text, pos) === COMMA) pos = endOfMatch(SAFE_ITEMS, text, pos);
    } else if (code === OPEN_OBJECT) {
      do pos++; while (isSpace(codeAt(text, pos)));
      if (codeAt(text, pos) !== CLOSE_OBJECT) break;
    } else {
      if (code === CLOSE_ARRAY) lists--;
      else if (code === OPEN_ARRAY && ++lists >= maxLists) return -1;
      pos++;
    }
  }
  return pos;
}

function isSpace(code: number): boolean {
  return code <= SPACE && code >= 0;
}

/** The position of the last character before `pos` that is no white space, or 0 if there is none. */
function lastTokenBefore(text: string, pos: number): number {
  do pos--; while (pos > 0 && text.charCodeAt(pos) <= SPACE);
  return Math.max(pos, 0);
}

function isLetterOrDigit(code: number): boolean {
  return (code | LOWER_CASE_BIT) - LETTER_A >>> 0 < 26 || code - ZERO >>> 0 <= 9;
}

function isEscaped(text: string, pos: number): boolean {
  let start = pos;
  while (start > 0 && text.charCodeAt(start - 1) === BACKSLASH) start--;
  return (pos - start & 1) === 1;
}

/**
 * Whether the text may have both an Any and a number that is long or has an exponent. An Any of an unknown type keeps
 * such a number as it was written, which `JSON.parse` cannot.
 */
export function mayKeepNumberText(text: string): boolean {
  const mayHaveAny = text.includes("@type") || text.includes("\\u00");
  return mayHaveAny && /[:,[]\s*(?:[-\d.]{16}|[-\d.]{1,15}[eE])/.test(text);
}

function endOfString(text: string, pos: number): number {
  for (;;) {
    pos = text.indexOf('"', pos + 1);
    if (pos < 0) return text.length;
    if (!isEscaped(text, pos)) return pos + 1;
  }
}

/**
 * Returns the end of the number whose digits begin at `start`, or -1 if its double may mislead. A double that is finite
 * and no integer is always safe: a floating-point field rounds in the same way, and an integer field refuses it.
 */
function endOfNumber(text: string, start: number): number {
  const point = endOfDigits(text, start + 1);
  let end = point;
  let next = codeAt(text, end);
  if (next === POINT) {
    end = endOfDigits(text, point + 1);
    next = codeAt(text, end);
  }
  if ((next | LOWER_CASE_BIT) === LETTER_E) {
    const sign = codeAt(text, end + 1);
    end = endOfDigits(text, end + (sign === PLUS || sign === MINUS ? 2 : 1));
  } else if (end - start <= EXACT_LENGTH) {
    return end;
  } else if (end === point) {
    return Number.isSafeInteger(Number(text.slice(start, end))) ? end : -1;
  } else if (endOfMatch(SAFE_FRACTION, text, start) > start) {
    return end;
  }
  const value = Number(text.slice(start, end));
  return Number.isFinite(value) && !Number.isInteger(value) ? end : -1;
}

/** Returns `pos` if the sticky pattern does not match there. */
function endOfMatch(pattern: RegExp, text: string, pos: number): number {
  pattern.lastIndex = pos;
  return pattern.test(text) ? pattern.lastIndex : pos;
}

function endOfDigits(text: string, pos: number): number {
  while (pos < text.length && (text.charCodeAt(pos) - ZERO) >>> 0 <= 9) pos++;
  return pos;
}
