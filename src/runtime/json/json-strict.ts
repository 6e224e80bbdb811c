// Parses JSON text strictly. The quick way only ever accepts, and leaves every doubt and every error to the exact one.
import { isWellFormed } from "../binary/utf8.js";
import { findBadKey, logged } from "../compat/json-keys.js";
import type { Context } from "../core/codec.js";
import { JsonError } from "../core/errors.js";
import { failingPath, pathOf, type Place } from "../core/trace.js";
import { isGenerated, parseWith } from "./json-methods.js";
import { countKeys, mayKeepNumberText } from "./json-scan.js";
import { checkStrings, hasSurrogateEscape } from "./json-surrogates.js";
import { maxDepth, parseText } from "./json-text.js";
import { countKeysIn, KeyAudit } from "./key-audit.js";

export interface Parseable<T> {
  readonly $name?: string;
  fromJSON(object: any): T;
}

/** A way of parsing gives `undefined` where it cannot judge the text. */
type Attempt<T> = { readonly message: T } | undefined;

export function parseStrictly<T>(type: Parseable<T>, text: string, ignoreUnknown: boolean): T {
  const attempt = isGenerated(type)
    ? parseQuickly(type, text, ignoreUnknown) ?? parseExactly(type, text, ignoreUnknown)
    : undefined;
  return attempt === undefined ? parseWatched(type, text, ignoreUnknown) : attempt.message;
}

/** Uses `JSON.parse`, if a scan of the text shows that it hides nothing. */
function parseQuickly<T>(type: Parseable<T>, text: string, ignoreUnknown: boolean): Attempt<T> {
  if (!isWellFormed(text)) return undefined;
  const total = countKeys(text, maxDepth());
  if (total < 0) return undefined;
  try {
    const json: unknown = JSON.parse(text);
    const audit = new KeyAudit();
    const message = parseWith(type, json, strictContext(ignoreUnknown, audit));
    if (audit.hasRepeatedKeys() || (audit.hasUnknownKeys() && !ignoreUnknown)) return undefined;
    if (!audit.covers(json, total) || (audit.hasKeptJson && mayKeepNumberText(text))) return undefined;
    if (hasSurrogateEscape(text)) checkStrings(json);
    return { message };
  } catch {
    // The exact way fails too, and says where.
    return undefined;
  }
}

/** Uses our own parser. It cannot judge a text of which some part was read by code that does not state its keys. */
function parseExactly<T>(type: Parseable<T>, text: string, ignoreUnknown: boolean): Attempt<T> {
  const json = parseSyntax(type, text);
  const audit = new KeyAudit();
  const message = convert(type, json, strictContext(ignoreUnknown, audit));
  if (!audit.hasRepeatedKeys() && !audit.covers(json, countKeysIn(json))) return undefined;
  refuse(type, audit.firstBadKey(json, ignoreUnknown));
  return { message };
}

/** For a `fromJSON` that is hand-written or from an earlier release: watches which keys it reads. */
function parseWatched<T>(type: Parseable<T>, text: string, ignoreUnknown: boolean): T {
  const json = parseSyntax(type, text, logged);
  const context = strictContext(ignoreUnknown, undefined);
  const message = convert(type, json, context);
  refuse(type, findBadKey(json, (view) => parseWith(type, view, context), ignoreUnknown));
  return message;
}

function strictContext(ignoreUnknown: boolean, keys: KeyAudit | undefined): Context {
  return { strict: true, ignoreUnknown, depth: 0, inner: undefined, keys };
}

function parseSyntax(type: Parseable<unknown>, text: string, finish?: (object: object) => object): unknown {
  try {
    return parseText(text, finish);
  } catch (error) {
    throw new JsonError("from", nameOf(type), "", error);
  }
}

function convert<T>(type: Parseable<T>, json: unknown, context: Context): T {
  try {
    return parseWith(type, json, context);
  } catch (error) {
    const unaudited = strictContext(context.ignoreUnknown, undefined);
    throw new JsonError(
      "from",
      nameOf(type),
      failingPath(json, (view) => parseWith(type, view, unaudited), true),
      error,
    );
  }
}

function refuse(type: Parseable<unknown>, badKey: [place: Place, reason: Error] | undefined): void {
  if (badKey !== undefined) throw new JsonError("from", nameOf(type), pathOf(badKey[0]), badKey[1]);
}

/** The name of a type, for an error. A hand-written type may have none. */
export function nameOf(type: object): string {
  return (type as { $name?: string }).$name ?? "a message";
}
