// Maps the JSON of a request to an HTTP request, by the rules of google/api/http.proto. Fields go by their JSON keys.
import * as base64 from "../../json/base64.js";
import { describe } from "../../core/errors.js";
import type { HttpRequest } from "./fetch-call.js";
import { stringify } from "../../json/json-text.js";
import { isWellFormed, loneSurrogate } from "../../binary/utf8.js";
import { hasOwn, isRecord } from "../../core/values.js";

export interface PathVariable {
  /** The keys that lead to the field. */
  readonly field: readonly string[];
  /** Such as `shelves/*`, with at most one `**`. The default is `*`. */
  readonly pattern?: string;
  /** The text of the value that JSON leaves out, for a field without presence. */
  readonly zero?: string;
}

/** The keys of a google.api.HttpBody, which travels as its bare content. */
export interface RawKeys {
  readonly contentType: string;
  readonly data: string;
}

/**
 * The fields that a query cannot hold, in the request and in each message on the way to one. A key leads to `null`
 * if it is such a field, or else to the index of its message here. The request is the first.
 */
export type QueryLimits = readonly { readonly [key: string]: number | null }[];

export interface Binding {
  readonly method: string;
  /** Text that is escaped already, and variables. A variable brings the slash before it. */
  readonly path: readonly (string | PathVariable)[];
  /** The key of the field that is the body, or `true` for all the fields that the path leaves. */
  readonly body?: string | true;
  /** The JSON text of that field when it is left out. Without it, no body is sent then. */
  readonly zeroBody?: string;
  readonly rawBody?: RawKeys;
  readonly notInQuery?: QueryLimits;
  /** The key of the field of the response that its body is. */
  readonly responseBody?: string;
  readonly rawResponse?: RawKeys;
}

/** The request does not fit one binding, and may fit another. */
class Misfit extends Error {}

interface Match {
  readonly binding: Binding;
  readonly path: string;
  /** How many variables have a value that was set, and how many take a zero or have a slash to escape. */
  readonly bound: number;
  readonly strained: number;
}

/** Takes the binding that has the most of the request's fields in its path, and of several the first. */
export function transcode(bindings: readonly Binding[], json: unknown): { binding: Binding; request: HttpRequest } {
  const complaints: string[] = [];
  function ifFits<T>(binding: Binding, step: () => T): T | undefined {
    try {
      return step();
    } catch (error) {
      if (!(error instanceof Misfit)) throw error;
      complaints.push(`${binding.method} ${templateOf(binding)}: ${error.message}`);
      return undefined;
    }
  }
  const matches = bindings.flatMap((binding) => ifFits(binding, () => matchPath(binding, json)) ?? []);
  for (const match of matches.sort((a, b) => b.bound - a.bound || a.strained - b.strained)) {
    const request = ifFits(match.binding, () => buildRequest(match, json));
    if (request !== undefined) return { binding: match.binding, request };
  }
  throw new Error(`the request does not fit ${complaints.join("; nor ")}`);
}

function templateOf({ path }: Binding): string {
  return path.map((part) => {
    return typeof part === "string" ? part : `/{${part.field.join(".")}${part.pattern ? `=${part.pattern}` : ""}}`;
  }).join("");
}

function matchPath(binding: Binding, json: unknown): Match {
  let path = "";
  let bound = 0;
  let strained = 0;
  for (const part of binding.path) {
    if (typeof part === "string") {
      path += part;
      continue;
    }
    const { field, pattern = "*", zero } = part;
    const name = field.join(".");
    const holder = field.slice(0, -1).reduce(memberOf, json);
    const value = memberOf(holder, field[field.length - 1]!);
    const text = value !== undefined ? textOf(value) : holder !== undefined ? zero : undefined;
    if (text === undefined || (text === "" && pattern !== "**")) throw new Misfit(`${name} is not set`);
    const segments = text === "" ? [] : text.split("/");
    // Parsers of URLs resolve these even when they are escaped, and some proxies unescape a slash first.
    if (segments.some((segment) => segment === "." || segment === "..")) {
      throw new Error(`${name} is ${describe(text)}, and a path cannot hold a "." or ".." segment`);
    }
    if (pattern !== "*" && !fits(segments, pattern.split("/"))) throw new Misfit(`${name} is ${describe(text)}`);
    for (const segment of pattern === "*" ? [text] : segments) path += `/${escaped(segment)}`;
    if (text !== zero) bound++;
    if (text === zero || (pattern === "*" && segments.length > 1)) strained++;
  }
  return { binding, path: path.startsWith("/") ? path : `/${path}`, bound, strained };
}

