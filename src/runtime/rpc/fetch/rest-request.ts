// Maps the JSON of a request to an HTTP request, by the rules of google/api/http.proto. Fields are named by their JSON
// keys throughout.
import { isWellFormed, loneSurrogate } from "../../binary/utf8.js";
import { describe } from "../../core/errors.js";
import { hasOwn, isRecord } from "../../core/values.js";
import * as base64 from "../../json/base64.js";
import { stringify } from "../../json/json-text.js";
import type { HttpRequest } from "./fetch-call.js";
import { memberOf } from "./rest-names.js";

/** A variable of a path template, such as `{book.name=shelves/*}`. */
export interface PathVariable {
  /** The keys that lead to the field. */
  readonly field: readonly string[];
  /** Such as `shelves/*`, with at most one `**`. The default is `*`. */
  readonly pattern?: string;
  /** For a field without presence, the text of its zero value, which the request's JSON omits. */
  readonly zero?: string;
  /** The field holds bytes, which grpc-gateway takes only as URL-safe base64. */
  readonly isBytes?: boolean;
}

/** The JSON keys of a google.api.HttpBody, whose data is sent as the raw HTTP body instead of as JSON. */
export interface RawKeys {
  readonly contentType: string;
  readonly data: string;
}

/**
 * Marks some fields of a request, at any depth. There is one entry for the request, at index 0, and one for each nested
 * message that leads to a marked field. In an entry, a key maps to `null` if the field is marked, or else to the index
 * of the entry for the field's message.
 */
export type FieldMarks = readonly { readonly [key: string]: number | null }[];

/** Marks the fields that cannot be query parameters, such as maps. */
export type QueryLimits = FieldMarks;

/** Present if the server is grpc-gateway. */
export interface Gateway {
  /** The custom verbs that the server routes by, each after its HTTP method, as in `GET:export`. */
  readonly verbs: readonly string[];
}

/** One HTTP rule of a method: its `google.api.http` option, or one of that option's `additional_bindings`. */
export interface Binding {
  readonly method: string;
  /** Literal text, already percent-encoded, and variables. Each variable adds its own leading slash. */
  readonly path: readonly (string | PathVariable)[];
  /** The key of the field to send as the body, or `true` for all the fields that are not in the path. */
  readonly body?: string | true;
  /** The JSON text to send if the body field is omitted from the request's JSON. By default, no body is sent then. */
  readonly zeroBody?: string;
  readonly rawBody?: RawKeys;
  /**
   * Present if the body field holds enums or 64-bit integers, which grpc-gateway takes only as JSON numbers there. It
   * has the number of each enum value.
   */
  readonly bodyNumbers?: { readonly [name: string]: number };
  readonly notInQuery?: QueryLimits;
  /** Marks the FieldMasks that may be in the query, whose paths grpc-gateway takes only as in the schema. */
  readonly masksInQuery?: FieldMarks;
  /** Marks the maps that grpc-gateway takes in the query, as `labels[key]=value`. */
  readonly mapsInQuery?: FieldMarks;
  /** The key of the response field that the HTTP body holds. By default, the body is the whole response. */
  readonly responseBody?: string;
  readonly rawResponse?: RawKeys;
}

/** Thrown if the request does not fit one binding. Another binding may still fit. */
class BindingMismatch extends Error {}

interface Match {
  readonly binding: Binding;
  readonly path: string;
  /** How many path variables have a value other than their zero value. */
  readonly setVariables: number;
  /** How many fit only loosely: they hold their zero value, or a slash that must be escaped to stay one segment. */
  readonly looseVariables: number;
}

/**
 * Chooses a binding, and builds its HTTP request. Of the bindings that fit, it prefers the one with the most path
 * variables set, then the one with the fewest loose fits, and then the first. Throws if none fits.
 */
export function transcode(
  bindings: readonly Binding[],
  json: unknown,
  gateway?: Gateway,
): { binding: Binding; request: HttpRequest } {
  const mismatches: string[] = [];
  function ifFits<T>(binding: Binding, step: () => T): T | undefined {
    try {
      return step();
    } catch (error) {
      if (!(error instanceof BindingMismatch)) throw error;
      mismatches.push(`${binding.method} ${templateOf(binding)}: ${error.message}`);
      return undefined;
    }
  }
  const matches = bindings.flatMap((binding): Match | Match[] =>
    ifFits(binding, () => matchPath(binding, json, gateway)) ?? []
  );
  for (const match of matches.sort((a, b) => b.setVariables - a.setVariables || a.looseVariables - b.looseVariables)) {
    const request = ifFits(match.binding, () => buildRequest(match, json, gateway !== undefined));
    if (request !== undefined) return { binding: match.binding, request };
  }
  throw new Error(`the request does not fit ${mismatches.join("; nor ")}`);
}

