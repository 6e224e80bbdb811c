// Looks through JSON text for what `JSON.parse` would hide: duplicate keys, and numbers that it rounds to integers.
import { sticky } from "../core/patterns.js";
import { codeAt } from "./json-text.js";

const QUOTE = 34, PLUS = 43, COMMA = 44, MINUS = 45, POINT = 46, ZERO = 48, NINE = 57, COLON = 58, BACKSLASH = 92;
const OPEN_ARRAY = 91, CLOSE_ARRAY = 93, OPEN_OBJECT = 123, CLOSE_OBJECT = 125;
const LETTER_E = 101, LOWER_CASE_BIT = 32;
/** A number of up to this many characters converts to a double without changing its decimal value. */
const EXACT_LENGTH = 15;

// Below 1e9, doubles are less than 1e-6 apart. A fraction can then be rounded away only if it begins with six zeros or
// six nines.
const SAFE_FRACTION = /* @__PURE__ */ sticky(/\d{1,9}\.(?!0{6}|9{6})/);
/** Skips the safe numbers of a list much faster than a loop can. The limit bounds the memory for backtracking. */
const SAFE_ITEMS = /* @__PURE__ */ sticky(/(?:,\s*-?\d{1,9}(?:\d{1,6}|\.(?!0{6}|9{6})\d+)?(?![\d.eE])){0,1000}/);

/**
 * Counts the keys in JSON text. If the result of `JSON.parse` has fewer, some were duplicates. Returns -1 if the
 * text nests `depthLeft` levels deep, or has a number that only the exact parser can judge. For invalid JSON, the result
 * means nothing.
 */
export function countKeys(text: string, depthLeft: number): number {
  let count = 0;
  for (let pos = 0; pos < text.length;) {
    const code = text.charCodeAt(pos);
    if (code === QUOTE) {
      pos = endOfString(text, pos);
    } else if (code >= ZERO && code <= NINE) {
      pos = endOfNumber(text, pos);
      if (pos < 0) return -1;
      if (codeAt(text, pos) === COMMA && codeAt(text, pos + 1) !== QUOTE) pos = endOfMatch(SAFE_ITEMS, text, pos);
    } else {
      if (code === COLON) count++;
      else if (code === CLOSE_OBJECT || code === CLOSE_ARRAY) depthLeft++;
      else if ((code === OPEN_OBJECT || code === OPEN_ARRAY) && --depthLeft <= 0) return -1;
      pos++;
    }
  }
  return count;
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
    let backslashes = 0;
    while (text.charCodeAt(pos - 1 - backslashes) === BACKSLASH) backslashes++;
    if (backslashes % 2 === 0) return pos + 1;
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
  if (next === POINT) next = codeAt(text, end = endOfDigits(text, point + 1));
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
