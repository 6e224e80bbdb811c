import { readFileSync } from "node:fs";
import { UsageError } from "./spec.js";

const STRING = /"(?:[^"\\]|\\.)*"/.source;
const COMMENT = new RegExp(`(${STRING})|//.*|/\\*[^]*?\\*/`, "g");
const TRAILING_COMMA = new RegExp(`(${STRING})|,(?=\\s*[}\\]])`, "g");

/** Reads the JSON object in the file that an option names. It may have comments and trailing commas. */
export function readJsonObject(option: string, path: string): Record<string, unknown> {
  try {
    const text = decodeText(readFileSync(path));
    const json = parseJson(replaceWithSpaces(replaceWithSpaces(text, COMMENT), TRAILING_COMMA));
    if (typeof json !== "object" || json === null || Array.isArray(json)) {
      throw new Error("it does not hold a JSON object");
    }
    return json as Record<string, unknown>;
  } catch (error) {
    throw new UsageError(`${option} ${JSON.stringify(path)}: ${(error as Error).message}`);
  }
}

/**
 * Editors save UTF-8 or UTF-16, with or without a byte order mark. The file starts with an ASCII character, so a zero
 * in either of its first two bytes also means UTF-16.
 */
function decodeText(bytes: Buffer): string {
  const [first, second] = bytes;
  const isBigEndian = (first === 0xfe && second === 0xff) || first === 0;
  const isLittleEndian = (first === 0xff && second === 0xfe) || second === 0;
  try {
    if (isBigEndian) bytes.swap16();
    return new TextDecoder(isBigEndian || isLittleEndian ? "utf-16le" : "utf-8", { fatal: true }).decode(bytes);
  } catch (cause) {
    throw new Error("it is neither UTF-8 nor UTF-16; save it as UTF-8", { cause });
  }
}

/** Replaces what a pattern matches outside strings with spaces, which keeps the positions in errors right. */
function replaceWithSpaces(text: string, pattern: RegExp): string {
  return text.replace(pattern, (match, string: string | undefined) => string ?? match.replace(/[^\r\n]/g, " "));
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (cause) {
    const reason = (cause as Error).message.replace(/at position (\d+).*/, (_, position: string) => {
      return `on line ${text.slice(0, Number(position)).split(/\r\n?|\n/).length}`;
    });
    throw new Error(`it is not valid JSON: ${reason}`, { cause });
  }
}