function templateOf({ path }: Binding): string {
  return path.map((part) => {
    return typeof part === "string" ? part : `/{${part.field.join(".")}${part.pattern ? `=${part.pattern}` : ""}}`;
  }).join("");
}

function matchPath(binding: Binding, json: unknown, gateway: Gateway | undefined): Match {
  let path = "";
  let setVariables = 0;
  let looseVariables = 0;
  for (const part of binding.path) {
    if (typeof part === "string") {
      path += part;
      continue;
    }
    const { field, pattern = "*", zero, isBytes } = part;
    const name = field.join(".");
    const holder = field.slice(0, -1).reduce(memberOf, json);
    const value = memberOf(holder, field[field.length - 1]!);
    const plain = value !== undefined ? textOf(value) : holder !== undefined ? zero : undefined;
    if (plain === undefined || (plain === "" && pattern !== "**")) throw new BindingMismatch(`${name} is not set`);
    const text = gateway && isBytes ? plain.replace(/\+/g, "-").replace(/\//g, "_") : plain;
    const segments = text === "" ? [] : text.split("/");
    // URL parsers resolve dot segments even if they are percent-encoded, and some proxies decode "%2F" before that.
    if (segments.some((segment) => segment === "." || segment === "..")) {
      throw new Error(`${name} is ${describe(text)}, and a path cannot hold a "." or ".." segment`);
    }
    if (pattern !== "*" && !matchesPattern(segments, pattern.split("/"))) {
      throw new BindingMismatch(`${name} is ${describe(text)}`);
    }
    if (gateway) checkRouting(gateway, binding, part, text);
    for (const segment of pattern === "*" ? [text] : segments) path += `/${percentEncode(segment)}`;
    if (plain !== zero) setVariables++;
    if (plain === zero || (pattern === "*" && segments.length > 1)) looseVariables++;
  }
  return { binding, path: path.startsWith("/") ? path : `/${path}`, setVariables, looseVariables };
}

/** grpc-gateway unescapes a path before it routes, so an escaped "/" or ":" in a value can lead to another method. */
function checkRouting({ verbs }: Gateway, { method, path }: Binding, variable: PathVariable, text: string): void {
  const refuse = (what: string): Error =>
    new BindingMismatch(
      `${variable.field.join(".")} is ${describe(text)}, and grpc-gateway would route by its ${what}`,
    );
  if ((variable.pattern ?? "*") === "*" && text.includes("/")) throw refuse('"/"');
  if (variable !== path[path.length - 1] || !text.includes(":")) return;
  const verb = text.slice(text.lastIndexOf(":"));
  if (verbs.includes(method + verb)) throw refuse(describe(verb));
}

function matchesPattern(segments: readonly string[], pattern: readonly string[]): boolean {
  const doubleStarIndex = pattern.indexOf("**");
  const extra = segments.length - pattern.length;
  if (segments.includes("") || (doubleStarIndex < 0 ? extra !== 0 : extra < -1)) return false;
  return pattern.every((part, index) => {
    return part === "*" || part === "**" || part === segments[index > doubleStarIndex ? index + extra : index];
  });
}

function buildRequest({ binding, path }: Match, json: unknown, isGateway: boolean): HttpRequest {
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
      // A scalar field can be both a path variable and the body, and then it was removed from `rest` above.
      if (content === undefined) content = memberOf(json, bodyKey);
      rest = without(rest, [bodyKey]);
    }
    if (isGateway && binding.masksInQuery) rest = withSchemaPaths(rest, binding.masksInQuery, 0);
    if (isGateway && binding.mapsInQuery) rest = withFlatMaps(rest, binding.mapsInQuery, 0);
    addParameters(query, "", rest as object, binding.notInQuery ?? [], 0);
  }
  const target = { method, path: query.length === 0 ? path : `${path}?${query.join("&")}` };
  if (rawBody !== undefined && content !== undefined) return { ...target, ...rawContent(content as object, rawBody) };
  let body = content === undefined ? binding.zeroBody : stringify(content);
  if (isGateway && binding.bodyNumbers && body !== undefined) body = asNumbers(JSON.parse(body), binding.bodyNumbers);
  return { ...target, headers: body === undefined ? {} : { "content-type": "application/json" }, body };
}

