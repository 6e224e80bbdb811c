// Looks through JSON text for what `JSON.parse` would hide: duplicate keys, and numbers that it rounds to integers.

const QUOTE = 34, PLUS = 43, MINUS = 45, POINT = 46, ZERO = 48, NINE = 57, COLON = 58, BACKSLASH = 92;
const LETTER_E = 101, LOWER_CASE_BIT = 32;
/** A number of up to this many characters converts to a double without changing its decimal value. */
const EXACT_LENGTH = 15;
/** With up to this many digits before the point, a double is precise to better than 0.01. */
const PRECISE_DIGITS = 13;

/**
 * Counts the keys in valid JSON text. If the result of `JSON.parse` has fewer, some were duplicates. Returns -1 if the
 * text has a number that only the exact parser can judge.
 */
export function countKeys(text: string): number {
  let count = 0;
  for (let pos = 0; pos < text.length;) {
    const code = text.charCodeAt(pos);
    if (code === QUOTE) {
      pos = endOfString(text, pos);
    } else if (code >= ZERO && code <= NINE) {
      pos = endOfNumber(text, pos);
      if (pos < 0) return -1;
    } else {
      if (code === COLON) count++;
      pos++;
    }
  }
  return count;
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
  let end = codeAt(text, point) === POINT ? endOfDigits(text, point + 1) : point;
  if ((codeAt(text, end) | LOWER_CASE_BIT) === LETTER_E) {
    const sign = codeAt(text, end + 1);
    end = endOfDigits(text, end + (sign === PLUS || sign === MINUS ? 2 : 1));
  } else if (end - start <= EXACT_LENGTH) {
    return end;
  } else if (end === point) {
    return Number.isSafeInteger(Number(text.slice(start, end))) ? end : -1;
  } else if (point - start <= PRECISE_DIGITS && !isNearInteger(text, point)) {
    return end;
  }
  const value = Number(text.slice(start, end));
  return Number.isFinite(value) && !Number.isInteger(value) ? end : -1;
}

/** Whether the fraction begins with 00 or 99. */
function isNearInteger(text: string, point: number): boolean {
  const digit = text.charCodeAt(point + 1);
  return (digit === ZERO || digit === NINE) && text.charCodeAt(point + 2) === digit;
}

function endOfDigits(text: string, pos: number): number {
  while (pos < text.length && (text.charCodeAt(pos) - ZERO) >>> 0 <= 9) pos++;
  return pos;
}

function codeAt(text: string, pos: number): number {
  return pos < text.length ? text.charCodeAt(pos) : -1;
}