function fits(segments: readonly string[], pattern: readonly string[]): boolean {
  const wide = pattern.indexOf("**");
  const extra = segments.length - pattern.length;
  if (segments.includes("") || (wide < 0 ? extra !== 0 : extra < -1)) return false;
  return pattern.every((part, index) => {
    return part === "*" || part === "**" || part === segments[index > wide ? index + extra : index];
  });
}

function buildRequest({ binding, path }: Match, json: unknown): HttpRequest {
  const { method, body: bodyKey, rawBody } = binding;
  let rest = json;
  for (const part of binding.path) if (typeof part !== "string") rest = without(rest, part.field);
  let content: unknown;
  const query: string[] = [];
  if (bodyKey === true) {
    content = rest;
  } else {
    if (bodyKey !== undefined) {
      content = memberOf(rest, bodyKey);
      // A scalar may be in the path and be the body.
      if (content === undefined) content = memberOf(json, bodyKey);
      rest = without(rest, [bodyKey]);
    }
    addParameters(query, "", rest as object, binding.notInQuery ?? [], 0);
  }
  const target = { method, path: query.length === 0 ? path : `${path}?${query.join("&")}` };
  if (rawBody !== undefined && content !== undefined) return { ...target, ...rawContent(content as object, rawBody) };
  const body = content === undefined ? binding.zeroBody : stringify(content);
  return { ...target, headers: body === undefined ? {} : { "content-type": "application/json" }, body };
}

function rawContent(json: object, keys: RawKeys): Pick<HttpRequest, "headers" | "body"> {
  const other = Object.keys(json).find((key) => key !== keys.contentType && key !== keys.data);
  if (other !== undefined) throw new Misfit(`the ${other} of an HttpBody cannot be sent`);
  const contentType = memberOf(json, keys.contentType) as string | undefined;
  const body = base64.decode(memberOf(json, keys.data) as string | undefined ?? "");
  return { headers: contentType ? { "content-type": contentType } : {}, body };
}

function addParameters(query: string[], prefix: string, json: object, limits: QueryLimits, index: number): void {
  for (const [key, value] of Object.entries(json)) {
    const name = prefix + key;
    const limit = memberOf(limits[index], key) as number | null | undefined;
    const items: unknown[] = Array.isArray(value) ? value : [value];
    if (limit === null || (Array.isArray(value) && items.some(isRecord))) {
      throw new Misfit(
        `${name} is set, and a query cannot hold a map, a list of messages, a Struct, a Value or an Any`,
      );
    }
    if (isRecord(value)) addParameters(query, `${name}.`, value, limits, limit ?? -1);
    else for (const item of items) query.push(`${escaped(name)}=${escaped(textOf(item))}`);
  }
}

function memberOf(json: unknown, key: string): unknown {
  return isRecord(json) && hasOwn(json, key) ? json[key] : undefined;
}

/** A copy that lacks one field. */
function without(json: unknown, [key, ...deeper]: readonly string[]): unknown {
  if (!isRecord(json) || !hasOwn(json, key!)) return json;
  const { [key!]: inner, ...others } = json;
  return deeper.length === 0 ? others : { ...json, [key!]: without(inner, deeper) };
}

function textOf(json: unknown): string {
  return typeof json === "string" ? json : json === null ? "NULL_VALUE" : stringify(json);
}

/** Escapes all but `[-_.~0-9a-zA-Z]`. */
function escaped(text: string): string {
  if (!isWellFormed(text)) throw loneSurrogate();
  return encodeURIComponent(text).replace(/[!'()*]/g, (char) => `%${char.charCodeAt(0).toString(16).toUpperCase()}`);
}
