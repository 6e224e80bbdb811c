// Finds lone surrogates in JSON. `JSON.parse` and `JSON.stringify` take them as escapes, which protobuf parsers reject.
import { isWellFormed, loneSurrogate } from "../binary/utf8.js";

/** Only a text with such an escape needs `checkStrings`. */
export function hasSurrogateEscape(text: string): boolean {
  // Most text has no escape at all, and the search for one character is far quicker than the pattern.
  return text.includes("\\") && /\\u[dD][89a-fA-F]/.test(text);
}

/** Throws if a key or a string in the JSON holds a lone surrogate. */
export function checkStrings(json: unknown): void {
  if (typeof json === "string" && !isWellFormed(json)) throw loneSurrogate();
  if (typeof json !== "object" || json === null) return;
  for (const key of Object.keys(json)) {
    // Reading the value first makes an error about the key point to it.
    const value: unknown = Reflect.get(json, key);
    checkStrings(key);
    checkStrings(value);
  }
}