/** Copies JSON with the paths of its FieldMasks in snake_case. It drops an empty mask, which would arrive as one path. */
function withSchemaPaths(json: unknown, masks: FieldMarks, index: number): unknown {
  if (!isRecord(json)) return json;
  const inSnakeCase = (mask: string): string => mask.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
  return Object.fromEntries(
    Object.entries(json).map(([key, value]) => {
      const mark = memberOf(masks[index], key) as number | null | undefined;
      if (mark === null) return [key, value === "" ? [] : [value].flat().map(inSnakeCase)];
      return [key, mark === undefined ? value : withSchemaPaths(value, masks, mark)];
    }),
  );
}

/** Copies JSON with each entry of its marked maps as a member of its own, named `map[key]`. */
function withFlatMaps(json: unknown, maps: FieldMarks, index: number): unknown {
  if (!isRecord(json)) return json;
  return Object.fromEntries(
    Object.entries(json).flatMap(([key, value]): [string, unknown][] => {
      const mark = memberOf(maps[index], key) as number | null | undefined;
      if (mark !== null) return [[key, mark === undefined ? value : withFlatMaps(value, maps, mark)]];
      return Object.entries(value as object).map(([mapKey, item]) => [entryName(key, mapKey), item]);
    }),
  );
}

function entryName(map: string, key: string): string {
  // grpc-gateway splits the name at its last "[", with a pattern that matches no newline. It would drop such an entry.
  if (!/[[\n]/.test(key)) return `${map}[${key}]`;
  throw new BindingMismatch(`${map} has the key ${describe(key)}, and grpc-gateway takes no "[" or newline in one`);
}

/** The JSON text of an enum or an integer, or of a list or a map of them, with each as a number. */
function asNumbers(json: unknown, enumNumbers: object): string {
  if (Array.isArray(json)) return `[${json.map((item) => asNumbers(item, enumNumbers)).join()}]`;
  if (isRecord(json)) {
    return `{${Object.keys(json).map((key) => `${stringify(key)}:${asNumbers(json[key], enumNumbers)}`).join()}}`;
  }
  if (typeof json !== "string") return stringify(json);
  return /^-?\d+$/.test(json) ? json : stringify(memberOf(enumNumbers, json) ?? json);
}

function rawContent(json: object, keys: RawKeys): Pick<HttpRequest, "headers" | "body"> {
  const other = Object.keys(json).find((key) => key !== keys.contentType && key !== keys.data);
  if (other !== undefined) throw new BindingMismatch(`the ${other} of an HttpBody cannot be sent`);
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
      throw new BindingMismatch(
        `${name} is set, and a query cannot hold a map, a list of messages, a Struct, a Value or an Any`,
      );
    }
    if (isRecord(value)) addParameters(query, `${name}.`, value, limits, limit ?? -1);
    else for (const item of items) query.push(`${percentEncode(name)}=${percentEncode(textOf(item))}`);
  }
}

/** Encodes the `query` setting, with each parameter as `name=value`. Throws a TypeError if it is malformed. */
export function fixedParameters(query: unknown = {}): string[] {
  if (!isRecord(query)) throw new TypeError("query must be a plain object");
  return Object.entries(query).filter(([, value]) => value !== undefined).map(([name, value]) => {
    // The value stays out of the message, since it may be a secret.
    if (typeof value !== "string") throw new TypeError(`the value of ${describe(name)} in query must be a string`);
    return `${percentEncode(name)}=${percentEncode(value)}`;
  });
}

/** Adds encoded parameters to a path, except those whose name its query has already. */
export function withParameters(target: string, parameters: readonly string[]): string {
  if (parameters.length === 0) return target;
  const [path, query] = target.split("?");
  const own = query?.split("&") ?? [];
  const nameOf = (parameter: string): string => parameter.slice(0, parameter.indexOf("="));
  const names = new Set(own.map(nameOf));
  return `${path}?${[...own, ...parameters.filter((each) => !names.has(nameOf(each)))].join("&")}`;
}

/** Copies JSON without the field at the given path of keys. */
function without(json: unknown, [key, ...deeper]: readonly string[]): unknown {
  if (!isRecord(json) || !hasOwn(json, key!)) return json;
  const { [key!]: inner, ...others } = json;
  return deeper.length === 0 ? others : { ...json, [key!]: without(inner, deeper) };
}

function textOf(json: unknown): string {
  return typeof json === "string" ? json : json === null ? "NULL_VALUE" : stringify(json);
}

/** Percent-encodes every character except `[-_.~0-9a-zA-Z]`. */
function percentEncode(text: string): string {
  if (!isWellFormed(text)) throw loneSurrogate();
  return encodeURIComponent(text).replace(/[!'()*]/g, (char) => `%${char.charCodeAt(0).toString(16).toUpperCase()}`);
}
